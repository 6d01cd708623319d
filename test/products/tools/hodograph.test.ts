import { expect, it } from 'vitest';
import { hodographOf } from '../../../src/products/tools/hodograph';
import { product, STAMP, wind } from '../tables/samples';

// A radar at 1,000 ft. The wind veers from south 20 kt to west 20 kt, and stays so.
const site = { ...STAMP.site, elevationM: 304.8 };
const winds = [1500, 2500, 3500, 4500].map((altitudeFt, index) =>
  wind({ altitudeFt, directionDeg: index === 0 ? 180 : 270, speedKt: 20 }),
);
const columns = [{ timeMs: STAMP.timeMs, winds: winds.slice(1) }];

it("takes heights from the radar, and the table's low wind as the base", () => {
  const { trace, storm, shear, helicity } = hodographOf(product('VWP', { site, table: winds, columns }), {
    directionDeg: 270,
    speedKt: 10,
  });
  expect(trace.map(({ heightKm }) => heightKm.toFixed(3))).toEqual(['0.152', '0.457', '0.762', '1.000', '1.067']);
  expect(trace[0].northKt).toBeCloseTo(20);
  expect(storm.eastKt).toBeCloseTo(10);
  expect(shear[0].value.speedKt).toBeCloseTo(20 * Math.SQRT2);
  expect(shear[0].value.directionDeg).toBeCloseTo(315);
  // The triangle between the storm and the two winds has an area of 100 kt², and a knot is 0.51444 m/s.
  expect(helicity[0].value).toBeCloseTo(52.93, 1);
  expect(shear[1].reason).toBe('no wind above 1.07 km');
});

it('tells the stretches that only bridge a gap', () => {
  const table = [1500, 2500, 9000, 10_000].map((altitudeFt) => wind({ altitudeFt }));
  const { trace } = hodographOf(product('VWP', { site, table, columns }), null);
  expect(trace.filter(({ endsGap }) => endsGap).map(({ heightKm }) => heightKm.toFixed(1))).toEqual([
    '1.0',
    '2.0',
    '2.4',
  ]);
});

it('falls back on the newest column, and survives having no wind', () => {
  expect(hodographOf(product('VWP', { site, columns }), null).shear[0].reason).toBe('no wind below 0.3 km');
  expect(hodographOf(product('VWP', { site, columns: [] }), null).trace).toEqual([]);
});

it('marks what rests on a partial-circle wind as doubtful', () => {
  const doubts = (partial) => {
    const table = winds.map((each, index) => ({ ...each, partialCircle: index === partial }));
    const { trace, shear, helicity } = hodographOf(product('VWP', { site, table, columns }), winds[0]);
    return [trace.map(({ doubtful }) => Number(doubtful)).join(''), !!shear[0].doubtful, !!helicity[0].doubtful];
  };
  expect(doubts(-1)).toEqual(['00000', false, false]);
  // Shear uses only the ends of its layer.
  expect(doubts(1)).toEqual(['01000', false, true]);
  expect(doubts(3)).toEqual(['00011', true, true]);
});
