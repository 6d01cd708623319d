import { describe, expect, it } from 'vitest';
import { classifyColumns } from '../../../src/algorithms/mda/circulations';
import { findMembers, linkColumns } from '../../../src/algorithms/mda/features-3d';
import { depthKmOf, rateColumn, strengthIndex } from '../../../src/algorithms/mda/strength';
import { makeGrid, rankine } from '../velocity/fields';

/** At 57.3 km the beam is 1 km wide. */
const member = (cut, heightKm, rank, more = {}) => ({
  cut,
  heightKm,
  rank,
  rangeKm: 57.3,
  diameterKm: 4,
  position: { eastKm: 0, northKm: 57.3 },
  convergenceMps: null,
  ...more,
});
const east = (eastKm) => ({ position: { eastKm, northKm: 57.3 } });
const column = (heightsKm, ranks, more = {}, firstCut = 0) =>
  heightsKm.map((heightKm, index) => member(firstCut + index, heightKm, ranks[index], more));

describe('linking cuts', () => {
  const links = (...cuts) => linkColumns(cuts).map((linked) => linked.map(({ position }) => position.eastKm));

  it('links consecutive cuts within 8 km, upward only', () => {
    expect(links([member(0, 1, 5)], [member(1, 2, 5, east(8))], [member(2, 3, 5, east(16.1))])).toEqual([[0, 8]]);
    expect(links([member(0, 1, 5)], [], [member(2, 3, 5)])).toEqual([]);
    expect(links([member(0, 1, 5)], [member(1, 0.9, 5)])).toEqual([]);
  });

  it('prefers the smaller radius, and within a radius the stronger', () => {
    const upper = [member(1, 2, 9, east(2.5)), member(1, 2, 5, east(1.9)), member(1, 2, 3, east(0.1))];
    expect(links([member(0, 1, 5)], upper)).toEqual([[0, 1.9]]);
  });

  it('gives a contested feature to the nearer, and the other its next choice', () => {
    const lower = [member(0, 1, 9), member(0, 1, 2, east(2))];
    expect(links(lower, [member(1, 2, 5, east(1.5)), member(1, 2, 5, east(-4))])).toEqual([
      [0, -4],
      [2, 1.5],
    ]);
  });

  it('ignores features within 5 km of the radar', () => {
    const found = (rangeKm) => findMembers(makeGrid(rankine(90, rangeKm, 0.8, 25), { gateLengthKm: 0.15 }), 0).length;
    expect([found(4), found(6)]).toEqual([0, 1]);
  });
});

describe('strength', () => {
  it('is the highest rank with a core 3 km deep', () => {
    const members = column([1, 2, 3.1, 4, 9], [9, 8, 7, 6, 1]);
    expect(rateColumn(members, 10, false)).toMatchObject({ rank: 7, rankType: '' });
    expect(depthKmOf(members)).toBeCloseTo(9);
    // The rank-1 core is cut at 8 km: 8 - 1 + 0.5.
    expect(rateColumn(members, 10, false).stormRelativeDepthPercent).toBeCloseTo(75);
  });

  it("gives tracking the base of a weak rank's own core, and of a mesocyclone's rank-1 core", () => {
    const coreBaseKm = (rank) => rateColumn(column([1, 4, 7], [1, rank, rank]), null, false).coreBaseKm;
    expect([coreBaseKm(4), coreBaseKm(5)]).toEqual([4, 1]);
  });

  it('uses only the lowest run, and needs its base at or below 5 km', () => {
    expect(rateColumn(column([1, 1.5, 2, 3, 6], [8, 8, 2, 8, 8]), null, false).rank).toBe(2);
    expect([5, 5.1].map((baseKm) => rateColumn(column([baseKm, 7.5], [8, 8]), null, false).rank)).toEqual([8, 0]);
  });

  it('lets one member be a core where the beam is 3 km wide', () => {
    const rankAt = (rangeKm) => rateColumn(column([3, 6], [9, 2], { rangeKm }), null, false).rank;
    expect([rankAt(170), rankAt(175)]).toEqual([2, 9]);
  });

  it('takes a low core that is over a quarter of the storm deep', () => {
    const members = column([1, 2, 4], [9, 8, 4]);
    const low = rateColumn(members, 7.9, false);
    expect(low).toMatchObject({ rank: 8, rankType: 'L' });
    expect(low.stormRelativeDepthPercent).toBeCloseTo(25.3, 1);
    expect(rateColumn(members, 8.1, false)).toMatchObject({ rank: 4, rankType: '' });
    expect(rateColumn(members, null, false)).toMatchObject({ rank: 4, rankType: '' });
  });

  it('finds a shallow mesocyclone only when asked, and only on the lowest cut', () => {
    expect(rateColumn(column([0.5, 1], [6, 7]), 12, true)).toMatchObject({ rank: 6, rankType: 'S' });
    expect(rateColumn(column([0.5, 1], [6, 7]), 12, false).rank).toBe(0);
    expect(rateColumn(column([0.5, 1], [4, 7]), 12, true).rank).toBe(0);
    expect(rateColumn(column([0.5, 1], [6, 7], {}, 1), 12, true).rank).toBe(0);
  });
});

describe('MSI', () => {
  it('tapers to the ground from the lowest cut, and not at all above the top cut', () => {
    // Mean rank times mean density. 0-2 km: 5 x 1.065; 2-4 km: 10 x 0.88.
    expect(strengthIndex(column([2, 4], [10, 10]), [1.8, 3.8], 0)).toBeCloseTo(7062.5);
    // From a radar 2 km up: 5 x 0.88 and 10 x 0.715.
    expect(strengthIndex(column([2, 4], [10, 10]), [1.8, 3.8], 2)).toBeCloseTo(5775);
  });

  it('stops at 8 km', () => {
    // Rank 6 at 8 km. 0-6 km: 5 x 0.9; 6-8 km: 8 x 0.53, with the density at 10 km.
    expect(strengthIndex(column([6, 10], [10, 2]), [5.8, 9.8], 0)).toBeCloseTo((1000 * (6 * 4.5 + 2 * 4.24)) / 8);
  });

  it('ends the top taper at 8 km', () => {
    // 0-4 km: 5 x 0.975; 4-6 km: 10 x 0.715; 6-8 km: 5 x 0.58.
    expect(strengthIndex(column([4, 6], [10, 10]), [3.8, 5.8, 20], 0)).toBeCloseTo((19_500 + 14_300 + 5800) / 8);
  });

  it('tapers midway to the cuts below and above', () => {
    // The midway angles, 0.8° and 4.8°, are 1.013 and 5.008 km up.
    const expected = (1000 * (0.987 * 5 * 1.017 + 2 * 8.8 + 1.008 * 5 * 0.752)) / 3.995;
    expect(strengthIndex(column([2, 4], [10, 10], {}, 1), [-0.2, 1.8, 3.8, 5.8], 0)).toBeCloseTo(expected, -1);
  });
});

describe('classifying', () => {
  const storm = (id, eastKm, depthKm = 12) => ({ id, depthKm, ...east(eastKm) });
  const feature = (eastKm, cut, rank) => column([1, 4], [rank, rank], east(eastKm), cut);
  const classify = (columns, storms = [storm('A0', 0)]) =>
    classifyColumns(columns, { elevationsDeg: [0.5, 1, 2, 3, 4], radarHeightKm: 0, storms }, { detectShallow: false });
  const hidden = (...columns) => classify(columns).flatMap(({ overlapping, rank }) => (overlapping ? [rank] : []));

  it('hides the feature based on the higher cut, even the stronger', () => {
    expect(hidden(feature(0, 0, 2), feature(3.9, 1, 9))).toEqual([9]);
    expect(hidden(feature(0, 0, 2), feature(4, 1, 9))).toEqual([]);
  });

  it('hides the weaker on one cut, except on the lowest two', () => {
    expect(hidden(feature(0, 2, 2), feature(1, 2, 9))).toEqual([2]);
    expect(hidden(feature(0, 1, 2), feature(1, 1, 9))).toEqual([]);
  });

  it('lets a hidden feature hide no other', () => {
    expect(hidden(feature(0, 0, 3), feature(3, 1, 4), feature(6, 2, 5))).toEqual([4]);
  });

  it('takes the nearest storm within 20 km and drops features without one', () => {
    const features = classify(
      [feature(4, 0, 5), feature(29, 0, 6), feature(30.1, 0, 7)],
      [storm('B0', 10), storm('A0', 0)],
    );
    expect(features.map(({ rank, stormId }) => `${rank} ${stormId}`)).toEqual(['6 B0', '5 A0']);
  });

  it('measures storm depth by the first ten cells', () => {
    const storms = Array.from({ length: 15 }, (_, index) => storm(`S${index}`, index, index < 10 ? 8 : 1));
    expect(classify([feature(0, 0, 5)], storms)[0].stormRelativeDepthPercent).toBeCloseTo(50);
  });

  it('averages convergence by layer', () => {
    const members = [10, 14, 0, 7].map((convergenceMps, cut) => member(cut, 0.9 * (cut + 1), 5, { convergenceMps }));
    expect(classify([members])).toMatchObject([{ lowConvergenceMps: 12, midConvergenceMps: 3.5 }]);
  });

  it('has no convergence only for a layer below its base', () => {
    const layers = (heightsKm) => classify([column(heightsKm, [5, 5], { convergenceMps: 8 })]);
    expect(layers([1, 5])).toMatchObject([{ lowConvergenceMps: 8, midConvergenceMps: 0 }]);
    expect(layers([3, 6])).toMatchObject([{ lowConvergenceMps: null, midConvergenceMps: 8 }]);
  });
});
