import { MS_PER_MINUTE } from '../../radar/units';
import { speedMpsOf, type Velocity } from '../../radar/vector';
import { around, mean, quantile } from './curve';
import type { DetectedFront } from './detect';
import { lacksVelocityEvidence } from './evidence';
import type { GustFrontParameters } from './parameters';
import type { FrontPoint } from './sides';

export interface TrackedPoint extends FrontPoint {
  /** Along the point's normal, so negative toward the left. Zero until the front is tracked. */
  speedMps: number;
}

export interface TrackedFront extends Omit<DetectedFront, 'points'> {
  id: number;
  points: TrackedPoint[];
  /** The cut that showed it. */
  timeMs: number;
  /** The latest cut in which it was not faint. */
  clearTimeMs: number;
  /** How long its motion has been measured. Zero for a front that no earlier cut confirms. */
  trackedMs: number;
  /** The motion of its leading part; null until it is tracked. */
  velocity: Velocity | null;
}

/** What one cut passes to the next. */
export interface FrontTracks {
  /** The cut's fronts, and earlier ones that may be seen again. */
  fronts: TrackedFront[];
  nextId: number;
}

export const NO_FRONT_TRACKS: FrontTracks = { fronts: [], nextId: 1 };

/** Ids have two digits. */
const MAX_ID = 99;
/** Cuts nearer in time than this cannot show motion. */
const MIN_INTERVAL_MS = 20_000;
/** A front that a cut misses is looked for during this long. */
const MAX_COAST_MS = 3.5 * MS_PER_MINUTE;
/** A front that has become faint is followed for this long. */
const MAX_FAINT_MS = 20 * MS_PER_MINUTE;
/** Motion is a running mean over about this long. */
const MOTION_MEMORY_MS = 5 * MS_PER_MINUTE;
/** How far a curve may stray from where its motion leads: a fixed error of place, and an error of speed. */
const PLACE_ERROR_KM = 1;
const SPEED_ERROR_MPS = 5;
/** Matched stretches must be within about 35° of parallel. */
const MIN_PARALLEL_COSINE = 0.8;
/** A match needs this share of the shorter curve, and at least this many points. */
const MIN_MATCHED_SHARE = 0.4;
const MIN_MATCHED_POINTS = 6;
/** Speeds are smoothed over this many points to each side. */
const SPEED_REACH_POINTS = 8;
/** A cosine to this power gives half weight to a part that moves 23° off the mean direction. */
const FACING_POWER = 8;
/** A normal meets an earlier front if it passes this near to one of its points. */
const NORMAL_MISS_KM = 0.6;

/** Where a point's normal meets an earlier front. */
interface Crossing {
  index: number;
  earlierPoint: TrackedPoint;
  /** How far the front has come along the normal. */
  shiftKm: number;
  /** The earlier front's speed there, along the same normal. */
  earlierMps: number;
}

interface Match {
  earlier: TrackedFront;
  crossings: Crossing[];
}

const kmAt = (speedMps: number, elapsedMs: number): number => (speedMps * elapsedMs) / 1e6;

function crossingOf(point: FrontPoint, index: number, earlier: TrackedFront, reachKm: number): Crossing | null {
  const { east, north } = point.normal;
  let nearest: Crossing | null = null;
  for (const other of earlier.points) {
    const eastKm = point.eastKm - other.eastKm;
    const northKm = point.northKm - other.northKm;
    const cosine = east * other.normal.east + north * other.normal.north;
    if (Math.abs(eastKm * north - northKm * east) > NORMAL_MISS_KM || Math.abs(cosine) < MIN_PARALLEL_COSINE) continue;
    const shiftKm = (eastKm * other.normal.east + northKm * other.normal.north) / cosine;
    if (Math.abs(shiftKm) < Math.abs(nearest?.shiftKm ?? reachKm))
      nearest = { index, earlierPoint: other, shiftKm, earlierMps: other.speedMps * Math.sign(cosine) };
  }
  return nearest;
}

/** The points of a front that continue an earlier one. Empty if too few do. */
function crossingsOf(
  front: DetectedFront,
  earlier: TrackedFront,
  timeMs: number,
  { maxSpeedMps }: GustFrontParameters,
): Crossing[] {
  const elapsedMs = timeMs - earlier.timeMs;
  const reachKm = kmAt(maxSpeedMps, elapsedMs) + PLACE_ERROR_KM / 2;
  const toleranceKm = PLACE_ERROR_KM + kmAt(SPEED_ERROR_MPS, elapsedMs);
  const all = front.points.flatMap((point, index) => crossingOf(point, index, earlier, reachKm) ?? []);
  // Each shift must agree with the earlier motion or, where that is unknown, with the shifts beside it.
  const crossings = all.filter(({ shiftKm, earlierMps }, place) => {
    const shiftsKm = around(all, place, SPEED_REACH_POINTS).map((crossing) => crossing.shiftKm);
    const expectedKm = earlier.trackedMs > 0 ? kmAt(earlierMps, elapsedMs) : quantile(shiftsKm, 0.5);
    return Math.abs(shiftKm - expectedKm) <= toleranceKm;
  });
  const shorter = Math.min(front.points.length, earlier.points.length);
  return crossings.length >= Math.max(MIN_MATCHED_POINTS, MIN_MATCHED_SHARE * shorter) ? crossings : [];
}

/** A speed for every point. Where no earlier front crosses its normal, the nearest measured ones are used. */
function speedsOf(front: DetectedFront, matches: readonly Match[], timeMs: number): number[] {
  const measured = matches
    .flatMap(({ earlier, crossings }) => {
      const elapsedMs = timeMs - earlier.timeMs;
      const newShare = elapsedMs / (elapsedMs + Math.min(earlier.trackedMs, MOTION_MEMORY_MS));
      return crossings.map(({ index, shiftKm, earlierMps }) => ({
        index,
        speedMps: (newShare * shiftKm) / kmAt(1, elapsedMs) + (1 - newShare) * earlierMps,
      }));
    })
    .sort((a, b) => a.index - b.index);
  const medians = front.points.map((_, index) => {
    const after = measured.findIndex((point) => point.index >= index);
    const near = around(measured, after < 0 ? measured.length - 1 : after, SPEED_REACH_POINTS);
    return quantile(
      near.map(({ speedMps }) => speedMps),
      0.5,
    );
  });
  return medians.map((_, index) => mean(around(medians, index, SPEED_REACH_POINTS / 2)));
}

/** Only motion across a line can be seen. The parts that face the mean direction give the speed. */
function leadingVelocity(points: readonly TrackedPoint[]): Velocity {
  const eastMps = mean(points.map(({ normal, speedMps }) => normal.east * speedMps));
  const northMps = mean(points.map(({ normal, speedMps }) => normal.north * speedMps));
  const meanMps = Math.hypot(eastMps, northMps);
  if (meanMps === 0) return { eastMps, northMps };
  const weights = points.map(({ normal, speedMps }) => {
    const cosine = (Math.sign(speedMps) * (normal.east * eastMps + normal.north * northMps)) / meanMps;
    return Math.max(0, cosine) ** FACING_POWER;
  });
  const leadingMps = mean(points.map(({ speedMps }, index) => Math.abs(speedMps) * weights[index])) / mean(weights);
  return { eastMps: (eastMps * leadingMps) / meanMps, northMps: (northMps * leadingMps) / meanMps };
}

/** The earlier fronts that a front continues, best first. No two claim the same stretch of it. */
function matchesOf(
  front: DetectedFront,
  candidates: readonly TrackedFront[],
  timeMs: number,
  parameters: GustFrontParameters,
): Match[] {
  const taken = new Set<number>();
  return candidates
    .map((earlier) => ({ earlier, crossings: crossingsOf(front, earlier, timeMs, parameters) }))
    .sort((a, b) => b.earlier.timeMs - a.earlier.timeMs || b.crossings.length - a.crossings.length)
    .filter(({ crossings }) => {
      if (crossings.filter(({ index }) => !taken.has(index)).length <= crossings.length / 2) return false;
      for (const { index } of crossings) taken.add(index);
      return true;
    });
}

/** Gives a cut's fronts their ids and motion. `detected` is longest first, so the longest part of a split keeps the id. */
export function trackGustFronts(
  detected: readonly DetectedFront[],
  timeMs: number,
  previous: FrontTracks,
  parameters: GustFrontParameters,
): { fronts: TrackedFront[]; tracks: FrontTracks } {
  const ageMs = (front: TrackedFront): number => timeMs - front.timeMs;
  const candidates = previous.fronts.filter(
    (front) => ageMs(front) >= MIN_INTERVAL_MS && ageMs(front) <= parameters.maxGapMinutes * MS_PER_MINUTE,
  );
  const continued = new Set<TrackedFront>();
  const continuedPoints = new Set<TrackedPoint>();
  const usedIds = new Set<number>();
  let { nextId } = previous;
  const newId = (): number => {
    const isTaken = (id: number): boolean => usedIds.has(id) || previous.fronts.some((front) => front.id === id);
    for (let tries = 0; tries < MAX_ID && isTaken(nextId); tries++) nextId = (nextId % MAX_ID) + 1;
    const id = nextId;
    nextId = (nextId % MAX_ID) + 1;
    return id;
  };

  const tracked = detected.flatMap((front): TrackedFront | [] => {
    // A faint line cannot be the continuation of a stretch that another line already continues.
    const isFree = ({ crossings }: Match): boolean =>
      crossings.filter(({ earlierPoint }) => continuedPoints.has(earlierPoint)).length < crossings.length / 2;
    const matches = matchesOf(front, candidates, timeMs, parameters).filter((match) => !front.isFaint || isFree(match));
    const clearTimeMs = front.isFaint ? Math.max(...matches.map(({ earlier }) => earlier.clearTimeMs)) : timeMs;
    if (timeMs - clearTimeMs > MAX_FAINT_MS) return [];
    for (const { earlier, crossings } of matches) {
      continued.add(earlier);
      for (const { earlierPoint } of crossings) continuedPoints.add(earlierPoint);
    }
    const id = matches.map(({ earlier }) => earlier.id).find((earlierId) => !usedIds.has(earlierId)) ?? newId();
    usedIds.add(id);
    const speedsMps = matches.length > 0 ? speedsOf(front, matches, timeMs) : null;
    const points = front.points.map((point, index) => ({ ...point, speedMps: speedsMps?.[index] ?? 0 }));
    const trackedMs = Math.max(0, ...matches.map(({ earlier }) => earlier.trackedMs + ageMs(earlier)));
    return { ...front, id, points, timeMs, clearTimeMs, trackedMs, velocity: speedsMps && leadingVelocity(points) };
  });

  // A thin line that stands still is not given, but it is still tracked, or it would come back as a new front.
  const isStillLine = ({ evidence, velocity }: TrackedFront): boolean =>
    lacksVelocityEvidence(evidence) && velocity !== null && speedMpsOf(velocity) < parameters.minSpeedMps;
  const missed = previous.fronts.filter((front) => !continued.has(front) && ageMs(front) <= MAX_COAST_MS);
  return {
    fronts: tracked.filter((front) => !isStillLine(front)),
    tracks: { fronts: [...tracked, ...missed], nextId },
  };
}
