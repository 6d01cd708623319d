import { describe, expect, it } from 'vitest';
import { VAD_PARAMETERS } from '../../../src/algorithms/vad/parameters';
import { analyzeWinds, buildWindProducts } from '../../../src/products/steps/winds';
import { deepFreeze, extremesOf, numbersIn, site, stampAt } from '../../algorithms/scit/fixtures';
import { cos, field, sin, tiltThrough, vad } from '../../algorithms/vad/fixtures';
import { hasCorpus } from '../../support/corpus';
import { readMiniVolumes } from '../../support/mini-volumes';

/** From 216.9° at 25 m/s, which is 48.6 kt. */
const tilts = [1, 4, 20].map((elevationDeg) => ({ ...tiltThrough(elevationDeg, () => [15, 20]), nyquistMps: 30 }));
const productsOf = (volume, parameters = vad) => buildWindProducts(analyzeWinds(volume, parameters), null, parameters);
const clearAir = stampAt(0, { mode: 'B' });

describe('wind products', () => {
  it('give the wind at each altitude that has one, and its fit', () => {
    const { profile, fits } = productsOf({ stamp: clearAir, tilts }, { ...vad, altitudesFt: [2000, 35_000, 70_000] });
    const wind = { directionDeg: expect.closeTo(216.9, 0), speedKt: expect.closeTo(48.6, 0) };
    const winds = [2000, 35_000].map((altitudeFt) => ({ altitudeFt, ...wind }));
    expect(profile).toMatchObject({ code: 48, altitudesFt: [2000, 35_000, 70_000], columns: [{ winds }] });
    expect(fits).toMatchObject(winds.map((each) => ({ ...each, code: 84, nyquistKt: expect.closeTo(58.3, 1) })));
    const { points, offsetKt, amplitudeKt, phaseDeg } = fits[1];
    expect(points).toHaveLength(360);
    expect(amplitudeKt).toBeCloseTo(48.6 * cos(20), 0);
    // Within one step of the velocity coding, 0.5 m/s.
    for (const { azimuthDeg, velocityKt } of points) {
      expect(Math.abs(offsetKt + amplitudeKt * sin(azimuthDeg + phaseDeg) - velocityKt)).toBeLessThan(0.97);
    }
  });

  it('search other cuts for a WSR-88D, and not for a TDWR', () => {
    // 2000 ft is met at 31 km on the 1° cut, which has no echo, and at 17 km on the 2° cut.
    const cuts = [{ elevationDeg: 1, timeMs: 0, velocity: field(() => undefined) }, tiltThrough(2, () => [15, 20])];
    const cutsUsed = (kind) =>
      productsOf(
        { stamp: { ...clearAir, site: { ...site, kind } }, tilts: cuts },
        { ...vad, altitudesFt: [2000] },
      ).fits.map(({ elevationDeg }) => elevationDeg);
    expect([cutsUsed('tdwr'), cutsUsed('wsr88d')]).toEqual([[], [2]]);
  });

  it('flag a wind fitted to half a circle in the grid, the table and the fit', () => {
    const half = { elevationDeg: 1, timeMs: 0, velocity: field((az) => (az < 180 ? 20 * cos(az) : undefined)) };
    const flagsOf = (cuts) => {
      const { profile, fits } = productsOf({ stamp: clearAir, tilts: cuts }, { ...vad, altitudesFt: [2000] });
      return [profile.columns[0].winds[0], profile.table[0], fits[0]].map(({ partialCircle }) => partialCircle);
    };
    expect([flagsOf([half]), flagsOf(tilts)]).toEqual([
      [true, true, true],
      [false, false, false],
    ]);
  });

  it('sort the table by altitude, with W and DIV only at the analysis range', () => {
    const { table } = productsOf({ stamp: clearAir, tilts }, { ...vad, altitudesFt: [2000, 8000] }).profile;
    expect(table.map((row) => [Math.round(row.altitudeFt / 100), row.upwardCmPerSecond !== null])).toEqual([
      [6, false],
      [19, true],
      [20, false],
      [24, false],
      [71, true],
      [80, false],
      [339, true],
    ]);
  });

  it('turn outflow into divergence and sinking air', () => {
    // 2 x 1.5 m/s over 30 km is 0.1 per 1000 s; through 582 m that makes 5.8 cm/s.
    const outflow = { elevationDeg: 1, timeMs: 0, velocity: field((azimuthDeg) => 1.5 + 10 * sin(azimuthDeg)) };
    const { table } = productsOf({ stamp: clearAir, tilts: [outflow] }).profile;
    expect(table.filter((row) => row.upwardCmPerSecond !== null)).toMatchObject([
      { divergencePerKilosecond: expect.closeTo(0.1, 2), upwardCmPerSecond: expect.closeTo(-5.8, 1) },
    ]);
  });

  it('allow for falling rain except in clear-air mode', () => {
    const offsetKt = (mode) =>
      productsOf({ stamp: stampAt(0, { mode }), tilts }, { ...vad, altitudesFt: [35_000] }).fits[0].offsetKt;
    // 0.4317 x 4.269 m/s x sin 20°.
    expect([offsetKt('A'), offsetKt('B')]).toEqual([expect.closeTo(1.23, 1), expect.closeTo(0, 1)]);
  });

  it('have an edition without winds', () => {
    const { profile, fits } = productsOf({ stamp: clearAir, tilts: [{ elevationDeg: 1, timeMs: 0 }] });
    expect([profile.columns, profile.table, fits]).toEqual([[{ timeMs: clearAir.timeMs, winds: [] }], [], []]);
  });

  it.each(['min', 'max'])('stay finite with every parameter at its %s', (end) => {
    const { profile, fits } = productsOf(
      { stamp: stampAt(0), tilts },
      { ...extremesOf(VAD_PARAMETERS, end), maxRmsMps: 5, maxAsymmetryMps: 7, minPoints: 3 },
    );
    expect(profile.table.length).toBeGreaterThan(0);
    expect(numbersIn([profile, fits]).filter((value) => !Number.isFinite(value))).toEqual([]);
  });
});

describe('wind columns', () => {
  const next = (stamp, previous) =>
    buildWindProducts(analyzeWinds({ stamp, tilts: [] }, vad), deepFreeze(previous), vad);
  const minutesAfter = (times) =>
    times
      .reduce((last, minutes) => next(stampAt(minutes), last), null)
      .profile.columns.map(({ timeMs }) => (timeMs - stampAt(0).timeMs) / 60_000);

  it('number eleven at most', () => {
    expect(minutesAfter([0, 6, 12, 18, 24, 30, 36, 42, 48, 54, 60, 66])).toEqual([
      6, 12, 18, 24, 30, 36, 42, 48, 54, 60, 66,
    ]);
  });

  it('bridge lost volumes but not an outage, and reach back two hours at most', () => {
    expect(minutesAfter([0, 6, 24])).toEqual([0, 6, 24]);
    expect(minutesAfter([0, 6, 60])).toEqual([60]);
    expect(minutesAfter([0, 30, 60, 90, 120, 150])).toEqual([30, 60, 90, 120, 150]);
  });

  it('hold no time twice, and none from the future', () => {
    expect([minutesAfter([0, 6, 6]), minutesAfter([0, 12, 6])]).toEqual([
      [0, 6],
      [0, 6],
    ]);
  });
});

// The figures come from an independent implementation of the same algorithm.
describe.skipIf(!hasCorpus)('winds in real TDWR volumes', () => {
  it.each([
    ['TDAL20191021021543V08.raw.gz', { 2000: [169, 31], 5000: [204, 34], 9000: [248, 44] }],
    ['TORD-2026-chunks', { 5000: [297, 13], 10_000: [318, 26], 13_000: [313, 41] }],
    ['TORD-2023-chunks', { 2000: [181, 38], 10_000: [221, 41], 20_000: [218, 42] }],
  ])('finds those of %s', async (name, expected) => {
    const [volume] = await readMiniVolumes(`level2/tdwr/${name}`);
    const [{ winds }] = productsOf(volume).profile.columns;
    for (const [altitudeFt, [directionDeg, speedKt]] of Object.entries(expected)) {
      const wind = winds.find((found) => found.altitudeFt === Number(altitudeFt));
      expect(Math.abs(wind.directionDeg - directionDeg)).toBeLessThanOrEqual(5);
      expect(Math.abs(wind.speedKt - speedKt)).toBeLessThanOrEqual(3);
    }
  });
});
