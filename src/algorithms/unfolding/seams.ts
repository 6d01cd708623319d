// Measures the seams between regions, and so the shift that makes each region continuous with its neighbours.
import { CONTINUOUS_MPS, MAX_INTERVAL_MPS, MIN_JUMP_MPS, SAME_INTERVAL_MPS } from './limits';
import { median } from './median';
import type { Region } from './regions';

/** No weather keeps one large jump over this many pairs of gates: 9 km along a radial. */
const LONG_SEAM_PAIRS = 60;
const MIN_SEAM_PAIRS = 8;
/** The share of a border that must have the same jump. Around a vortex, the jump changes from gate to gate. */
const SEAM_SHARE = 0.7;
/** The core of a tornado or a microburst is no larger than this. */
const MAX_CORE_GATES = 200;

/** Regions that touch, each with the velocity to add to it. All of them together can still be in a wrong interval. */
export type Echo = Map<Region, number>;

export const nearest = (choices: readonly number[], target: number): number =>
  choices.reduce((best, choice) => (Math.abs(choice - target) < Math.abs(best - target) ? choice : best));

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

  const agreeing = wantedMps.filter((mps) => Math.abs(mps - shiftMps) <= CONTINUOUS_MPS).length;
  const isLong = agreeing >= LONG_SEAM_PAIRS && agreeing >= SEAM_SHARE * wantedMps.length;
  const isAllRound =
    agreeing >= MIN_SEAM_PAIRS && agreeing >= SEAM_SHARE * region.contactCount && jumpMps <= MAX_INTERVAL_MPS;
  if (isLong || isAllRound) return Math.abs(shiftMps) < SAME_INTERVAL_MPS ? 0 : shiftMps;
  // A small region with an uneven border may be real shear, and keeps its difference from what surrounds it.
  return region.gateCount <= MAX_CORE_GATES && region.contactCount >= MIN_SEAM_PAIRS ? inheritedMps : null;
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
