import { expect, it } from 'vitest';
import { forecastOf, rightMoverVelocity, trackFeatures } from '../../../src/algorithms/mda/tracking';
import { motionOf } from '../../../src/radar/vector';

const CALM = { eastMps: 0, northMps: 0 };
const seen = (eastKm, northKm = 0, coreBaseKm = 1, rankType = '') => ({
  position: { eastKm, northKm },
  coreBaseKm,
  rankType,
});
const run = (volumes, minutes = 5, stormMotion = CALM, start = null) =>
  volumes.reduce((state, list, index) => trackFeatures(list, index * minutes * 60_000, state, stormMotion), start);
const ids = (...args) => run(...args).tracks.map(({ id }) => id);

it('averages each displacement with the motion before it', () => {
  const [track] = run([[seen(0)], [seen(3)], [seen(9)]]).tracks;
  expect(track).toMatchObject({ id: 0, firstSeenMs: 0, motion: { eastMps: 15, northMps: 0 } });
  expect(track.past.map(({ eastKm }) => eastKm)).toEqual([3, 0]);
  expect(forecastOf(track).map(({ eastKm }) => eastKm)).toEqual([13.5, 18]);
});

it('keeps ten past positions, and forecasts six once it has five', () => {
  const lengths = [1, 5, 6, 14].map((count) => {
    const [track] = run(Array.from({ length: count }, (_, step) => [seen(3 * step)])).tracks;
    return `${track.past.length}/${forecastOf(track).length}`;
  });
  expect(lengths).toEqual(['0/0', '4/4', '5/6', '10/6']);
});

it('forecasts nothing at 2.5 m/s', () => {
  expect([0.75, 0.8].map((km) => forecastOf(run([[seen(0)], [seen(km)]]).tracks[0]).length)).toEqual([0, 1]);
});

it('refuses over 2 km a minute, or a core base 3 km higher', () => {
  expect(ids([[seen(0)], [seen(10, 0, 4)]])).toEqual([0]);
  expect(ids([[seen(0)], [seen(10.5)]], 5, { eastMps: 30, northMps: 0 })).toEqual([1]);
  expect(ids([[seen(0)], [seen(1, 0, 4.1)]])).toEqual([1]);
});

it('applies the speed limit to the averaged motion', () => {
  // Steps of 4 and then 12 km in five minutes average 1.6 km a minute.
  expect(ids([[seen(0)], [seen(4)], [seen(16)]])).toEqual([0]);
  expect(ids([[seen(0)], [seen(9)], [seen(21)]])).toEqual([1]);
});

it('does not track shallow features', () => {
  expect(ids([[seen(0, 0, 1, 'S')], [seen(0)]])).toEqual([1]);
  expect(ids([[seen(0)], [seen(0, 0, 1, 'S')]])).toEqual([1]);
});

it('turns a right mover 30° at 75% of the speed, and from 15 m/s 20° at 80%', () => {
  const motion = (eastMps) => motionOf(rightMoverVelocity({ eastMps, northMps: 0 }));
  expect(motion(10)).toEqual({ directionDeg: expect.closeTo(300), speedKt: expect.closeTo(14.58) });
  expect(motion(15)).toEqual({ directionDeg: expect.closeTo(290), speedKt: expect.closeTo(23.33) });
});

it('forgets after 15 minutes, and continues nothing in a volume that is not later', () => {
  expect([15, 15.1, 0, -5].map((minutes) => ids([[seen(0)], [seen(0)]], minutes)[0])).toEqual([0, 1, 1, 1]);
});

it("projects a new feature by the tracked features' mean, or else as a right mover", () => {
  const eastward = { eastMps: 20, northMps: 0 };
  expect(ids([[seen(0)], [seen(0), seen(6.5), seen(4.5, -1.6)]], 5, eastward)).toEqual([1, 2, 0]);
  const volumes = [[seen(0, 50)], [seen(-3, 50), seen(0)], [seen(6), seen(0), seen(-3)]];
  expect(ids(volumes, 5, eastward)).toEqual([2, 3, 1]);
});

it('gives a contested feature to the nearer track', () => {
  expect(ids([[seen(0), seen(3)], [seen(2)]])).toEqual([1]);
});

it('cycles IDs after 999, passing those still in use', () => {
  const first = run([[seen(0)]]);
  const next = trackFeatures([seen(40), seen(80), seen(0)], 60_000, { ...first, nextId: 999 }, CALM);
  expect(next.tracks.map(({ id }) => id)).toEqual([999, 1, 0]);
});
