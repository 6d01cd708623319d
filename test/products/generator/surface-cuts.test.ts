import { expect, it } from 'vitest';
import { readLevel3 } from '../../../src/formats/level3/read';
import { writeLevel3 } from '../../../src/formats/level3/write/write';
import { createHoldingGenerator, generateProducts } from '../../support/generate';
import { KTLX, makeVolume, VCP_80_DEG } from '../../support/level2';
import { holding, ofKind } from './storm-volume';

/** A product of each surface cut that counts those before it, and says which moments it was given. */
const count = (_, previous) => (previous ?? 0) + 1;
const moments = ({ tilts }) => tilts.flatMap((tilt) => ['reflectivity', 'velocity'].filter((name) => tilt[name]));
const generate = ({ stamp, tracked, detected }) => [
  { ...stamp, abbreviation: 'TVS', code: 61, count: tracked(count), moments: detected(moments) },
];
const KINDS = [['TVS', { cadence: 'surface cut', generate }]];
const BOTH = ['reflectivity', 'velocity'];

const summaryOf = ({ products }) => ofKind(products(), 'TVS').map((made) => [made.cutNumber, made.count, made.moments]);

it('a TDWR has one for each scan of its lowest angle, the long-range cut apart', async () => {
  const holder = await holding([makeVolume({ anglesDeg: VCP_80_DEG, gateCount: 8 }).plain()], {}, KINDS);
  expect(summaryOf(holder)).toEqual([2, 6, 10, 14, 18, 22].map((cut, index) => [cut, index + 1, BOTH]));
});

it("a WSR-88D's is the Doppler half of each lowest split cut", async () => {
  const edit = (radial) =>
    [1, 4].includes(radial.cutNumber) ? { ...radial, moments: { REF: radial.moments.REF } } : radial;
  const bytes = makeVolume({ site: KTLX, anglesDeg: [0.5, 0.5, 2.4, 0.5, 0.5, 6], gateCount: 8, edit }).plain();
  expect(summaryOf(await holding([bytes], {}, KINDS))).toEqual([
    [2, 1, BOTH],
    [5, 2, BOTH],
  ]);
});

it('of Level III tilts it is the lowest, and a higher one alone makes none', async () => {
  const products = await generateProducts([makeVolume({ site: KTLX, anglesDeg: [0.5, 1.5] }).plain()]);
  const tilts = products.filter(({ abbreviation }) => ['R', 'V'].includes(abbreviation));
  const summaryFor = (chosen) => {
    const holder = createHoldingGenerator({}, KINDS);
    for (const tilt of chosen) holder.generator.addProduct(readLevel3(writeLevel3(tilt), 'test')[0].product);
    holder.generator.finishTilts();
    return summaryOf(holder);
  };
  expect(summaryFor(tilts)).toEqual([[1, 1, BOTH]]);
  expect(summaryFor(tilts.filter(({ elevationDeg }) => elevationDeg > 1))).toEqual([]);
});
