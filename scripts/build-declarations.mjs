// Writes the library's type declarations into dist-library/: those of src/index.ts, and of all that they import.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { readJson, ROOT } from './setup/run.mjs';

const SOURCE = join(ROOT, 'src');
const ENTRY = join(SOURCE, 'index.ts');
const { options } = ts.convertCompilerOptionsFromJson(readJson(join(ROOT, 'tsconfig.json')).compilerOptions, ROOT);
const program = ts.createProgram([ENTRY], {
  ...options,
  types: [],
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
});

function declarationsOf(path) {
  let text;
  const { diagnostics } = program.emit(program.getSourceFile(path), (_, emitted) => (text = emitted));
  if (diagnostics.length > 0 || text === undefined)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)) || `${path} has no declarations`);
  return text;
}

const paths = new Set([ENTRY]);
for (const path of paths) {
  // Node.js needs the whole name of an imported file, which our source leaves to the bundler.
  const text = declarationsOf(path).replace(/(?<=\bfrom |\bimport\(?\s?)(['"])([^'"\s]+)\1/g, (_, quote, name) => {
    if (!name.startsWith('.')) throw new Error(`The types of ${path} need ${name}, which the package does not install`);
    const imported = resolve(ts.resolveModuleName(name, path, options, ts.sys).resolvedModule.resolvedFileName);
    paths.add(imported);
    const address = relative(dirname(path), imported).replaceAll('\\', '/').replace(/\.ts$/, '.js');
    return `${quote}${address.startsWith('../') ? '' : './'}${address}${quote}`;
  });
  const target = join(ROOT, 'dist-library', relative(SOURCE, path)).replace(/\.ts$/, '.d.ts');
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
}
