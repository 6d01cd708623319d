// Which features have already had their alarm. They are matched by position, because IDs cannot be used: a TVS has
// none, a backfill renumbers the others, and operational products number them differently.
import { distanceKm, type Position } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import { positionAfter, velocityBetween, velocityOf, type Motion } from '../../radar/vector';

/** How far apart two analyses of one scan may place a feature. */
const POSITION_ERROR_KM = 5;
/** About 10 kt: how wrong a tracked speed may be. */
const SPEED_ERROR_KM_PER_MINUTE = 0.3;
/** 58 kt: few storms are faster. */
const FASTEST_KM_PER_MINUTE = 1.8;
/** A feature of unknown motion is looked for no farther than it can move in one volume. */
const LONGEST_UNTRACKED_MINUTES = 6;
/** Over a shorter time, a change of position is mostly error and gives no speed. */
const SHORTEST_BASELINE_MS = 2 * MS_PER_MINUTE;
/** A feature that one scan misses is still the same when the next finds it. */
const MEMORY_MS = 15 * MS_PER_MINUTE;

export interface SeenFeature {
  position: Position;
  /** Its own or its storm's; null if neither has been tracked. */
  motion: Motion | null;
}

interface Fix {
  position: Position;
  timeMs: number;
}

interface Known extends SeenFeature, Fix {
  /** An earlier place, which gives its own speed. */
  previous: Fix | null;
}

/** The distance from where the feature should be by now, or Infinity if it cannot have come to this position. */
function missKm(known: Known, position: Position, timeMs: number): number {
  const { motion, previous } = known;
  const elapsedMs = timeMs - known.timeMs;
  const minutes = Math.abs(elapsedMs) / MS_PER_MINUTE;
  const velocities = [
    ...(motion ? [velocityOf(motion)] : []),
    ...(previous ? [velocityBetween(previous.position, known.position, known.timeMs - previous.timeMs)] : []),
  ];
  const expected = velocities.map((velocity) => positionAfter(known.position, velocity, elapsedMs));
  const isTracked = expected.length > 0;
  const apartKm = Math.min(...(isTracked ? expected : [known.position]).map((place) => distanceKm(place, position)));
  const driftKm = isTracked
    ? SPEED_ERROR_KM_PER_MINUTE * minutes
    : FASTEST_KM_PER_MINUTE * Math.min(minutes, LONGEST_UNTRACKED_MINUTES);
  return apartKm <= POSITION_ERROR_KM + driftKm ? apartKm : Infinity;
}

/** The features of one kind at one radar. */
export class FeatureMemory {
  private known: Known[] = [];

  /** Remembers a scan's features, and returns those that continue no earlier one. Nearest pairs are matched first. */
  takeNew<Feature extends SeenFeature>(features: readonly Feature[], timeMs: number): Feature[] {
    const unmatched = new Set(this.known.filter((known) => timeMs - known.timeMs <= MEMORY_MS));
    const fresh = new Set(features);
    this.known = [...unmatched];
    const pairs = this.known
      .flatMap((known) => features.map((feature) => ({ known, feature, km: missKm(known, feature.position, timeMs) })))
      .filter(({ km }) => km < Infinity)
      .sort((a, b) => a.km - b.km);

    for (const { known, feature } of pairs) {
      if (!unmatched.has(known) || !fresh.has(feature)) continue;
      unmatched.delete(known);
      fresh.delete(feature);
      if (timeMs < known.timeMs) continue;

      if (timeMs - known.timeMs >= SHORTEST_BASELINE_MS)
        known.previous = { position: known.position, timeMs: known.timeMs };
      Object.assign(known, { position: feature.position, timeMs, motion: feature.motion ?? known.motion });
    }
    for (const { position, motion } of fresh) this.known.push({ position, motion, timeMs, previous: null });
    return [...fresh];
  }
}
