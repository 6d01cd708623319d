// Decides which side of each seam is right, and whether an echo without seams is in the right Nyquist interval.
import type { PolarField } from '../../radar/polar-field';
import { mapRegions } from './coarse-map';
import { errorByNeighbours, errorByWind, type Misfit, type Reference } from './evidence';
import { MAX_CORE_GATES, MAX_INTERVAL_MPS, MIN_JUMP_MPS, SAME_INTERVAL_MPS } from './limits';
import type { Region } from './regions';
import { growEcho, type Echo } from './seams';
import { nearest } from './statistics';

/** With nothing else to go by, the side of a seam that has this share of the echo is taken as right. */
const CLEAR_MAJORITY = 0.8;
/** Smaller regions measure the Nyquist interval too roughly to apply it elsewhere. */
const MIN_MEASURING_GATES = 200;
/** A smaller echo is a guide to others only if it fits well itself. */
const MIN_GUIDING_GATES = 500;

export interface Settlement extends Reference {
  /** The velocity to add to each region; NaN where it is doubtful. Regions left out are treated as specks. */
  shiftsMps: Map<Region, number>;
  /** The Nyquist intervals that the cut's seams show. */
  intervalsMps: number[];
}

/** The regions of an echo that are in one Nyquist interval. */
interface Side {
  largest: Region;
  shiftMps: number;
  gateCount: number;
}

/** Largest first. */
function sidesOf(echo: Echo): Side[] {
  const sides: Side[] = [];
  for (const [region, shiftMps] of [...echo].sort(([a], [b]) => b.gateCount - a.gateCount)) {
    const side = sides.find((known) => Math.abs(known.shiftMps - shiftMps) < SAME_INTERVAL_MPS);
    if (side) side.gateCount += region.gateCount;
    else sides.push({ largest: region, shiftMps, gateCount: region.gateCount });
  }
  return sides.sort((a, b) => b.gateCount - a.gateCount);
}

/** The misfit is that of the echo with its shifts, so it equals the shift of the side that was right as stored. */
function rightSide(sides: readonly Side[], { usualMps, leastMps }: Misfit): Side | undefined {
  const [main] = sides;
  const isMajority = main.gateCount >= CLEAR_MAJORITY * sides.reduce((sum, side) => sum + side.gateCount, 0);
  if (isMajority && !(Math.abs(leastMps - main.shiftMps) >= MIN_JUMP_MPS)) return main;
  return sides.find((side) => Math.abs(usualMps - side.shiftMps) < SAME_INTERVAL_MPS);
}

/** The shift by one known interval that removes an error, or NaN. */
export function shiftByInterval(errorMps: number, intervalsMps: readonly number[]): number {
  if (intervalsMps.length === 0) return NaN;
  const shiftMps = -Math.sign(errorMps) * nearest(intervalsMps, Math.abs(errorMps));
  return Math.abs(errorMps + shiftMps) < SAME_INTERVAL_MPS ? shiftMps : NaN;
}

function measuredIntervalsMps(echo: Echo): number[] {
  return [...echo]
    .filter(
      ([region, mps]) => mps !== 0 && Math.abs(mps) <= MAX_INTERVAL_MPS && region.gateCount >= MIN_MEASURING_GATES,
    )
    .map(([, mps]) => Math.abs(mps));
}

/** Settles a cut's echoes from the largest down: each is a guide to those after it. */
export function settleRegions(
  field: PolarField,
  elevationDeg: number,
  regions: readonly Region[],
  others: readonly Reference[],
): Settlement {
  const settled: Settlement = { elevationDeg, map: new Map(), shiftsMps: new Map(), intervalsMps: [] };
  const { map, shiftsMps, intervalsMps } = settled;
  for (const seed of regions) {
    if (shiftsMps.has(seed)) continue;
    const grown = growEcho(seed, (region) => !shiftsMps.has(region));
    const grownMap = mapRegions(field, grown);
    const sides = sidesOf(grown);
    // A small echo inside a larger one, with an uneven border, may be real shear: it is not judged by the wind.
    if (sides[0].gateCount <= MAX_CORE_GATES && [...grownMap.keys()].some((cell) => map.has(cell))) continue;
    const windMps = errorByWind(grownMap);
    const misfit = Number.isNaN(windMps)
      ? errorByNeighbours(grownMap, settled, others, intervalsMps.length > 0)
      : { usualMps: windMps, leastMps: windMps };
    const isUnchecked = Number.isNaN(misfit.usualMps);
    // In a cut with errors, an echo that nothing confirms is doubtful.
    const side = isUnchecked && intervalsMps.length > 0 ? undefined : rightSide(sides, misfit);

    let echo = grown;
    if (!side) {
      const commonMps = shiftByInterval(misfit.usualMps, [...intervalsMps, ...measuredIntervalsMps(grown)]);
      echo = new Map(Array.from(grown, ([region, mps]) => [region, mps + commonMps]));
    } else if (side.shiftMps !== 0) {
      // Grown again from the right side, so that each wrong region is measured against right ones.
      const regrown = growEcho(side.largest, (region) => grown.has(region));
      const rebased = (mps: number): number =>
        Math.abs(mps - side.shiftMps) < SAME_INTERVAL_MPS ? 0 : mps - side.shiftMps;
      echo = new Map(Array.from(grown, ([region, mps]) => [region, regrown.get(region) ?? rebased(mps)]));
    }
    for (const [region, mps] of echo) shiftsMps.set(region, mps);
    if (!side) continue;
    intervalsMps.push(...measuredIntervalsMps(echo));
    const fitsWell = Math.abs(misfit.usualMps - side.shiftMps) < SAME_INTERVAL_MPS;
    if (!fitsWell && side.gateCount < MIN_GUIDING_GATES) continue;
    for (const [cell, mps] of echo === grown ? grownMap : mapRegions(field, echo))
      if (!map.has(cell)) map.set(cell, mps);
  }
  return settled;
}
