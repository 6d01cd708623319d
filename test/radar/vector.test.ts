import { expect, it } from 'vitest';
import { motionOf, positionAfter, velocityBetween, velocityOf } from '../../src/radar/vector';

it('reports the direction that a wind comes from, in knots', () => {
  expect(motionOf({ eastMps: 10, northMps: 0 })).toEqual({ directionDeg: 270, speedKt: expect.closeTo(19.44) });
  expect(motionOf({ eastMps: -3, northMps: -3 }).directionDeg).toBeCloseTo(45);
});

it('turns a south wind of 36 kt into 18.52 m/s toward the north', () => {
  expect(velocityOf({ directionDeg: 180, speedKt: 36 })).toEqual({
    eastMps: expect.closeTo(0),
    northMps: expect.closeTo(18.52),
  });
});

it('relates displacement, velocity and time', () => {
  const [start, end, velocity] = [
    { eastKm: 1, northKm: 2 },
    { eastKm: 4, northKm: -4 },
    { eastMps: 10, northMps: -20 },
  ];
  expect(positionAfter(start, velocity, 300_000)).toEqual(end);
  expect(velocityBetween(start, end, 300_000)).toEqual(velocity);
});
