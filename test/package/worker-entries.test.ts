// This reads the build that `npm test` has just made.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../scripts/setup/run.mjs';

const namesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true }).filter((path) => pattern.test(path));

const IMPORT = /\b(?:from|import)\s*\(?\s*["'`]([^"'`]+\.js)["'`]/g;

// WebKit runs a worker's entry again when a chunk imports it.
it("builds no chunk that imports a worker's entry", () => {
  const importsByChunk = new Map(
    namesIn('dist', /\.js$/).map((path) => {
      const code = readFileSync(join(ROOT, 'dist', path), 'utf8');
      return [basename(path), Array.from(code.matchAll(IMPORT), ([, imported]) => basename(imported))];
    }),
  );
  const entries = [...importsByChunk.keys()].filter((name) => /\.worker-|^service-worker\.js$/.test(name));
  expect(entries).toHaveLength(namesIn('src', /[.-]worker\.ts$/).length);

  const imports = [...importsByChunk].flatMap(([chunk, names]) => names.map((imported) => ({ chunk, imported })));
  expect(imports.filter(({ chunk }) => chunk.startsWith('remote-source'))).not.toEqual([]);
  expect(imports.filter(({ imported }) => entries.includes(imported))).toEqual([]);
});

// Firefox sometimes hangs a worker that starts another.
it('builds no worker that starts a worker', () => {
  const starters = namesIn('dist', /\.js$/).filter((path) =>
    /new Worker\(/.test(readFileSync(join(ROOT, 'dist', path), 'utf8')),
  );
  expect(starters).toContainEqual(expect.stringContaining('index-'));
  expect(starters.filter((path) => path.includes('worker'))).toEqual([]);
});
