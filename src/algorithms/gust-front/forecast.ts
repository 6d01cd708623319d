import type { Position } from '../../radar/geometry';
import { positionAfter, type Velocity } from '../../radar/vector';
import { rightNormals, smoothed } from './curve';
import type { TrackedFront } from './tracking';

export const FORECAST_MINUTES = [10, 20] as const;

/** Directions come from a smoother curve than the front's own, since a forecast enlarges every bend. */
const SMOOTHING_PASSES = 16;
const NORMAL_REACH_POINTS = 6;

/** Each point moves at a right angle to the front, so an outflow's arc grows. */
export function pointVelocities({ points }: TrackedFront): Velocity[] {
  return rightNormals(smoothed(points, SMOOTHING_PASSES), NORMAL_REACH_POINTS).map(({ east, north }, index) => ({
    eastMps: east * points[index].speedMps,
    northMps: north * points[index].speedMps,
  }));
}

/** Where a tracked front will be. Points that would overtake one another, inside a bend, are left out. */
export function forecastCurve(front: TrackedFront, elapsedMs: number): Position[] {
  const velocities = pointVelocities(front);
  const curve: Position[] = [];
  front.points.forEach((point, index) => {
    const next = positionAfter(point, velocities[index], elapsedMs);
    const last = curve.at(-1);
    const { east, north } = point.normal;
    if (!last || (next.northKm - last.northKm) * east - (next.eastKm - last.eastKm) * north > 0) curve.push(next);
  });
  return smoothed(curve, 2);
}
