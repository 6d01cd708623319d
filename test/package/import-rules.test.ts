import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/setup/run.mjs';

const LAYERS = ['radar', 'algorithms', 'products', 'formats', 'sources'];
const MAY_IMPORT = {
  radar: [],
  algorithms: ['radar'],
  products: ['radar', 'algorithms'],
  formats: ['radar', 'products'],
  sources: ['radar', 'formats'],
  core: LAYERS,
  workers: LAYERS,
  state: ['radar', 'products', 'workers'],
  display: ['radar', 'products'],
  ui: ['radar', 'products', 'state', 'display'],
  cli: [...LAYERS, 'workers'],
};
const FOLDERS = Object.keys(MAY_IMPORT);

/** Lints a made-up project by the real rules, and gives the files that break `rule`. */
function offenders(files, rule) {
  const root = mkdtempSync(join(tmpdir(), 'tdwr-lint-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  copyFileSync(join(ROOT, '.oxlintrc.json'), join(root, '.oxlintrc.json'));
  for (const { path, code } of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  }
  const oxlint = join(ROOT, 'node_modules/oxlint/bin/oxlint');
  const { stdout, status } = spawnSync(process.execPath, [oxlint, '--format=json'], { cwd: root, encoding: 'utf8' });
  expect(status).toBe(1);
  const found = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes(rule));
  return [...new Set(found.map(({ filename }) => filename.replaceAll('\\', '/')))].toSorted();
}

function expectRefusals(files, rule) {
  const refused = files.filter(({ isAllowed }) => !isAllowed).map(({ path }) => path);
  expect(offenders(files, rule)).toEqual(refused.toSorted());
}

it('has a rule for every folder of the source', () => {
  const folders = readdirSync(join(ROOT, 'src'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).toSorted()).toEqual(FOLDERS.toSorted());
});

it.each([
  ['an import', '', (to) => `import { a } from '../${to}/a';\nexport const b = a;`],
  ['an import from deeper down', 'a/b/', (to) => `import { a } from '../../../${to}/a';\nexport const b = a;`],
  ['a type import', '', (to) => `import type { A } from '../${to}/a';\nexport type B = A;`],
  ['a re-export', '', (to) => `export { a } from '../${to}/a';`],
  ['a dynamic import', '', (to) => `export const b = import('../${to}/a');`],
])('refuses %s against the flow, and allows one with it', (_, depth, codeFor) => {
  const files = FOLDERS.flatMap((from) =>
    FOLDERS.map((to) => ({
      path: `src/${from}/${depth}to-${to}.ts`,
      code: codeFor(to),
      isAllowed: from === to || MAY_IMPORT[from].includes(to),
    })),
  );
  expectRefusals(files, 'no-restricted-imports');
});

it('lets only the workers and the command line use the entry point', () => {
  const code = "export { a } from '../index';";
  const isUser = (folder) => ['workers', 'cli'].includes(folder);
  const files = FOLDERS.filter((folder) => folder !== 'core').map((folder) => ({
    path: `src/${folder}/a.ts`,
    code,
    isAllowed: isUser(folder),
  }));
  expectRefusals(files, 'no-restricted-imports');
});

it('keeps the workers and the command line from going round the entry point', () => {
  const closed = [
    'products/generator/generator',
    'formats/level2/decode',
    'formats/level3/read',
    'formats/level3/write/write',
  ];
  const files = ['workers', 'cli'].flatMap((folder) =>
    [...closed, 'formats/level2/record'].map((name, index) => ({
      path: `src/${folder}/${index}.ts`,
      code: `export const b = import('../${name}');`,
      isAllowed: !closed.includes(name),
    })),
  );
  expectRefusals(files, 'no-restricted-imports');
});

it.each([
  ['node:fs', 'cli'],
  ['react', 'ui'],
])('keeps %s to %s', (name, owner) => {
  const code = `export { a } from '${name}';`;
  const files = FOLDERS.map((folder) => ({ path: `src/${folder}/a.ts`, code, isAllowed: folder === owner }));
  expectRefusals(files, 'no-restricted-imports');
});

it('keeps the DOM out of the code that the command line shares', () => {
  const code = 'export const title = document.title;';
  const isOfThePage = (folder) => ['display', 'ui'].includes(folder);
  const files = FOLDERS.map((folder) => ({ path: `src/${folder}/a.ts`, code, isAllowed: isOfThePage(folder) }));
  expectRefusals(files, 'no-restricted-globals');
});

it('refuses a cycle', () => {
  const files = [
    { path: 'src/radar/a.ts', code: "import { b } from './b';\nexport const a = (): unknown => b;" },
    { path: 'src/radar/b.ts', code: "import { a } from './a';\nexport const b = (): unknown => a;" },
  ];
  expectRefusals(files, 'no-cycle');
});
