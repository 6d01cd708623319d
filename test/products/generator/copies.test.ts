import fc from 'fast-check';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeLevel2 } from '../../../src/formats/level2/decode';
import { hasCorpus, readCorpus } from '../../support/corpus';
import { createHoldingGenerator } from '../../support/generate';
import { digest, join, KTLX, TDAL } from '../../support/level2';
import { holding, ofKind, stormVolume } from './storm-volume';

const RECORD_RADIALS = 120;

/** Decoded once, since each copy is fed many times. */
async function eventsOf(parts) {
  const events = [];
  for await (const event of decodeLevel2([join(parts)], { name: 'test' })) events.push(event);
  return events;
}

/** The whole volume first, then copies with each kind of damage. */
function copiesOf({ header, metadata, cuts }) {
  const frames = cuts.flat();
  const without = (record, count = 1) => frames.toSpliced(record * RECORD_RADIALS, count * RECORD_RADIALS);
  return Promise.all(
    [
      [header, metadata, ...frames],
      [header, metadata, ...without(3)],
      [header, metadata, ...without(4)],
      [header, metadata, ...without(5)],
      [header, metadata, ...without(6, 3)],
      [header, metadata, ...without(cuts.length * 3 - 2)],
      [header, metadata, ...frames.slice(0, 1500)],
      [header, ...frames],
      frames.slice(RECORD_RADIALS),
    ].map(eventsOf),
  );
}

function resultOf(copies) {
  const { generator, products, failures } = createHoldingGenerator();
  for (const events of copies) for (const event of events) generator.addScan(event);
  expect(failures()).toEqual([]);
  return products();
}

describe.each([
  ['a TDWR', { site: TDAL, anglesDeg: [0.5, 0.5, 3, 9, 0.5, 3, 9] }],
  ['a WSR-88D', { site: KTLX, anglesDeg: [0.5, 2, 4, 7, 10] }],
])('copies of the volumes of %s', (_, pattern) => {
  const volumes = Promise.all([0, 1].map((index) => copiesOf(stormVolume(index, { ...pattern, gateCount: 190 }))));

  it('end in the products of the whole ones, in any order and with any repeats', async () => {
    const all = await volumes;
    const whole = all.map(([copy]) => copy);
    const expected = resultOf(whole);
    expect(ofKind(expected, 'STI').at(-1).cells[0].motion).not.toBeNull();
    const arrivals = fc
      .array(fc.constantFrom(...all.flat()), { minLength: 2, maxLength: 5 })
      .chain((extra) => fc.shuffledSubarray([...whole, ...extra], { minLength: whole.length + extra.length }));
    fc.assert(
      fc.property(arrivals, (copies) => digest(resultOf(copies)) === digest(expected)),
      { seed: 12, numRuns: 15, endOnFailure: true },
    );
  });

  it('end in the same products in any order when all are damaged', async () => {
    const damaged = (await volumes).flatMap((copies) => copies.slice(1));
    const orders = fc
      .subarray(damaged, { minLength: 3, maxLength: 5 })
      .chain((copies) => fc.tuple(fc.constant(copies), fc.shuffledSubarray(copies, { minLength: copies.length })));
    fc.assert(
      fc.property(orders, ([first, second]) => digest(resultOf(first)) === digest(resultOf([...second, second[0]]))),
      { seed: 12, numRuns: 10, endOnFailure: true },
    );
  });
});

it.skipIf(!hasCorpus)('a copy of the Dallas volume that lacks one velocity record changes nothing', async () => {
  const bytes = gunzipSync(readCorpus('level2/tdwr/TDAL20191021021543V08.raw.gz'));
  const starts = [];
  for (let at = 24; at + 4 < bytes.length; at += 4 + Math.abs(bytes.readInt32BE(at))) starts.push(at);
  // One record of metadata and three of the long-range cut come before the first velocity cut's three.
  const damaged = join([bytes.subarray(0, starts[5]), bytes.subarray(starts[6])]);
  const holder = await holding([bytes]);
  const expected = digest(holder.products());
  await holder.feed([damaged]);
  expect(digest(holder.products())).toBe(expected);

  const reversed = await holding([damaged]);
  expect(ofKind(reversed.products(), 'V')[0].incomplete).toBe(true);
  await reversed.feed([bytes]);
  expect(digest(reversed.products())).toBe(expected);
});
