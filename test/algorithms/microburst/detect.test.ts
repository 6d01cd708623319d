import { describe, expect, test } from 'vitest';
import { detectOutflows } from '../../../src/algorithms/microburst/detect';
import { MICROBURST_PARAMETERS } from '../../../src/algorithms/microburst/parameters';
import { centreOf, distanceToLineKm } from '../../../src/algorithms/microburst/shape';
import { defaultsOf } from '../../../src/algorithms/parameter';
import { azimuths, RANGE_FOLDED } from '../velocity/fields';
import { at, gaussian, KT_PER_MPS, lopsided, oseguera, surfaceCut, uniform, vicroy, vortex } from './winds';

const DEFAULTS = defaultsOf(MICROBURST_PARAMETERS);
const detect = (winds, options) => detectOutflows(surfaceCut(winds, options), DEFAULTS);
const outflowsOf = (winds, options) => detect(winds, options).outflows;
const position = ([eastKm, northKm]) => ({ eastKm, northKm });
const kmBetween = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const offsetKm = ({ shape }, centre) => kmBetween([centreOf(shape).eastKm, centreOf(shape).northKm], centre);

/** Exactly one outflow at each centre, with twice its peak wind as the loss, to 5 kt or 15%. */
function expectOutflows(outflows, truths, toleranceKm = 0.6) {
  expect(outflows).toHaveLength(truths.length);
  for (const [centre, peakMps] of truths) {
    const found = outflows.find((outflow) => offsetKm(outflow, centre) < toleranceKm);
    const truthKt = 2 * peakMps * KT_PER_MPS;
    expect(Math.abs(found?.lossKt - truthKt), `${found?.lossKt} for ${truthKt} at ${centre}`).toBeLessThan(
      Math.max(5, 0.15 * truthKt),
    );
  }
}

describe('outflows', () => {
  test.each([0.6, 1, 2])('of radius %f km are measured at every range and strength, in a wind', (radiusKm) => {
    const truths = [5, 15, 30].flatMap((rangeKm, ring) =>
      [6, 12, 24].map((peakMps, index) => [at(20.5 + 120 * index + 40 * ring, rangeKm + 2), peakMps]),
    );
    const outflows = outflowsOf([uniform(6, -8), ...truths.map(([centre, mps]) => vicroy(centre, mps, radiusKm))]);
    expectOutflows(outflows, truths);
    for (const { shape, type, lossKt } of outflows) {
      expect(Math.abs(shape.radiusKm - radiusKm)).toBeLessThan(0.45);
      expect(type).toBe(lossKt >= 30 ? 'microburst' : 'wind shear');
    }
  });

  test('that are tiny, violent and far away are found', () =>
    expectOutflows(outflowsOf([vicroy(at(100.5, 29), 20, 0.5)]), [[at(100.5, 29), 20]]));

  test('of another model are found', () =>
    expectOutflows(outflowsOf([oseguera(at(200, 14), 14, 1.2)]), [[at(200, 14), 14]]));

  test('under 15 kt are not given', () => expect(outflowsOf([vicroy(at(90, 15), 2.8, 1)])).toEqual([]));

  test('are found when dry, and with no reflectivity at all', () => {
    const cut = surfaceCut([uniform(5, 5), vicroy(at(70, 12), 10, 1)], { dbz: -5, noiseMps: 1.5 });
    expectOutflows(detectOutflows(cut, DEFAULTS).outflows, [[at(70, 12), 10]]);
    expect(detectOutflows({ velocity: cut.velocity }, DEFAULTS).outflows).toMatchObject([
      { type: 'microburst', maxDbz: null },
    ]);
  });

  test('are found when all the wind blows to one side', () => {
    // Along the beam the two peaks are 2 and 0 times the mean, so the loss is that of the symmetric outflow.
    const truths = [0, 180, 45].map((towardDeg, index) => [at(120 * index, 16), 10, 120 * index + towardDeg]);
    const winds = truths.map(([centre, mps, towardDeg]) => lopsided(centre, mps, 1.2, towardDeg, 1));
    expectOutflows(outflowsOf(winds), truths, 1);
  });

  test('are found when the wind on the near side is calm, as clutter would be', () =>
    expectOutflows(outflowsOf([uniform(0, 10), vicroy(at(0, 15), 10, 1)]), [[at(0, 15), 10]]));

  test.each([
    ['across the beam', at(84, 18), at(96, 18)],
    ['along the beam', at(90, 16), at(90, 20)],
    ['diagonally', at(86, 17), at(94, 19.6)],
  ])('that overlap %s are told apart', (_, first, second) =>
    expectOutflows(outflowsOf([vicroy(first, 15, 1.2), vicroy(second, 9, 1.2)]), [
      [first, 15],
      [second, 9],
    ]),
  );

  test.each([0.5, 137.5, 359.5])('are whole across north, in a scan that starts at %f°', (firstDeg) =>
    expectOutflows(outflowsOf([vicroy(at(0, 10), 12, 1.5)], { azimuthsDeg: azimuths(363, firstDeg) }), [
      [at(0, 10), 12],
    ]),
  );

  test('are whole with uneven azimuths and a lost radial', () => {
    const jitter = gaussian(3);
    const azimuthsDeg = azimuths()
      .map((degrees) => degrees + 0.2 * jitter())
      .toSpliced(141, 1);
    expectOutflows(outflowsOf([uniform(12, 0), vicroy(at(140, 15), 12, 1.3)], { azimuthsDeg }), [[at(140, 15), 12]]);
  });

  test.each([1, 2, 3])('survive 2 m/s of noise, 10% missing and 3% wild gates (seed %i)', (seed) => {
    const dice = gaussian(seed + 10);
    const alter = (mps) => {
      const roll = dice();
      return roll > 1.28 ? NaN : roll < -1.88 ? mps + 35 : mps;
    };
    const outflows = outflowsOf([vicroy(at(250, 18), 14, 1.2)], { noiseMps: 2, seed, alter, dbz: 5 });
    expectOutflows(outflows, [[at(250, 18), 14]]);
  });

  test('that also rotate are found', () => {
    const [strongest] = outflowsOf([vicroy(at(300, 15), 12, 1.2), vortex(at(300, 15), 12, 1.2)]);
    expect(strongest.type).toBe('microburst');
    expect(offsetKm(strongest, at(300, 15))).toBeLessThan(1);
  });

  test('in a long line are covered from end to end', () => {
    const line = (east, north) => [0, Math.abs(east) < 7 ? 10 * Math.tanh((north - 20) / 0.7) : 0];
    const outflows = outflowsOf([line]);
    for (let eastKm = -6; eastKm <= 6; eastKm++) {
      const isCovered = ({ shape }) => distanceToLineKm({ eastKm, northKm: 20 }, shape.axis) <= shape.radiusKm + 0.3;
      expect(outflows.find(isCovered)?.type, `${eastKm} km`).toBe('microburst');
    }
  });

  test('over the radar itself are given', () => {
    const outflows = outflowsOf([vicroy([0.1, 0], 20, 1.5)]);
    expect(outflows[0].type).toBe('microburst');
    expect(offsetKm(outflows[0], [0, 0])).toBeLessThan(1);
  });
});

describe('nothing is raised by', () => {
  test('a strong wind that increases with height', () =>
    expect(outflowsOf([(east, north) => [10 + 0.8 * Math.hypot(east, north), 5]])).toEqual([]));

  test('convergence along a front', () =>
    expect(outflowsOf([(east) => [10 - 10 * Math.tanh((east - 15) / 0.5), 0]])).toEqual([]));

  test.each([
    [8, 20, 1],
    [15, 25, 2],
    [15, -15, 1],
    [25, 40, 0.5],
    [30, 30, 3],
  ])('a vortex at %i km, of %i m/s and %f km radius', (rangeKm, peakMps, radiusKm) =>
    expect(outflowsOf([uniform(5, 5), vortex(at(359, rangeKm), peakMps, radiusKm)])).toEqual([]),
  );

  test.each([0.05, 0.5])('clutter whose edge is %f km wide', (edgeKm) => {
    const share = (azimuthDeg, rangeKm) =>
      Math.max(
        0,
        ...[0, 180].map((deg) => Math.min(1, (2 - kmBetween(at(azimuthDeg, rangeKm), at(deg, 12))) / edgeKm / 2)),
      );
    const alter = (mps, azimuthDeg, rangeKm) => mps * (1 - share(azimuthDeg, rangeKm));
    const dbz = (azimuthDeg, rangeKm) => 25 - 10 * Math.log10(Math.max(0.01, 1 - share(azimuthDeg, rangeKm)));
    expect(outflowsOf([uniform(0, 18)], { alter, dbz })).toEqual([]);
  });

  test.each([-36, 36, 12])('areas that are wrong by %i m/s', (errorMps) => {
    const isWrong = (azimuthDeg, rangeKm) =>
      (azimuthDeg > 30 && azimuthDeg < 80 && rangeKm > 10 + azimuthDeg / 10) ||
      kmBetween(at(azimuthDeg, rangeKm), at(200, 15)) < 1.5;
    const alter = (mps, azimuthDeg, rangeKm) => mps + (isWrong(azimuthDeg, rangeKm) ? errorMps : 0);
    expect(outflowsOf([uniform(8, 8)], { alter })).toEqual([]);
  });

  test.each([0.3, 0.6, 2])('another wind beyond %f km of range folding', (widthKm) => {
    const alter = (mps, _, rangeKm) => (rangeKm < 15 ? mps : rangeKm < 15 + widthKm ? RANGE_FOLDED : mps + 13);
    expect(outflowsOf([uniform(3, 3)], { alter })).toEqual([]);
  });

  test.each([1, 2, 3, 6])('%i m/s of noise in weak echo', (noiseMps) =>
    expect(outflowsOf([uniform(4, 4)], { noiseMps, dbz: 5 })).toEqual([]),
  );

  test('a rise in noisy weak echo that a quiet stretch lengthens', () => {
    // 7 m/s over 1 km and 4 m/s over the next 2 km: under ten times the noise of the gates that make most of it.
    const profile = (km) => 7 * Math.min(1, Math.max(0, km - 14)) + 2 * Math.min(2, Math.max(0, km - 15));
    const outflowsWith = (errorMps) => {
      const error = (km) => (km > 14 && km < 15.4 ? errorMps * (Math.round(km / 0.15 - 0.25) % 2 ? 1 : -1) : 0);
      const alter = (_, azimuthDeg, km) => (azimuthDeg > 40 && azimuthDeg < 50 ? profile(km) : 0) + error(km);
      return outflowsOf([], { alter, noiseMps: 0, dbz: 0 });
    };
    expect(outflowsWith(0)).toHaveLength(1);
    expect(outflowsWith(1.5)).toEqual([]);
  });

  test('a cut with no radials or no gates', () => {
    expect(outflowsOf([], { azimuthsDeg: [] })).toEqual([]);
    expect(detect([], { gateCount: 0 }).isSeen(position([5, 5]))).toBe(false);
  });
});

test('a place is unseen if it is range folded, too noisy, not scanned or out of range', () => {
  const noise = gaussian(5);
  const alter = (mps, azimuthDeg) => (azimuthDeg < 40 ? RANGE_FOLDED : azimuthDeg < 80 ? mps + 8 * noise() : mps);
  const { isSeen } = detect([uniform(5, 0)], { alter, azimuthsDeg: azimuths(300) });
  const seen = [at(20, 15), at(60, 15), at(330, 15), at(180, 36), at(180, 34)].map(position).map(isSeen);
  expect(seen).toEqual([false, false, false, false, true]);
});
