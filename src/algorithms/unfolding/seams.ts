// Measures the seams between regions, and so the shift that makes each region continuous with its neighbours.
import {
  CONTINUOUS_MPS,
  LONG_SEAM_PAIRS,
  MAX_INTERVAL_MPS,
  MIN_JUMP_MPS,
  SAME_INTERVAL_MPS,
  SEAM_SHARE,
} from './limits';
import { countNear, median, nearest } from './statistics';
import type { Region } from './regions';

const MIN_SEAM_PAIRS = 8;

/** Regions that touch, each with the velocity to add to it. All of them together can still be in a wrong interval. */
export type Echo = Map<Region, number>;

/** The shift that fits a region to an echo, or null if their border does not tell. */
function fitRegion(region: Region, echo: Echo): number | null {
  const wantedMps: number[] = [];
  const neighbourShiftsMps: number[] = [];
  for (const [neighbour, differencesMps] of region.borders) {
    const shiftMps = echo.get(neighbour);
    if (shiftMps === undefined) continue;
    neighbourShiftsMps.push(shiftMps);
    for (const differenceMps of differencesMps) wantedMps.push(differenceMps + shiftMps);
  }
  // A few gates must not decide for a large region.
  if (wantedMps.length < Math.min(20, Math.sqrt(region.gateCount) / 3)) return null;
  const shiftMps = median(wantedMps);
  const inheritedMps = nearest(neighbourShiftsMps, shiftMps);
  const jumpMps = Math.abs(shiftMps - inheritedMps);
  if (jumpMps < MIN_JUMP_MPS) return inheritedMps;

  const agreeing = countNear(wantedMps, shiftMps, CONTINUOUS_MPS);
  const isLong = agreeing >= LONG_SEAM_PAIRS && agreeing >= SEAM_SHARE * wantedMps.length;
  const isAllRound =
    agreeing >= MIN_SEAM_PAIRS && agreeing >= SEAM_SHARE * region.contactCount && jumpMps <= MAX_INTERVAL_MPS;
  if (!isLong && !isAllRound) return null;
  return Math.abs(shiftMps) < SAME_INTERVAL_MPS ? 0 : shiftMps;
}

/** Grows an echo from one region that is not shifted, always across the longest border. */
export function growEcho(seed: Region, isFree: (region: Region) => boolean): Echo {
  const echo: Echo = new Map();
  const borderLengths = new Map<Region, number>();
  const waiting = new Set<Region>();
  const add = (region: Region, shiftMps: number): void => {
    echo.set(region, shiftMps);
    for (const [neighbour, { length }] of region.borders) {
      if (echo.has(neighbour) || !isFree(neighbour)) continue;
      borderLengths.set(neighbour, (borderLengths.get(neighbour) ?? 0) + length);
      waiting.add(neighbour);
    }
  };
  add(seed, 0);
  while (waiting.size > 0) {
    let next = seed;
    let longest = 0;
    for (const region of waiting) {
      const length = borderLengths.get(region)!;
      if (length > longest) [next, longest] = [region, length];
    }
    waiting.delete(next);
    const shiftMps = fitRegion(next, echo);
    if (shiftMps !== null) add(next, shiftMps);
  }
  return echo;
}
