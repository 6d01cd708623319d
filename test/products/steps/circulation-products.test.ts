import { describe, expect, it } from 'vitest';
import { tableOf } from '../../../src/products/adaptation/adaptation';
import { CATALOGUE } from '../../../src/products/catalogue';
import { estimateStormHail, trackStorms } from '../../../src/products/steps/cells';
import { findColumns, trackCirculations } from '../../../src/products/steps/circulations';
import { combinedTable } from '../../../src/products/steps/combined-table';
import { distanceKm, positionAt } from '../../../src/radar/geometry';
import { azimuths, makeField, makeReflectivity, patch, rankine, sum } from '../../algorithms/velocity/fields';
import { contextOf } from '../../support/steps';

const ELEVATIONS_DEG = [0.5, 2, 4, 7, 10];
const storm = (id, azimuthDeg, rangeKm) => ({
  id,
  position: positionAt(azimuthDeg, rangeKm),
  depthKm: 12,
  place: { id },
  structure: { vil: 10 },
});
const CELLS = {
  storms: [storm('B0', 270, 30), storm('A0', 80, 30)],
  tracks: { meanVelocity: { eastMps: 0, northMps: 0 } },
};

function makeVolume(windAt, { kind = 'wsr88d', dbz = 40, minutes = 0, ...geometry } = {}) {
  const options = { gateCount: 160, ...geometry };
  const timeMs = minutes * 60_000;
  const moments = { velocity: makeField(windAt, options), reflectivity: makeReflectivity(() => dbz, options) };
  const site = { id: 'TEST', kind, latitude: 35, longitude: -97, elevationM: 0 };
  return {
    stamp: { origin: 'generated', site, timeMs, volumeTimeMs: timeMs, vcp: 80, mode: 'A', incomplete: false },
    tilts: ELEVATIONS_DEG.map((elevationDeg) => ({ elevationDeg, timeMs, ...moments })),
  };
}

function generate(volume, { changes, cells = CELLS, previous = null, given = [] } = {}) {
  const storms = [
    [trackStorms, cells],
    [estimateStormHail, cells.storms.map(() => null)],
  ];
  const context = contextOf(volume, {
    changes,
    previous: previous && new Map([[trackCirculations, previous]]),
    given: [...storms, ...given],
  });
  const products = ['MD', 'DMD', 'TVS'].map((name) => CATALOGUE[name].generate(context)[0]);
  const [md, dmd, tvs] = products;
  return { products, md, dmd, tvs, table: combinedTable(context), history: context.tracked(trackCirculations) };
}

const tornadoAt = (rangeKm, sign = 1) => sum(rankine(90, rangeKm, 2, 25 * sign), rankine(90, rangeKm, 0.3, 20 * sign));
const TORNADO = makeVolume(tornadoAt(30));

describe('a tornadic mesocyclone', () => {
  it('is found by both algorithms and tied to its storm', () => {
    const { md, dmd, tvs, table } = generate(TORNADO);
    expect([md.code, dmd.code, tvs.code]).toEqual([141, 149, 61]);
    expect(md.features).toMatchObject([{ id: 0, stormId: 'A0', hasTvs: true, lowBase: true, motion: null }]);
    expect(tvs.features).toMatchObject([{ type: 'TVS', stormId: 'A0', baseOnLowestCut: true, topOnHighestCut: true }]);
    expect(distanceKm(tvs.features[0].position, positionAt(90, 30))).toBeLessThan(0.1);
    // A mesocyclone lies between its two peaks, which are level for some gates once coded in 0.5 m/s.
    expect(distanceKm(md.features[0].position, positionAt(90, 30))).toBeLessThan(1);
    // 0.262 km to each side: 20 x 0.262/0.3 + 25 x 0.262/2 = 20.7 m/s, coded as 20.5.
    expect(tvs.features[0].lldvKt).toBeCloseTo(79.7, 1);
    // The beam is 0.32 km up on the lowest cut and 5.27 km on the highest, and 0.52 km wide.
    expect(tvs.features[0].baseKft).toBeCloseTo(1.05, 1);
    expect(tvs.features[0].depthKft).toBeCloseTo(16.23, 1);
    expect(dmd.features[0].depthKm / dmd.features[0].baseRangeKm).toBeCloseTo(5.47 / 30, 3);
    expect(dmd.features[0].levels.map(({ tiltNumber }) => tiltNumber)).toEqual([1, 2, 3, 4, 5]);
    expect(dmd.features[0]).toMatchObject({ associatedTvs: 'Y', detectionStatus: '', overlapsLowerFeature: false });
    expect(tvs.storms.map(({ id }) => id)).toEqual(['A0']);
    const { rank } = md.features[0];
    expect(rank).toBeGreaterThanOrEqual(5);
    expect(table).toMatchObject([
      { id: 'A0', tvs: 'TVS', mesocyclone: String(rank) },
      { id: 'B0', tvs: null, mesocyclone: null },
    ]);
  });

  it('is found in half-degree radials, which the TDA averages to one degree', () => {
    const radials = { azimuthsDeg: azimuths(720, 11.25, 0.5), radialWidthDeg: 0.5 };
    const { md, tvs } = generate(makeVolume(patch(89, [-20, 20], 30, 31), radials));
    expect(tvs.features[0].maxShearMpsPerKm).toBeCloseTo(40 / 0.532, 0);
    // The MDA sees the radials as they come: 0.5° is 0.27 km here.
    expect(md.features).toMatchObject([{ baseDiameterKm: expect.closeTo(0.27) }]);
    expect(generate(makeVolume(tornadoAt(30), radials)).md.features).toHaveLength(1);
  });

  it('stays in DMD and the combined table when under the display rank', () => {
    const { md, dmd, table } = generate(TORNADO, { changes: { mda: { minDisplayRank: 25 } } });
    expect(md.features).toEqual([]);
    expect(table[0]).toMatchObject({ id: 'A0', mesocyclone: String(dmd.features[0].rank) });
    // It then does not raise its storm in the table, which only the TVS did.
    const withoutTvs = (minDisplayRank) =>
      generate(TORNADO, { changes: { mda: { minDisplayRank }, tda: { minReflectivityDbz: 41 } } }).table[0].id;
    expect([withoutTvs(3), withoutTvs(25)]).toEqual(['A0', 'B0']);
  });

  it('without a storm is a TVS but no mesocyclone', () => {
    const { md, tvs } = generate(TORNADO, { cells: { ...CELLS, storms: [] } });
    expect(md.features).toEqual([]);
    expect(tvs.features).toMatchObject([{ stormId: null }]);
    expect(generate(TORNADO, { changes: { tda: { maxStormDistanceKm: 5 } } }).tvs.features[0].stormId).toBeNull();
  });

  it("obeys each algorithm's own minimum reflectivity", () => {
    const counts = (changes) => {
      const { md, tvs } = generate(makeVolume(tornadoAt(30), { dbz: 5 }), { changes });
      return [md.features.length, tvs.features.length];
    };
    expect(counts({ mda: { minReflectivityDbz: 6 } })).toEqual([0, 1]);
    expect(counts({ tda: { minReflectivityDbz: 6 } })).toEqual([1, 0]);
  });

  it('is followed across tilts that lack a moment, and marked incomplete', () => {
    const tilts = TORNADO.tilts.with(1, { ...TORNADO.tilts[1], velocity: undefined });
    const { md, dmd, tvs } = generate({ ...TORNADO, tilts: tilts.with(2, { ...tilts[2], reflectivity: undefined }) });
    expect(dmd.elevations.map(({ elevationDeg }) => elevationDeg)).toEqual([0.5, 7, 10]);
    expect([md.features.length, tvs.features.length, md.incomplete, tvs.incomplete]).toEqual([1, 1, true, true]);
  });
});

describe('tracking', () => {
  const later = makeVolume((az, km) => tornadoAt(30)(az - 6, km), { minutes: 5 });

  it('gives the direction that it comes from, and can be replayed', () => {
    const { history } = generate(TORNADO);
    const before = structuredClone(history);
    const { md, dmd } = generate(later, { previous: history });
    expect(dmd.features[0]).toMatchObject({ id: 0, ageSeconds: 300 });
    // From 90° to 96° at 30 km is 3.14 km toward 183°.
    expect(dmd.averageSpeedMps).toBeCloseTo(10.47, 0);
    expect(md.averageMotion.directionDeg).toBeCloseTo(3);
    expect([md.features[0].past.length, md.features[0].forecast.length]).toEqual([1, 1]);
    expect(history).toEqual(before);
    expect(generate(later, { previous: history }).md).toEqual(md);
  });

  it('reports a stationary feature by one past position at its centre', () => {
    const again = (previous, minutes) =>
      generate({ ...TORNADO, stamp: { ...TORNADO.stamp, timeMs: minutes * 60_000 } }, { previous });
    const [feature] = again(again(again(null, 0).history, 3).history, 6).md.features;
    expect(feature).toMatchObject({ past: [feature.position], forecast: [] });
  });
});

it('sets overlapping features aside only while the filter is on', () => {
  const detection = findColumns(contextOf(TORNADO));
  const doubled = { ...detection, columns: [detection.columns[0], detection.columns[0].slice(1)] };
  const counts = (overlapFilter) => {
    const { md, dmd } = generate(TORNADO, { changes: { mda: { overlapFilter } }, given: [[findColumns, doubled]] });
    return [md.features, md.overlappingFeatures, dmd.features.filter((f) => f.overlapsLowerFeature)].map(
      (f) => f.length,
    );
  };
  expect(counts(true)).toEqual([1, 1, 1]);
  expect(counts(false)).toEqual([2, 0, 1]);
});

it('makes "nothing found" editions', () => {
  for (const volume of [makeVolume(() => 10), makeVolume(() => 0, { azimuthsDeg: [] })]) {
    const { md, dmd, tvs } = generate(volume);
    expect(md).toMatchObject({ features: [], averageMotion: null, settings: { minDisplayRank: 3 } });
    expect(dmd).toMatchObject({ features: [], averageSpeedMps: null, lastElevation: true });
    expect(tvs).toMatchObject({ features: [], tvsOverflow: false, adaptationPages: [expect.any(Array)] });
  }
});

/** A north-south line 15 km east of the radar, where a west wind of 25 m/s meets an east wind of 10 within 1 km. */
function gustFront(azimuthDeg, rangeKm) {
  const { eastKm: eastward } = positionAt(azimuthDeg, 1);
  return eastward * (7.5 - 17.5 * Math.tanh(2 * (eastward * rangeKm - 15)));
}

it.each([
  ['an anticyclonic tornado', tornadoAt(30, -1)],
  ['a gust front along a radial', (az, km) => (km > 15 && az > 45 && az < 135 ? Math.sign(az - 90) * 20 : 0)],
  ['a gust front that crosses the radials at every angle', gustFront],
])('finds no TVS in %s', (_, windAt) => {
  expect(generate(makeVolume(windAt, { kind: 'tdwr' })).tvs.features).toEqual([]);
});

it("filters an unfolding error out of a TDWR's velocity only", () => {
  const count = (kind) => generate(makeVolume(patch(90, [40, 40, 40], 30, 31), { kind })).tvs.features.length;
  expect([count('tdwr'), count('wsr88d')]).toEqual([0, 1]);
});

it.each(['min', 'max', 'alternating'])('gives finite numbers on noise with every parameter at its %s', (end) => {
  const extreme = (entry, index) => {
    const value = entry[end] ?? (index % 2 ? entry.min : entry.max);
    return entry.kind === 'switch' ? !entry.default : entry.kind === 'list' ? [value] : value;
  };
  const extremesOf = (table) =>
    Object.fromEntries(Object.entries(table).map(([key, entry], i) => [key, extreme(entry, i)]));
  const changes = {
    mda: extremesOf(tableOf('mda')),
    tda: extremesOf(tableOf('tda')),
    velocityFilter: extremesOf(tableOf('velocityFilter')),
  };
  const noise = (az, km) => 60 * ((Math.sin(az * 12.9898 + km * 78.233) * 43758.5453) % 1);
  const numbers = [];
  JSON.stringify(generate(makeVolume(noise, { kind: 'tdwr', gateCount: 60 }), { changes }).products, (_, value) => {
    if (typeof value === 'number') numbers.push(value);
    return value;
  });
  expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
});

it('makes no edition of a scan without tilts', () => {
  expect(generate({ ...TORNADO, tilts: [] }).products).toEqual([undefined, undefined, undefined]);
});
