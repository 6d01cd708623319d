import { describe, expect, it } from 'vitest';
import { convergenceFinder } from '../../../src/algorithms/mda/convergence';
import { findFeatures2d } from '../../../src/algorithms/mda/features-2d';
import { strengthRank } from '../../../src/algorithms/mda/rank';
import { findSegments, makeSegment } from '../../../src/algorithms/mda/segments';
import { fusePair, measureGroup } from '../../../src/algorithms/mda/shape';
import { distanceKm, positionAt } from '../../../src/radar/geometry';
import { azimuths, makeGrid, patch, rankine, sum } from '../velocity/fields';

describe('strength rank', () => {
  it.each([
    [30, 6, 0, 50, 5],
    [29.5, 6, 0, 50, 4],
    [60, 5.9, 0, 50, 4],
    [10, 1, 30, 50, 5],
    [9.5, 50, 9.5, 50, 0],
    [22.5, 3, 0, 200, 5],
    [22.5, 3, 0, 300, 5],
    [26.25, 4.5, 0, 150, 5],
    [26, 4.5, 0, 150, 4],
    [0, 0, 200, 50, 25],
  ])('%d m/s at %d m/s/km, %d gate to gate, at %d km is rank %d', (delta, shear, gateToGate, km, rank) => {
    expect(strengthRank(delta, shear, gateToGate, km)).toBe(rank);
  });
});

describe('shear segments', () => {
  /** The segments of one circle that holds only this profile. */
  const segmentsOf = (profile, rangeKm, firstDegree = 100) => {
    const valueAt = (az, km) => (km === rangeKm ? (profile[(Math.floor(az) - firstDegree + 360) % 360] ?? NaN) : NaN);
    return findSegments(makeGrid(valueAt, { gateLengthKm: 5, gateCount: 40 }));
  };
  const spans = (...args) => segmentsOf(...args).map(({ startMps, endMps }) => [startMps, endMps]);

  it('measures a rise', () => {
    const [segment] = segmentsOf([-15, -5, 8, 15], 50);
    expect(segment).toMatchObject({ startDeg: 100.5, endDeg: 103.5, gateToGateMps: 13, rank: 5 });
    expect(segment.shearMpsPerKm).toBeCloseTo(30 / 2.618, 2);
  });

  it('ignores anticyclonic shear', () => expect(spans([15, 8, -5, -15], 50)).toEqual([]));

  it('looks 3 further radials ahead at 50 km', () => {
    expect(spans([-10, 10, 9, 9, 9, 20], 50)).toEqual([[-10, 20]]);
    expect(spans([-10, 10, 9, 9, 9, 9, 20], 50)).toEqual([
      [-10, 10],
      [9, 20],
    ]);
  });

  it('takes no gate-to-gate rise across a missing gate', () => {
    expect(segmentsOf([-20, NaN, 18, 20], 50)).toMatchObject([{ startMps: -20, endMps: 20, gateToGateMps: 2 }]);
  });

  it('abandons a spike that falls back within the look-ahead', () => {
    expect(spans([0, 30, 0], 50)).toEqual([]);
    expect(spans([0, 30, 5, 0], 50)).toEqual([]);
    expect(spans([0, 30, 5, 5, 0], 50)).toEqual([[0, 30]]);
  });

  it('takes the gate-to-gate rise only from steps that set a new peak', () => {
    expect(segmentsOf([-20, -10, 0, 10, -15, 8, 20], 50)).toMatchObject([{ endMps: 20, gateToGateMps: 12 }]);
  });

  it('finds a segment across the first radial once', () => {
    expect(spans([-30, -15, 0, 15, 30], 50, 358)).toEqual([[-30, 30]]);
  });

  it('cuts a segment longer than 10 km to its core', () => {
    // Steps of 1.75 km: 1 m/s is under the lowest shear threshold, 15 m/s is over it.
    expect(spans([-18, -17, -16, -15, 0, 15, 16, 17, 18], 100)).toEqual([[-15, 15]]);
    expect(spans([-28, -27, -26, -25, NaN, 25, 26, 27, 28], 100)).toEqual([[-25, 25]]);
  });

  it('gives a core of under 10 m/s the rank of its shear threshold', () => {
    // The step of 7 m/s has 4 m/s/km. The whole rises 33 m/s over 10.5 km.
    expect(segmentsOf([0, 5, 10, 17, 22, 28, 33], 100)).toMatchObject([{ startMps: 10, endMps: 17, rank: 1 }]);
  });
});

describe('fusing two segments at 50 km', () => {
  const arc = (startDeg, endDeg, startMps, endMps) =>
    makeSegment({ gate: 1, rangeKm: 50, startDeg, endDeg, startMps, endMps, gateToGateMps: 5 });

  it('runs from the lowest start to the highest end', () => {
    expect(fusePair(arc(10, 12, -20, 0), arc(16, 18, -5, 25))).toMatchObject({ startDeg: 10, endDeg: 18, endMps: 25 });
  });

  it('keeps the stronger if that is too long or backward, and neither of two equals that are too long', () => {
    const strong = arc(20, 22, -5, 25);
    expect(fusePair(arc(10, 12, -20, 0), strong)).toBe(strong);
    expect(fusePair(strong, { ...arc(26, 28, -20, 0), gateToGateMps: 9 })).toEqual({ ...strong, gateToGateMps: 9 });
    expect(fusePair(arc(10, 12, -20, 10), strong)).toBeNull();
  });
});

describe('measuring a group of segments', () => {
  const arc = (gate, startDeg, endDeg, startMps, endMps) =>
    makeSegment({ gate, rangeKm: 50 + gate / 2, startDeg, endDeg, startMps, endMps, gateToGateMps: 5 });

  it('fuses segments at one range in pairs, so that a third counts toward the four needed', () => {
    const [near, far] = [arc(0, 10, 18, -20, 20), arc(2, 10, 18, -20, 20)];
    const middle = [arc(1, 10, 12, -20, 0), arc(1, 13, 15, -10, 10), arc(1, 16, 18, 0, 20)];
    expect(measureGroup([near, ...middle, far], 0.5)).not.toBeNull();
    expect(measureGroup([near, ...middle.slice(1), far], 0.5)).toBeNull();
  });
});

describe('2D features', () => {
  it('measures a couplet worked by hand', () => {
    const features = findFeatures2d(makeGrid(patch(100, [-20, -8, 8, 20], 40, 41)));
    expect(features).toHaveLength(1);
    // Of equal means of three the farthest counts: at 40.75 km, where 3° span 2.133 km.
    expect(features[0]).toMatchObject({ rotationMps: 20, gateToGateMps: 16, rank: 7 });
    expect(features[0].azimuthDeg).toBeCloseTo(102);
    expect(features[0].diameterKm).toBeCloseTo(2.133, 2);
    expect(features[0].shearMpsPerKm).toBeCloseTo(40 / 2.133, 1);
    expect(features[0].heightKm).toBeCloseTo(0.463, 2);
  });

  it('needs 1 km of radial extent, at most twice the diameter, below 12 km', () => {
    const count = (farKm, options) => findFeatures2d(makeGrid(patch(100, [-20, -8, 8, 20], 40, farKm), options)).length;
    expect([count(40.75), count(44), count(45)]).toEqual([0, 1, 0]);
    expect([count(41, { elevationDeg: 16.9 }), count(41, { elevationDeg: 18 })]).toEqual([1, 0]);
  });

  it.each([
    [135, 0.5],
    [0, 0.5],
    [0, 211.5],
    [211, 211.5],
  ])('finds a Rankine vortex at %d° in a scan from %d°', (centreDeg, firstDeg) => {
    const features = findFeatures2d(
      makeGrid(rankine(centreDeg, 40, 2.5, 25), { azimuthsDeg: azimuths(364, firstDeg) }),
    );
    expect(features).toHaveLength(1);
    expect(distanceKm(features[0].position, positionAt(centreDeg, 40))).toBeLessThan(0.5);
    expect(Math.abs(features[0].diameterKm - 5)).toBeLessThan(0.7);
    expect(Math.abs(features[0].rotationMps - 25)).toBeLessThan(1);
    expect(features[0].rank).toBe(8);
  });

  it('keeps a mesocyclone whose tornado is the faster, wherever it lies between the radials', () => {
    for (const offsetDeg of [0, 0.2, 0.4, 0.6, 0.8]) {
      const centre = [135 + offsetDeg, 25];
      const flow = sum(rankine(...centre, 2, 20), rankine(...centre, 0.2, 70));
      const [strongest] = findFeatures2d(makeGrid(flow, { gateLengthKm: 0.15 }));
      expect(distanceKm(strongest.position, positionAt(...centre))).toBeLessThan(0.5);
      expect(strongest.rank).toBeGreaterThan(10);
    }
  });

  it('finds nothing at the centre of an anticyclone', () => {
    const features = findFeatures2d(makeGrid(rankine(135, 40, 2.5, -25)));
    expect(features.filter(({ position }) => distanceKm(position, positionAt(135, 40)) < 2.5)).toEqual([]);
  });

  it('keeps two cores apart that weaker shear joins', () => {
    const strong = [-25, -15, -5, 5, 15, 25];
    const weak = strong.map((mps) => mps / 2.5);
    const features = findFeatures2d(
      makeGrid(sum(patch(100, strong, 40, 41), patch(100, weak, 41.25, 42.75), patch(100, strong, 43, 44))),
    );
    expect(features.map(({ rangeKm, rank }) => [Math.floor(rangeKm), rank])).toEqual([
      [40, 9],
      [43, 9],
    ]);
  });
});

describe('convergence', () => {
  const feature = { azimuthDeg: 90, rangeKm: 40, diameterKm: 4 };
  const ramp = (centreKm, mps) =>
    makeGrid((_, km) => (Math.abs(centreKm - km) > 2 ? NaN : mps * Math.max(-1, Math.min(1, centreKm - km))));

  it('is the drop in velocity along the radials near a feature', () => {
    expect(convergenceFinder(ramp(43, 8))(feature)).toBeCloseTo(16);
  });

  it('leaves out divergence, drops under 5 m/s, and runs beyond the radius plus 2 km', () => {
    for (const grid of [ramp(40, -8), ramp(40, 2), ramp(44.5, 8)]) expect(convergenceFinder(grid)(feature)).toBe(0);
  });

  it('continues a run across a plateau', () => {
    const step = (km) => 8 * Math.min(1, Math.max(0, km));
    const grid = makeGrid((_, km) => (km < 37 || km > 44 ? NaN : step(39 - km) - step(km - 42)));
    expect(convergenceFinder(grid)(feature)).toBeCloseTo(16);
  });

  it('trims a long, gentle fall to the part that exceeds 1 m/s/km', () => {
    // 6 m/s within 1 km, on a slope of 0.5 m/s/km: trimmed to 12 km or just under, it falls almost 12 m/s.
    const grid = makeGrid((_, km) => 0.5 * (40 - km) + 6 * Math.max(-0.5, Math.min(0.5, 40 - km)));
    expect(convergenceFinder(grid)({ ...feature, diameterKm: 10 })).toBeCloseTo(11.9, 0);
  });
});
