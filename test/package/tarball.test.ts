// Packs the build that is in place, which `npm test` has just made, and uses it as someone without the checkout would.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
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
  const chunks = [...createSimulator({ seed: 1, startMs: Date.UTC(2024, 4, 1) }).volumeChunks(0)];
  writeFileSync(join(home, 'volume'), Buffer.concat(chunks.map((chunk) => chunk.bytes())));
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

describe('the library', () => {
  const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
  const examples = Array.from(manual.matchAll(/```js\n(.*?)```/gs), ([, code]) => code);
  const node = (args, cwd = home) => promisify(execFile)(process.execPath, args, { cwd });
  const runCode = (code, cwd) => node(['--input-type=module', '--eval', code], cwd);

  it('comes with no other package', () => {
    expect(readdirSync(join(home, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['tdwr-workstation']);
  });

  it('exports the promised names and no others, also from the checkout', async () => {
    const promised =
      'DEFAULT_ADAPTATION ProductGenerator failureKey feedGenerator findSite generateProducts hasLevel3Form ' +
      'level3FileName productKey readAdaptation readLevel2 readLevel3 withHailHeights writeLevel3\n';
    const code = "console.log(...Object.keys(await import('tdwr-workstation')))";
    for (const cwd of [home, ROOT]) expect((await runCode(code, cwd)).stdout).toBe(promised);
    const entry = readFileSync(join(installed, 'dist-library/index.d.ts'), 'utf8').replace(/\btype\b/g, '');
    const names = entry.match(/(?<=\{).*(?=\})/g).flatMap((list) => list.match(/\w+/g));
    expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
  });

  it('runs the examples of the manual', async () => {
    const expected = [
      /^TSIM TVS at \d+°, [\d.]+ nmi$/m,
      /^error: empty: .*\n[1-9]\d* cells, 0 °C at 13\.9 kft$/m,
      /^0\.\d°: [1-9]\d* gates of 50 dBZ or more$/m,
      /^TSIM_NVL_20240501_000000_generated\.nids holds VIL$/m,
      /^\d{2,} products of 1 volume$/m,
    ];
    expect(await Promise.all(examples.map((code) => runCode(code)))).toEqual(
      expected.map((pattern) => ({ stdout: expect.stringMatching(pattern), stderr: '' })),
    );
  });

  it.each([
    [
      'nodenext',
      'nodenext',
      ['--lib', 'es2023', '--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')],
      examples,
    ],
    ['bundler', 'esnext', ['--lib', 'es2023,dom'], []],
  ])('has declarations that hold under strict %s resolution', async (resolution, module, options, codes) => {
    const misuse = `
      import { DEFAULT_ADAPTATION, generateProducts, type ProductOf } from 'tdwr-workstation';
      for await (const product of generateProducts([])) {
        const header: [string, number, string] = [product.abbreviation, product.code, product.site.id];
        // @ts-expect-error Only some products have cells.
        product.cells;
        if (product.abbreviation === 'STI') product satisfies ProductOf<'STI'>;
      }
      // @ts-expect-error A height is a number.
      DEFAULT_ADAPTATION.hail.freezingKftMsl satisfies string;`;
    const names = [misuse, ...codes].map((code, index) => {
      writeFileSync(join(home, `${resolution}-${index}.mts`), code);
      return `${resolution}-${index}.mts`;
    });
    const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--target', 'es2023'];
    const args = [...tsc, '--module', module, '--moduleResolution', resolution, ...options, ...names];
    expect(await node(args).catch(({ stdout, message }) => ({ stdout, message }))).toEqual({ stdout: '', stderr: '' });
  });

  it('is bundled for a browser, with only what is imported', async () => {
    async function bundle(name) {
      const entry = join(home, `${name}.mjs`);
      writeFileSync(entry, `export { ${name} } from 'tdwr-workstation';`);
      const lib = { entry, formats: ['es'], fileName: () => 'bundle.mjs' };
      const [{ output }] = await build({
        configFile: false,
        root: home,
        logLevel: 'error',
        build: { lib, outDir: name },
      });
      return output.map(({ code }) => code).join('\n');
    }
    const [whole, reader] = [await bundle('generateProducts'), await bundle('readLevel2')];
    expect(whole).not.toMatch(/node:|browser.external|\bBuffer\.|\bprocess\./);
    expect(reader.length).toBeLessThan(whole.length / 3);
    writeFileSync(join(home, 'volume.gz'), gzipSync(readFileSync(join(home, 'volume')), { level: 1 }));
    const { stdout } = await runCode(
      examples[0]
        .replace("'tdwr-workstation'", "'./generateProducts/bundle.mjs'")
        .replaceAll("'volume'", "'volume.gz'"),
    );
    expect(stdout).toMatch(/^TSIM TVS at/m);
  });
});
