import type { Position } from '../../radar/geometry';
import { KT_PER_MPS, MS_PER_MINUTE } from '../../radar/units';
import {
  meanVelocityOf,
  motionOf,
  velocityOf,
  positionAfter,
  speedMpsOf,
  velocityBetween,
  type Velocity,
} from '../../radar/vector';
import type { Placed } from '../velocity/nearby';
import { FIRST_RADIUS_KM, pairByGrowingRadius } from './pairing';
import type { Strength } from './strength';

const MAX_GAP_MINUTES = 15;
const MAX_SPEED_KM_PER_MINUTE = 2;
const MAX_SPEED_MPS = (1000 * MAX_SPEED_KM_PER_MINUTE) / 60;
const MAX_BASE_CHANGE_KM = 3;
/** From this mean storm speed a supercell deviates less. */
const FAST_STORMS_MPS = 15;
// ICD 2620070 20.2.1.1 and 20.2.1.3.
const ID_COUNT = 1000;
const MAX_PAST_POSITIONS = 10;
const MAX_FORECASTS = 6;
const FORECAST_STEP_MS = 5 * MS_PER_MINUTE;
const STATIONARY_MPS = 2.5;

/** A feature in one volume, placed at its base. */
export interface Sighting extends Placed, Pick<Strength, 'coreBaseKm' | 'rankType'> {}

export interface FeatureTrack extends Sighting {
  id: number;
  firstSeenMs: number;
  /** Null for a new feature. */
  motion: Velocity | null;
  /** Newest first. */
  past: readonly Position[];
}

export interface TrackingState {
  timeMs: number;
  nextId: number;
  tracks: readonly FeatureTrack[];
}

export const isStationary = ({ motion }: FeatureTrack): boolean =>
  motion !== null && speedMpsOf(motion) <= STATIONARY_MPS;

/** The vector mean of the features that have a motion, if any has. */
export function averageMotion(tracks: readonly FeatureTrack[]): Velocity | null {
  const motions = tracks.flatMap(({ motion }) => motion ?? []);
  return motions.length > 0 ? meanVelocityOf(motions) : null;
}

/** The expected motion of a right-moving supercell among storms with this mean motion. */
export function rightMoverVelocity(stormMotion: Velocity): Velocity {
  const { directionDeg, speedKt } = motionOf(stormMotion);
  const [turnDeg, share] = speedKt < FAST_STORMS_MPS * KT_PER_MPS ? [30, 0.75] : [20, 0.8];
  return velocityOf({ directionDeg: directionDeg + turnDeg, speedKt: share * speedKt });
}

/** As many positions ahead as are known behind, but all six once five are. */
export function forecastOf(track: FeatureTrack): Position[] {
  const { position, motion, past } = track;
  if (!motion || isStationary(track)) return [];
  const length = past.length >= MAX_FORECASTS - 1 ? MAX_FORECASTS : past.length;
  return Array.from({ length }, (_, step) => positionAfter(position, motion, (step + 1) * FORECAST_STEP_MS));
}

/** The latest displacement, averaged with the motion before it. */
function motionAfter(track: FeatureTrack, { position }: Sighting, elapsedMs: number): Velocity {
  const latest = velocityBetween(track.position, position, elapsedMs);
  return track.motion ? meanVelocityOf([track.motion, latest]) : latest;
}

/** A shallow feature is not tracked: it is new in every volume. */
const isTrackable = ({ rankType }: Sighting): boolean => rankType !== 'S';

function matchTracks(
  sightings: readonly Sighting[],
  tracks: readonly FeatureTrack[],
  elapsedMs: number,
  stormMotion: Velocity,
): Map<Sighting, { track: FeatureTrack }> {
  if (elapsedMs <= 0 || elapsedMs > MAX_GAP_MINUTES * MS_PER_MINUTE) return new Map();
  const fallback = averageMotion(tracks) ?? rightMoverVelocity(stormMotion);
  const projections = tracks.filter(isTrackable).map((track) => ({
    track,
    position: positionAfter(track.position, track.motion ?? fallback, elapsedMs),
  }));
  const reachKm = (MAX_SPEED_KM_PER_MINUTE * elapsedMs) / MS_PER_MINUTE;
  return pairByGrowingRadius(
    projections,
    sightings.filter(isTrackable),
    Math.max(FIRST_RADIUS_KM, Math.round(reachKm)),
    ({ track }, sighting) =>
      Math.abs(sighting.coreBaseKm - track.coreBaseKm) <= MAX_BASE_CHANGE_KM &&
      speedMpsOf(motionAfter(track, sighting, elapsedMs)) <= MAX_SPEED_MPS,
  );
}

function extend(track: FeatureTrack, sighting: Sighting, elapsedMs: number): FeatureTrack {
  const past = [track.position, ...track.past].slice(0, MAX_PAST_POSITIONS);
  return { ...track, ...sighting, motion: motionAfter(track, sighting, elapsedMs), past };
}

/** The state after a volume: one track for each sighting, in their order, which should be strongest first. */
export function trackFeatures(
  sightings: readonly Sighting[],
  timeMs: number,
  previous: TrackingState | null,
  stormMotion: Velocity,
): TrackingState {
  const elapsedMs = timeMs - (previous?.timeMs ?? timeMs);
  const matches = matchTracks(sightings, previous?.tracks ?? [], elapsedMs, stormMotion);
  const livingIds = new Set(Array.from(matches.values(), ({ track }) => track.id));
  let nextId = previous?.nextId ?? 0;
  const takeId = (): number => {
    // A long-lived feature can still hold its ID when the numbers start again.
    while (livingIds.delete(nextId)) nextId = (nextId + 1) % ID_COUNT;
    const id = nextId;
    nextId = (nextId + 1) % ID_COUNT;
    return id;
  };
  const tracks = sightings.map((sighting): FeatureTrack => {
    const match = matches.get(sighting);
    if (match) return extend(match.track, sighting, elapsedMs);
    return { ...sighting, id: takeId(), firstSeenMs: timeMs, motion: null, past: [] };
  });
  return { timeMs, nextId, tracks };
}
