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
  /** These radars lose volumes to the budget last, and share it evenly. */
  shownSiteIds: readonly string[];
}

/** `aged` have fallen out of a followed radar's loop; `overBudget` make room, each radar's oldest first. */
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
  const bytesOf = (siteId: string): number =>
    kept.reduce((sum, volume) => sum + (volume.siteId === siteId ? volume.bytes : 0), 0);
  const overBudget: Volume[] = [];
  while (bytes > budgetBytes && kept.length > 0) {
    // The largest gives way, so that neither a small radar nor an old case is pushed out by a large, new one.
    const siteId = isShown(kept[0]) ? shownSiteIds.toSorted((a, b) => bytesOf(b) - bytesOf(a))[0] : kept[0].siteId;
    const [oldest] = kept.splice(
      kept.findIndex((volume) => volume.siteId === siteId),
      1,
    );
    overBudget.push(oldest);
    bytes -= oldest.bytes;
  }
  return { aged: volumes.filter(isAged), overBudget };
}
