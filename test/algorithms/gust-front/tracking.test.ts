import { describe, expect, test } from 'vitest';
import { arrivalAt } from '../../../src/algorithms/gust-front/arrival';
import { detectGustFronts } from '../../../src/algorithms/gust-front/detect';
import { forecastCurve } from '../../../src/algorithms/gust-front/forecast';
import { NO_FRONT_TRACKS, trackGustFronts } from '../../../src/algorithms/gust-front/tracking';
import { distanceKm, positionAt } from '../../../src/radar/geometry';
import { motionOf, speedMpsOf } from '../../../src/radar/vector';
import { cutOf, PARAMETERS, ring, straight } from './scenes';

/** The fronts of each cut, as a scene moves. A cut is a minute, or `[minute, changes to the scene]`. */
function follow(scene, speedMps, cuts) {
  let tracks = NO_FRONT_TRACKS;
  return cuts.map((cut, index) => {
    const [minute, changes] = [cut].flat();
    const fields = cutOf({ ...scene, movedKm: speedMps * minute * 0.06, seed: index + 1, ...changes });
    const result = trackGustFronts(detectGustFronts(fields, PARAMETERS), minute * 60_000, tracks, PARAMETERS);
    tracks = result.tracks;
    return result.fronts;
  });
}

const WESTERLY = { front: straight(270, 25, 270) };
const westerly = follow(WESTERLY, 10, [0, 1, 2, 3]);
/** It is 23.2 km west of the radar. */
const [tracked] = westerly[3];

describe('tracking', () => {
  test('a first detection is given without motion, and the next keeps its id and has one', () => {
    expect(westerly[0]).toMatchObject([{ id: 1, trackedMs: 0, velocity: null }]);
    expect(westerly[1]).toMatchObject([{ id: 1, trackedMs: 60_000 }]);
    expect(speedMpsOf(tracked.velocity)).toBeCloseTo(10, -0.2);
    expect(motionOf(tracked.velocity).directionDeg).toBeCloseTo(270, -1);
  });

  test("a WSR-88D's cuts, ten minutes apart", () => {
    const [, [front]] = follow({ front: straight(30, 40, 20) }, 18, [0, 10]);
    expect(speedMpsOf(front.velocity)).toBeCloseTo(18, 0);
    expect(motionOf(front.velocity).directionDeg).toBeCloseTo(20, -1);
  });

  test('a front that one cut misses is not shown there, and then goes on', () => {
    const cuts = follow(WESTERLY, 10, [0, 1, [2, { front: null }], 3]);
    expect(cuts[2]).toEqual([]);
    expect(cuts[3]).toMatchObject([{ id: 1, trackedMs: 180_000 }]);
  });

  test.each([
    ['after a long gap', 1, 30],
    ['farther than a front can move', 70, 1],
  ])('no motion is taken %s', (_, speedMps, minute) => {
    expect(follow(WESTERLY, speedMps, [0, minute])[1]).toMatchObject([{ id: 2, velocity: null }]);
  });

  test('a thin line that stands still is dropped, but still convergence is kept', () => {
    expect(follow({ ...WESTERLY, gainMps: 0 }, 0, [0, 5, 10]).map((fronts) => fronts.length)).toEqual([1, 0, 0]);
    expect(follow(WESTERLY, 0, [0, 5]).map((fronts) => fronts.length)).toEqual([1, 1]);
  });

  test('a faint line is given only where it continues a front', () => {
    const faint = { front: straight(270, 25, 270, 2), gainMps: 0, lineDb: 9 };
    expect(follow(faint, 10, [0, 2])).toEqual([[], []]);
    expect(follow(WESTERLY, 10, [0, [2, faint]])[1]).toMatchObject([{ id: 1, isFaint: true }]);
  });
});

describe('forecasts', () => {
  test('a straight front moves 12 km in 20 minutes at 10 m/s', () => {
    const middle = forecastCurve(tracked, 1_200_000).filter(({ northKm }) => Math.abs(northKm) < 12);
    expect(middle.length).toBeGreaterThan(20);
    for (const { eastKm } of middle) expect(eastKm).toBeCloseTo(-11.2, -0.5);
  });

  test('a ring of outflow grows', () => {
    const [front] = follow({ front: ring(120, 30, 10) }, 10, [0, 2, 4])[2];
    const radiiKm = forecastCurve(front, 600_000).map((point) => distanceKm(point, positionAt(120, 30)));
    expect(radiiKm.length).toBeGreaterThan(60);
    for (const radiusKm of radiiKm) expect(radiusKm).toBeCloseTo(18.4, -0.5);
    expect(speedMpsOf(front.velocity)).toBeCloseTo(10, -0.5);
  });

  test('arrival, gain and the wind on each side', () => {
    const { inMs, gainMps, windAhead, windBehind } = arrivalAt(tracked, { eastKm: -14.2, northKm: 3 }, PARAMETERS);
    expect(inMs / 60_000).toBeCloseTo(15, -0.4);
    expect(gainMps).toBeCloseTo(12, -0.4);
    expect(windAhead).toEqual({ eastMps: expect.closeTo(3, -0.3), northMps: expect.closeTo(4, -0.3) });
    expect(windBehind).toEqual({ eastMps: expect.closeTo(15, -0.3), northMps: expect.closeTo(4, -0.3) });
  });

  test.each([
    ['behind it', -30, 0],
    ['beyond its end', -15, 35],
    ['more than 30 minutes ahead', 5, 0],
  ])('no arrival at a place %s', (_, eastKm, northKm) => {
    expect(arrivalAt(tracked, { eastKm, northKm }, PARAMETERS)).toBeNull();
  });

  test('no second arrival from the lagging end of a ring whose other end has passed', () => {
    // A spiral that spreads at 8 m/s. Due north, its ends overlap at 10 km and 14 km.
    const points = Array.from({ length: 91 }, (_, index) => {
      const azimuthDeg = 20 - (400 * index) / 90;
      const { eastKm: east, northKm: north } = positionAt(azimuthDeg, 1);
      const place = positionAt(azimuthDeg, 10 + 4 * Math.min(1, Math.max(0, (index - 15) / 60)));
      return { ...tracked.points[0], ...place, normal: { east, north }, speedMps: 8 };
    });
    const arrivalNorth = (northKm) => arrivalAt({ ...tracked, points }, { eastKm: 0, northKm }, PARAMETERS);
    expect(arrivalNorth(12)).toBeNull();
    expect(arrivalNorth(16)).not.toBeNull();
  });

  test('no arrival before a front is tracked', () => {
    expect(arrivalAt(westerly[0][0], { eastKm: -20, northKm: 0 }, PARAMETERS)).toBeNull();
  });
});
