import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, SetupError, succeeds, toolSucceeds } from './run.mjs';

const INPUTS = [
  'index.html',
  'package.json',
  'package-lock.json',
  'public',
  'scripts',
  'src',
  'tsconfig.json',
  'vite.config.ts',
  'vite.cli.config.ts',
  'vite.library.config.ts',
];
const OUTPUTS = [
  'dist/index.html',
  'dist/service-worker.js',
  'dist-cli/main.js',
  'dist-library/index.js',
  'dist-library/index.d.ts',
];
const STAMP = join(ROOT, 'dist-cli/.built-from');

function filesUnder(path) {
  // The build writes the maps.
  if (path === join(ROOT, 'public/maps')) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => (name.startsWith('.') ? [] : filesUnder(join(path, name))));
}

/** By content, since a checkout or a copy makes file times meaningless. */
function inputFingerprint() {
  const hash = createHash('sha256');
  for (const path of INPUTS.flatMap((name) => filesUnder(join(ROOT, name))).sort()) {
    hash.update(`${path.slice(ROOT.length)}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}

export function build() {
  const fingerprint = inputFingerprint();
  rmSync(STAMP, { force: true });
  // Vite would otherwise follow a NODE_ENV of "test" or "development", and bundle React's slow build.
  const options = { env: { ...process.env, NODE_ENV: 'production' } };
  const buildWith = (config) => toolSucceeds('vite', 'vite', ['build', '-c', config, '--logLevel', 'warn'], options);
  console.error('Building the workstation');
  const isBuilt =
    succeeds(process.execPath, ['scripts/build-maps.mjs']) &&
    buildWith('vite.config.ts') &&
    buildWith('vite.cli.config.ts') &&
    buildWith('vite.library.config.ts') &&
    succeeds(process.execPath, ['scripts/build-declarations.mjs']);
  if (!isBuilt) throw new SetupError('The build failed, for the reason above.');
  writeFileSync(STAMP, fingerprint);
}

export function ensureBuild() {
  const isWhole = existsSync(STAMP) && OUTPUTS.every((path) => existsSync(join(ROOT, path)));
  if (!isWhole || readFileSync(STAMP, 'utf8') !== inputFingerprint()) build();
}
