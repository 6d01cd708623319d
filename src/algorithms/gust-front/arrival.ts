import { distanceKm, rangeKmOf, type Position } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import { speedMpsOf, type Velocity } from '../../radar/vector';
import { around, mean, moved, quantile } from './curve';
import { pointVelocities } from './forecast';
import type { GustFrontParameters } from './parameters';
import type { TrackedFront, TrackedPoint } from './tracking';

/** A front's passage over one place. */
export interface FrontArrival {
  /** After the front's cut. */
  inMs: number;
  gainMps: number | null;
  /** The wind at beam height on each side of the front; null where the radar cannot tell it. */
  windAhead: Velocity | null;
  windBehind: Velocity | null;
}

/** A place this far beside the path of the front's nearest point is still crossed. Airports are about this wide. */
const MAX_MISS_KM = 2;
/** A front's points are under 1 km apart, so one of them passes this near to any place that it crosses. */
const DIRECT_MISS_KM = 0.6;
/** A front that crossed a place no longer ago than this does not arrive there again. */
const RECENT_PASSAGE_MS = 10 * MS_PER_MINUTE;
/** Winds and gain come from this many points to each side of the one that crosses the place. */
const WIND_REACH_POINTS = 15;
const GAIN_REACH_POINTS = 5;
/** Where `leftMps` and `rightMps` were measured. */
const SIDE_KM = 1.5;
const MIN_WIND_SAMPLES = 8;
/** One radar sees one component. Both can be fitted only from beams that span some 35°, which gives this spread. */
const MIN_BEAM_SPREAD = 0.03;
const MAX_RESIDUAL_MPS = 3;
/** The fit is refused if its weaker component is less certain than this. */
const MAX_WIND_ERROR_MPS = 2.5;
/** A wind across the front is estimated only where the beam sees at least this part of it. */
const MIN_NORMAL_COSINE = 0.5;

/** A radial velocity and the direction of its beam. */
interface Sample {
  east: number;
  north: number;
  radialMps: number;
}

function samplesOf(points: readonly TrackedPoint[], side: 1 | -1): Sample[] {
  return points.flatMap((point) => {
    const radialMps = side > 0 ? point.rightMps : point.leftMps;
    const place = moved(point, point.normal, side * SIDE_KM);
    const rangeKm = rangeKmOf(place);
    return radialMps === null ? [] : { east: place.eastKm / rangeKm, north: place.northKm / rangeKm, radialMps };
  });
}

/** The uniform wind that fits best, by least squares. */
function fitUniformWind(samples: readonly Sample[]): Velocity | null {
  if (samples.length < MIN_WIND_SAMPLES) return null;
  const meanOf = (term: (sample: Sample) => number): number => mean(samples.map(term));
  const eastEast = meanOf(({ east }) => east * east);
  const eastNorth = meanOf(({ east, north }) => east * north);
  const northNorth = meanOf(({ north }) => north * north);
  const eastRadial = meanOf(({ east, radialMps }) => east * radialMps);
  const northRadial = meanOf(({ north, radialMps }) => north * radialMps);
  const spread = eastEast * northNorth - eastNorth * eastNorth;
  if (spread < MIN_BEAM_SPREAD) return null;
  const eastMps = (eastRadial * northNorth - northRadial * eastNorth) / spread;
  const northMps = (northRadial * eastEast - eastRadial * eastNorth) / spread;
  const residualMps = Math.sqrt(
    meanOf(({ east, north, radialMps }) => (radialMps - east * eastMps - north * northMps) ** 2),
  );
  const errorMps = residualMps / Math.sqrt(spread * samples.length);
  return residualMps <= MAX_RESIDUAL_MPS && errorMps <= MAX_WIND_ERROR_MPS ? { eastMps, northMps } : null;
}

/** Outflow blows nearly the way its front moves. This is the wind of that direction that fits best. */
function fitOutflow(samples: readonly Sample[], motion: Velocity): Velocity | null {
  const east = motion.eastMps / speedMpsOf(motion);
  const north = motion.northMps / speedMpsOf(motion);
  const speedsMps = samples.flatMap((sample) => {
    const cosine = sample.east * east + sample.north * north;
    return Math.abs(cosine) >= MIN_NORMAL_COSINE ? sample.radialMps / cosine : [];
  });
  const speedMps = quantile(speedsMps, 0.5);
  if (speedsMps.length < MIN_WIND_SAMPLES / 2 || speedMps <= 0) return null;
  return { eastMps: east * speedMps, northMps: north * speedMps };
}

/** When a front will cross a place, and how the wind will shift. Null if it has passed, or is not due within the limit. */
export function arrivalAt(front: TrackedFront, place: Position, parameters: GustFrontParameters): FrontArrival | null {
  if (!front.velocity) return null;
  const velocities = pointVelocities(front);
  const passages = front.points.flatMap((point, index) => {
    const speedMps = speedMpsOf(velocities[index]);
    if (speedMps === 0 || speedMps < parameters.minSpeedMps) return [];
    const heading = { east: velocities[index].eastMps / speedMps, north: velocities[index].northMps / speedMps };
    const aheadKm = (place.eastKm - point.eastKm) * heading.east + (place.northKm - point.northKm) * heading.north;
    const missKm = distanceKm(place, moved(point, heading, aheadKm));
    return missKm <= MAX_MISS_KM ? { index, heading, missKm, inMs: (aheadKm * 1e6) / speedMps } : [];
  });
  const passage = passages
    .filter(({ inMs }) => inMs >= 0 && inMs <= parameters.arrivalLimitMinutes * MS_PER_MINUTE)
    .sort((a, b) => a.missKm - b.missKm)
    .at(0);
  if (!passage) return null;
  // A bend beside the place, or the other end of a ring, may lag behind the part that has just crossed it.
  const hasPassed = passages.some(
    ({ heading, missKm, inMs }) =>
      inMs < 0 &&
      inMs >= -RECENT_PASSAGE_MS &&
      missKm <= Math.max(passage.missKm, DIRECT_MISS_KM) &&
      heading.east * passage.heading.east + heading.north * passage.heading.north > 0,
  );
  if (hasPassed) return null;

  const { index, inMs } = passage;
  const near = around(front.points, index, WIND_REACH_POINTS);
  const aheadSide = front.points[index].speedMps > 0 ? 1 : -1;
  const behindSide = aheadSide > 0 ? -1 : 1;
  const nearest = around(front.points, index, GAIN_REACH_POINTS);
  const gainsMps = nearest.flatMap(({ gainMps }) => gainMps ?? []);
  return {
    inMs,
    gainMps: gainsMps.length > 0 ? quantile(gainsMps, 0.5) : null,
    windAhead: fitUniformWind(samplesOf(near, aheadSide)),
    windBehind:
      fitUniformWind(samplesOf(near, behindSide)) ?? fitOutflow(samplesOf(nearest, behindSide), velocities[index]),
  };
}
