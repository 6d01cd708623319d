// Follows outflows from one surface cut to the next.
import { distanceKm } from '../../radar/geometry';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Outflow } from './detect';
import type { MicroburstParameters } from './parameters';
import { centreOf, distanceBetweenLinesKm } from './shape';

/** An outflow drifts with its storm at up to about 17 m/s. */
const MAX_DRIFT_KM_PER_MINUTE = 1;
const HIGHEST_ID = 99;

export interface TrackedOutflow extends Outflow {
  /** From 1 to 99, and then from 1 again. */
  id: number;
  /** An earlier cut showed an outflow at this place too. */
  isConfirmed: boolean;
  firstSeenMs: number;
  /** Its loss when last seen; null if it is new. */
  previousLossKt: number | null;
}

interface Track {
  outflow: TrackedOutflow;
  lastSeenMs: number;
}

export interface OutflowTracks {
  /** Includes those that the last cut missed, which can still confirm a later detection. */
  tracks: readonly Track[];
  lastId: number;
}

export const NO_OUTFLOW_TRACKS: OutflowTracks = { tracks: [], lastId: 0 };

function couldBecome({ outflow: { shape }, lastSeenMs }: Track, later: Outflow, timeMs: number): boolean {
  const driftKm = (MAX_DRIFT_KM_PER_MINUTE * (timeMs - lastSeenMs)) / MS_PER_MINUTE;
  return (
    distanceBetweenLinesKm(shape.axis, later.shape.axis) <= Math.max(shape.radiusKm, later.shape.radiusKm) + driftKm
  );
}

/** Every detection is returned, confirmed or not. Nothing is returned for a track that this cut does not show. */
export function trackOutflows(
  previous: OutflowTracks,
  detected: readonly Outflow[],
  timeMs: number,
  { maxGapMinutes }: MicroburstParameters,
): { outflows: TrackedOutflow[]; tracks: OutflowTracks } {
  const recent = previous.tracks.filter(
    ({ lastSeenMs }) => lastSeenMs < timeMs && timeMs - lastSeenMs <= maxGapMinutes * MS_PER_MINUTE,
  );
  const pairs = detected
    .flatMap((outflow) =>
      recent
        .filter((track) => couldBecome(track, outflow, timeMs))
        .map((track) => ({ outflow, track, km: distanceKm(centreOf(outflow.shape), centreOf(track.outflow.shape)) })),
    )
    .sort((a, b) => a.km - b.km);
  const unmatched = new Set(recent);
  const earlier = new Map<Outflow, TrackedOutflow>();
  for (const { outflow, track } of pairs)
    if (!earlier.has(outflow) && unmatched.delete(track)) earlier.set(outflow, track.outflow);

  let { lastId } = previous;
  const idsInUse = new Set(recent.map((track) => track.outflow.id));
  const nextId = (): number => {
    do lastId = (lastId % HIGHEST_ID) + 1;
    while (idsInUse.has(lastId) && idsInUse.size < HIGHEST_ID);
    idsInUse.add(lastId);
    return lastId;
  };
  const outflows = detected.map((outflow): TrackedOutflow => {
    const before = earlier.get(outflow);
    return {
      ...outflow,
      id: before?.id ?? nextId(),
      // When an outflow splits, one part keeps its number and both are confirmed.
      isConfirmed: pairs.some((pair) => pair.outflow === outflow),
      firstSeenMs: before?.firstSeenMs ?? timeMs,
      previousLossKt: before?.lossKt ?? null,
    };
  });
  const tracks = [...outflows.map((outflow) => ({ outflow, lastSeenMs: timeMs })), ...unmatched];
  return { outflows, tracks: { tracks, lastId } };
}
