// Specks, and small regions with an uneven border, have no seam that can be measured. They follow what is around them.
import type { PolarField } from '../../radar/polar-field';
import { mapRegions } from './coarse-map';
import { errorByNeighbours, type Reference } from './evidence';
import { RUN } from './layout';
import { CONTINUOUS_MPS, MIN_JUMP_MPS, SAME_INTERVAL_MPS, SEAM_SHARE } from './limits';
import { fillRuns, hasRun, type Region, type Regions } from './regions';
import { shiftByInterval, type Settlement } from './settle';
import { countNear, median, nearest } from './statistics';

const REACH_GATES = 20;
const REACH_RADIALS = 3;

/** The nearest gates of regions: inward, outward and to each side of every run of a speck. */
function gatesAround(speck: Region, gateCount: number, isSettled: Uint8Array, sideways: Int32Array[]): number[] {
  const found: number[] = [];
  const { runs } = speck;
  for (let at = 0; at < runs.length; at += RUN) {
    const start = runs[at];
    const end = runs[at + 1];
    const radial = runs[at + 2];
    const first = Math.max(radial * gateCount, start - REACH_GATES);
    const last = Math.min((radial + 1) * gateCount, end + REACH_GATES) - 1;
    let inner = start - 1;
    let outer = end;
    while (inner >= first && !isSettled[inner]) inner--;
    while (outer <= last && !isSettled[outer]) outer++;
    if (inner >= first) found.push(inner);
    if (outer <= last) found.push(outer);
    for (const next of sideways) {
      for (let step = 0, other = next[radial]; step < REACH_RADIALS && other >= 0; step++, other = next[other]) {
        const index = ((start + end) >> 1) + (other - radial) * gateCount;
        if (!isSettled[index]) continue;
        found.push(index);
        break;
      }
    }
  }
  return found;
}

function shiftAmong(
  speck: Region,
  around: number[],
  { levels, values }: PolarField,
  shiftsMps: Float32Array,
  intervalsMps: readonly number[],
): number {
  if (intervalsMps.length === 0 && around.every((index) => shiftsMps[index] === 0)) return 0;
  const sure = around.filter((index) => !Number.isNaN(shiftsMps[index]));
  if (2 * sure.length <= around.length) return NaN;
  const { runs } = speck;
  const middlesMps: number[] = [];
  for (let at = 0; at < runs.length; at += RUN) middlesMps.push(values[levels[(runs[at] + runs[at + 1]) >> 1]]);
  const storedMps = median(middlesMps);
  const wantedMps = sure.map((index) => values[levels[index]] + shiftsMps[index] - storedMps);
  const usualMps = median(wantedMps);
  const aroundMps = sure.map((index) => shiftsMps[index]);
  const inheritedMps = nearest(aroundMps, usualMps);
  if (Math.abs(inheritedMps - usualMps) < SAME_INTERVAL_MPS) return inheritedMps;

  // Where the surroundings are even, a speck that is a whole interval from them is an error of its own.
  const ownMps = nearest([0, ...intervalsMps.flatMap((mps) => [mps, -mps])], usualMps);
  if (countNear(wantedMps, ownMps, CONTINUOUS_MPS) >= SEAM_SHARE * wantedMps.length) return ownMps;
  // Real shear rises by steps along the radial. A speck with a jump on every side may be right as stored.
  const isStep = (a: number, b: number): boolean => Math.abs(values[levels[a]] - values[levels[b]]) < MIN_JUMP_MPS;
  const risesBySteps = hasRun(speck, (start, end) => isStep(start - 1, start) && isStep(end - 1, end));
  if (inheritedMps !== 0 && !risesBySteps && countNear(wantedMps, inheritedMps, MIN_JUMP_MPS) === 0) return NaN;
  // Otherwise it keeps its difference from them, as it may be a tornado's core. On a seam, that difference is unknown.
  return countNear(aroundMps, inheritedMps, SAME_INTERVAL_MPS) === aroundMps.length ? inheritedMps : NaN;
}

/** The radials on which a speck can have a shifted or doubtful region within reach. */
function radialsNearErrors({ shiftsMps }: Settlement, sideways: Int32Array[]): Set<number> {
  const radials = new Set<number>();
  for (const [{ runs }, mps] of shiftsMps)
    for (let at = 0; mps !== 0 && at < runs.length; at += RUN) radials.add(runs[at + 2]);
  for (let step = 0; step < REACH_RADIALS; step++)
    for (const radial of Array.from(radials)) for (const next of sideways) if (radial >= 0) radials.add(next[radial]);
  return radials;
}

/** Fills in the specks of `shiftsMps`, which has a shift for each gate. */
export function shiftSpecks(
  field: PolarField,
  { regions, specks, previousRadials }: Regions,
  settled: Settlement,
  others: readonly Reference[],
  shiftsMps: Float32Array,
): void {
  const isSettled = new Uint8Array(shiftsMps.length);
  for (const region of settled.shiftsMps.keys()) fillRuns(isSettled, region, 1);
  const nextRadials = new Int32Array(previousRadials.length).fill(-1);
  previousRadials.forEach((previous, radial) => {
    if (previous >= 0) nextRadials[previous] = radial;
  });
  const sideways = [previousRadials, nextRadials];
  const nearErrors = radialsNearErrors(settled, sideways);
  const shiftAlone = (speck: Region): number => {
    if (settled.intervalsMps.length === 0) return 0;
    const { usualMps, leastMps } = errorByNeighbours(mapRegions(field, new Map([[speck, 0]])), settled, others, true);
    return Math.abs(leastMps) >= MIN_JUMP_MPS ? shiftByInterval(usualMps, settled.intervalsMps) : 0;
  };
  for (const speck of [...regions.filter((region) => !settled.shiftsMps.has(region)), ...specks()]) {
    if (settled.intervalsMps.length === 0 && !hasRun(speck, (_start, _end, radial) => nearErrors.has(radial))) continue;
    const around = gatesAround(speck, field.gateCount, isSettled, sideways);
    const shiftMps =
      around.length > 0 ? shiftAmong(speck, around, field, shiftsMps, settled.intervalsMps) : shiftAlone(speck);
    if (shiftMps !== 0) fillRuns(shiftsMps, speck, shiftMps);
  }
}
