import { distanceKm, type Position } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import { meanVelocityOf, positionAfter, velocityOf, type Velocity } from '../../radar/vector';
import type { ScitParameters } from './parameters';

export interface Fix extends Position {
  timeMs: number;
}

export interface CellTrack {
  id: string;
  /** Newest first, starting with the current position. A NEW cell has only that one. */
  fixes: Fix[];
  /** For a NEW cell, only a first guess, used to look for it in the next volume. */
  velocity: Velocity;
  /** How far the cell was from where it was expected; 0 for a NEW cell. */
  errorKm: number;
  meanErrorKm: number;
  /** How many times the cell has been found again. */
  matchCount: number;
}

export interface Tracking {
  timeMs: number;
  /** One for each cell, in the cells' order. */
  tracks: CellTrack[];
  /** The vector mean of the continuing cells; null if there are none. */
  meanVelocity: Velocity | null;
  freeIds: readonly string[];
  volumesWithoutCells: number;
}

/** A0, B0 ... Z0, A1 ... Z9 (ICD 2620070 18.2). */
const ALL_IDS: readonly string[] = [...'0123456789'].flatMap((digit) =>
  [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => letter + digit),
);

/** A speed in m/s times a time in ms gives millionths of a km. */
const KM_PER_MPS_MS = 1e-6;

export const isNew = (track: CellTrack): boolean => track.matchCount === 0;

export const defaultVelocity = ({ defaultDirectionDeg, defaultSpeedKt }: ScitParameters): Velocity =>
  velocityOf({ directionDeg: defaultDirectionDeg, speedKt: defaultSpeedKt });

/** Where a cell's motion takes it. */
export const extrapolate = ({ fixes, velocity }: CellTrack, elapsedMs: number): Position =>
  positionAfter(fixes[0], velocity, elapsedMs);

/** Continues the tracks with a volume's centroids, sorted strongest first. `previous` is not changed. */
export function trackCells(
  centroids: readonly Position[],
  timeMs: number,
  previous: Tracking | null,
  scit: ScitParameters,
): Tracking {
  const past = previous && follows(timeMs, previous, scit) ? previous : freshTracking(timeMs);
  const elapsedMs = timeMs - past.timeMs;
  const reachKm = scit.correlationSpeedMps * elapsedMs * KM_PER_MPS_MS;
  const unclaimed = new Map(past.tracks.map((track) => [track, extrapolate(track, elapsedMs)]));

  const continued = centroids.map((centroid) => {
    const match = nearestTrack(centroid, unclaimed, reachKm);
    if (!match) return null;
    unclaimed.delete(match.track);
    return extendTrack(match.track, { ...centroid, timeMs }, match.errorKm, scit.pastVolumes);
  });

  const velocities = continued.flatMap((track) => track?.velocity ?? []);
  const meanVelocity = velocities.length > 0 ? meanVelocityOf(velocities) : null;
  const velocity = meanVelocity ?? defaultVelocity(scit);
  const ids = [...past.freeIds, ...Array.from(unclaimed.keys(), (dead) => dead.id)];
  let idsTaken = 0;
  const tracks = continued.map(
    (track, index) => track ?? newTrack(ids[idsTaken++], { ...centroids[index], timeMs }, velocity),
  );
  const volumesWithoutCells = tracks.length > 0 ? 0 : past.volumesWithoutCells + 1;
  const freeIds = volumesWithoutCells >= scit.pastVolumes ? ALL_IDS : ids.slice(idsTaken);
  return { timeMs, tracks, meanVelocity, freeIds, volumesWithoutCells };
}

function follows(timeMs: number, previous: Tracking, scit: ScitParameters): boolean {
  return timeMs > previous.timeMs && timeMs - previous.timeMs < scit.maxGapMinutes * MS_PER_MINUTE;
}

function freshTracking(timeMs: number): Tracking {
  return { timeMs, tracks: [], meanVelocity: null, freeIds: ALL_IDS, volumesWithoutCells: 0 };
}

interface Match {
  track: CellTrack;
  errorKm: number;
}

function nearestTrack(centroid: Position, expected: Map<CellTrack, Position>, reachKm: number): Match | null {
  let nearest: Match | null = null;
  for (const [track, position] of expected) {
    const errorKm = distanceKm(centroid, position);
    if (errorKm < (nearest?.errorKm ?? reachKm)) nearest = { track, errorKm };
  }
  return nearest;
}

function newTrack(id: string, fix: Fix, velocity: Velocity): CellTrack {
  return { id, fixes: [fix], velocity, errorKm: 0, meanErrorKm: 0, matchCount: 0 };
}

function extendTrack(track: CellTrack, fix: Fix, errorKm: number, pastVolumes: number): CellTrack {
  const fixes = [fix, ...track.fixes].slice(0, pastVolumes);
  const matchCount = track.matchCount + 1;
  const meanErrorKm = (track.meanErrorKm * track.matchCount + errorKm) / matchCount;
  return { id: track.id, fixes, velocity: fitVelocity(fixes), errorKm, meanErrorKm, matchCount };
}

/** The least-squares slope of position against time. */
function fitVelocity(fixes: Fix[]): Velocity {
  const agesMs = fixes.map((fix) => fix.timeMs - fixes[0].timeMs);
  const meanAgeMs = agesMs.reduce((sum, ageMs) => sum + ageMs) / fixes.length;
  let [spread, east, north] = [0, 0, 0];
  fixes.forEach((fix, index) => {
    const offsetMs = agesMs[index] - meanAgeMs;
    spread += offsetMs * offsetMs;
    east += offsetMs * (fix.eastKm - fixes[0].eastKm);
    north += offsetMs * (fix.northKm - fixes[0].northKm);
  });
  return { eastMps: east / spread / KM_PER_MPS_MS, northMps: north / spread / KM_PER_MPS_MS };
}
