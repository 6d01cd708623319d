// Which volumes are dropped from memory, in the page and in the command line alike.
import { MS_PER_MINUTE } from '../../radar/units';

/** A followed radar keeps an hour's loop and a little more. */
export const FOLLOWED_HISTORY_MS = 75 * MS_PER_MINUTE;

export interface HeldVolume {
  siteId: string;
  volumeTimeMs: number;
  bytes: number;
}

export interface EvictionCandidate extends HeldVolume {
  /** It came from a feed or its backfill. A past case that the user opened does not age out. */
  isFollowed: boolean;
}

export interface EvictionLimits {
  nowMs: number;
  budgetBytes: number;
  /** These radars lose volumes to the budget last. */
  shownSiteIds: readonly string[];
}

/** `aged` have fallen out of a followed radar's loop; `overBudget` make room, oldest first. */
export function volumesToEvict<Volume extends EvictionCandidate>(
  volumes: readonly Volume[],
  { nowMs, budgetBytes, shownSiteIds }: EvictionLimits,
): { aged: Volume[]; overBudget: Volume[] } {
  const newestMs = new Map<string, number>();
  for (const { siteId, volumeTimeMs } of volumes.filter((volume) => volume.isFollowed))
    newestMs.set(siteId, Math.max(volumeTimeMs, newestMs.get(siteId) ?? -Infinity));
  // One volume dated in the future must not push out all the others.
  const isAged = ({ isFollowed, siteId, volumeTimeMs }: Volume): boolean =>
    isFollowed && volumeTimeMs < Math.min(newestMs.get(siteId)!, nowMs) - FOLLOWED_HISTORY_MS;

  const isShown = ({ siteId }: Volume): number => Number(shownSiteIds.includes(siteId));
  const kept = volumes.filter((volume) => !isAged(volume));
  kept.sort((a, b) => isShown(a) - isShown(b) || a.volumeTimeMs - b.volumeTimeMs);
  let bytes = kept.reduce((sum, volume) => sum + volume.bytes, 0);
  let count = 0;
  while (bytes > budgetBytes) bytes -= kept[count++].bytes;
  return { aged: volumes.filter(isAged), overBudget: kept.slice(0, count) };
}
