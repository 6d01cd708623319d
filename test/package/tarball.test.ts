// Packs the build that is in place, which `npm test` has just made, and uses it as someone without the checkout would.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { npmCommand, readJson, ROOT } from '../../scripts/setup/run.mjs';
import { createSimulator } from '../../src/sources/simulator/simulator';

let home;
let installed;

/** Offline, with an empty cache and without the outer npm's settings: the tarball must hold all that it needs. */
function npm(args, cwd = home) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
  Object.assign(env, { npm_config_offline: 'true', npm_config_cache: join(home, 'cache') });
  return execFileSync(...npmCommand(args), { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
}

beforeAll(() => {
  if (!existsSync(join(ROOT, 'dist/index.html'))) throw new Error('Nothing to pack: run npm run build');
  home = mkdtempSync(join(tmpdir(), 'tdwr package '));
  npm(['pack', '--ignore-scripts', '--pack-destination', home], ROOT);
  writeFileSync(join(home, 'package.json'), '{}');
  npm(['install', '--no-audit', `./${readdirSync(home).find((name) => name.endsWith('.tgz'))}`]);
  installed = join(home, 'node_modules/tdwr-workstation');
});
afterAll(() => home && rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

it('holds the build and the licences of what it bundles, and no source', () => {
  const names = readdirSync(installed).filter((name) => name !== 'README.md' && name !== 'docs');
  expect(names.toSorted()).toEqual(['LICENSE', 'dist', 'dist-cli', 'dist-library', 'package.json']);
  const read = (path) => readFileSync(join(installed, path), 'utf8');
  // fflate is in a worker alone.
  for (const name of ['react-dom', '@deck.gl/core', 'fflate']) {
    expect(read('dist/third-party-licences.txt')).toMatch(new RegExp(`--- ${name} .*---[^]{0,200}Copyright`));
  }
  expect(read('dist-cli/third-party-licences.txt')).toMatch(/--- sirv .*---/);
  expect(read('dist/maps/CREDITS.txt')).toContain('GeoNames');
});

it('generates products', () => {
  const chunks = [...createSimulator({ seed: 1, startMs: Date.UTC(2024, 4, 1) }).volumeChunks(0)];
  writeFileSync(join(home, 'volume'), Buffer.concat(chunks.map((chunk) => chunk.bytes())));
  const products = JSON.parse(npm(['exec', '--no', '--', 'tdwr-workstation', 'products', 'volume', '--json']));
  expect(products.map(({ code }) => code)).toEqual(expect.arrayContaining([37, 41, 48, 57, 58, 59, 61, 141]));
  expect(products.find(({ code }) => code === 37).max).toBeGreaterThan(55);
});

it('serves the page, and every file that the page stores for use offline', async () => {
  const bin = join(installed, readJson(join(installed, 'package.json')).bin['tdwr-workstation']);
  const server = spawn(process.execPath, [bin, '--port', '0'], { cwd: home, stdio: ['ignore', 'pipe', 'inherit'] });
  const exit = once(server, 'exit');
  onTestFinished(async () => void (server.kill(), await exit));
  const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), exit]);
  const [url] = /http:\S+/.exec(line);

  const page = await (await fetch(url)).text();
  const serviceWorker = await (await fetch(`${url}service-worker.js`)).text();
  const files = new Map(
    Array.from(serviceWorker.matchAll(/"([^"]+)":["`](sha256-[^"`]+)/g), ([, path, integrity]) => [path, integrity]),
  );
  expect([...files.keys()]).toEqual(expect.arrayContaining([/src="\.\/(.+?)"/.exec(page)[1], 'maps/index.json']));
  for (const [path, integrity] of files) expect((await fetch(url + path, { integrity })).status, path).toBe(200);
});
