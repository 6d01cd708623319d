import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished, vi } from 'vitest';
import {
  DEFAULT_ADAPTATION,
  findSite,
  generateProducts,
  productKey,
  readLevel2,
  withHailHeights,
  writeLevel3,
} from '../../src/index';
import { CATALOGUE } from '../../src/products/catalogue';
import { baseProduct } from '../formats/level3/samples';
import { MINUTE, NOON, smallVolume } from '../sources/remote-rig';
import { legacySweep } from '../support/level2';

const volume = (timeMs, name = String(timeMs)) => ({ name, bytes: Buffer.concat(smallVolume(timeMs)) });
const EMPTY = { name: 'empty', bytes: new Uint8Array() };

async function collect(items, into = []) {
  for await (const item of items) into.push(item);
  return into;
}

it('gives each product once, whole and in time order, whatever the order and the copies of the inputs', async () => {
  const [first, second] = [volume(NOON), volume(NOON + 6 * MINUTE)];
  const products = await collect(generateProducts([first, second]));
  expect(products.filter(({ code }) => code === 37).map(({ timeMs }) => timeMs)).toEqual([NOON, NOON + 6 * MINUTE]);
  expect(products.filter(({ abbreviation }) => abbreviation === 'R').map(({ filling }) => filling)).toEqual(
    Array(6).fill(false),
  );
  expect(new Set(products.map(productKey)).size).toBe(products.length);
  expect(products.map(({ timeMs }) => timeMs)).toEqual(products.map(({ timeMs }) => timeMs).toSorted());

  async function* shuffled() {
    yield { name: 'second', bytes: Uint8Array.from(second.bytes).buffer };
    yield* [first, { name: 'cut short', bytes: first.bytes.subarray(0, first.bytes.length / 2) }];
  }
  const outline = (all) => all.map((product) => [productKey(product), product.quality, product.incomplete]);
  expect(outline(await collect(generateProducts(shuffled())))).toEqual(outline(products));
});

it('keeps the whole copy of an operational product', async () => {
  const whole = { name: 'whole', bytes: writeLevel3(baseProduct('R', 180, {}, { origin: 'operational' })) };
  const part = { name: 'part', bytes: writeLevel3(baseProduct('R', 180, { radials: 6 }, { origin: 'operational' })) };
  for (const inputs of [
    [whole, part],
    [part, whole],
  ]) {
    const tilts = (await collect(generateProducts(inputs))).filter(({ code }) => code === 180);
    expect(tilts.map(({ field }) => field.azimuthsDeg.length)).toEqual([12]);
  }
});

it('gives the rest and then throws for an unreadable input, even if the loop is left early', async () => {
  const products = [];
  await expect(collect(generateProducts([EMPTY, volume(NOON)]), products)).rejects.toThrow(/^empty: .*empty/);
  expect(products.map(({ code }) => code)).toContain(37);
  async function takeFirst() {
    for await (const product of generateProducts([EMPTY, volume(NOON)])) if (product.code) return;
  }
  await expect(takeFirst()).rejects.toThrow(/^empty: /);
});

it('throws for a failed product, unless a callback hears of it', async () => {
  const spy = vi.spyOn(CATALOGUE.VIL, 'generate').mockImplementation(() => {
    throw new Error('a fault');
  });
  onTestFinished(() => spy.mockRestore());
  await expect(collect(generateProducts([volume(NOON)]))).rejects.toThrow(/^TORD VIL .* FAILED: a fault$/);
  const problems = [];
  await collect(generateProducts([volume(NOON), EMPTY], { onProblem: (problem) => problems.push(problem) }));
  expect(problems).toMatchObject([
    { kind: 'error', name: 'empty' },
    { kind: 'failed', failure: { abbreviation: 'VIL', cause: 'a fault' } },
  ]);
});

it('takes the radar of a file that names none', async () => {
  const inputs = [{ name: 'old', bytes: legacySweep() }];
  await expect(collect(generateProducts(inputs))).rejects.toThrow(/^old: .*which radar/);
  expect((await collect(generateProducts(inputs, { site: findSite('KTLX') })))[0].site.id).toBe('KTLX');
});

it('refuses wrong arguments by name', async () => {
  await expect(collect(generateProducts([EMPTY, 'volume']))).rejects.toThrow('Input 2 must be { name, bytes }');
  const adaptation = withHailHeights(DEFAULT_ADAPTATION, 20, 10);
  await expect(collect(generateProducts([], { adaptation }))).rejects.toThrow('must be above the 0 °C height');
});

it('reads Level II in gzip', async () => {
  const events = await collect(readLevel2(gzipSync(volume(NOON).bytes)));
  const cuts = events.filter(({ sweep }) => sweep?.state === 'complete');
  expect(cuts.map(({ sweep }) => sweep.radialCount)).toEqual([360, 360, 360]);
});
