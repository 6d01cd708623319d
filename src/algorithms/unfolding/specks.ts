// Specks have no seam of their own. They follow the regions around them.
import type { PolarField } from '../../radar/polar-field';
import { mapRegions } from './coarse-map';
import { errorByNeighbours, type Reference } from './evidence';
import { CONTINUOUS_MPS, MIN_JUMP_MPS, SAME_INTERVAL_MPS } from './limits';
import { median } from './median';
import type { Region, Regions } from './regions';
import { nearest } from './seams';
import { shiftByInterval, type Settlement } from './settle';

const REACH_GATES = 20;
const REACH_RADIALS = 3;

/** The nearest gates of regions: inward, outward and to each side of every run of a speck. */
function gatesAround(speck: Region, gateCount: number, isSettled: Uint8Array, sideways: Int32Array[]): number[] {
  const found: number[] = [];
  for (const { start, end, radial } of speck.runs) {
    const first = Math.max(radial * gateCount, start - REACH_GATES);
    const last = Math.min((radial + 1) * gateCount, end + REACH_GATES) - 1;
    let [inner, outer] = [start - 1, end];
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

function shiftAmong(speck: Region, around: number[], { levels, values }: PolarField, shiftsMps: Float32Array): number {
  const sure = around.filter((index) => !Number.isNaN(shiftsMps[index]));
  if (2 * sure.length <= around.length) return NaN;
  const choicesMps = [...new Set(sure.map((index) => shiftsMps[index]))];
  if (choicesMps.every((mps) => mps === 0)) return 0;
  const storedMps = median(speck.runs.map(({ start, end }) => values[levels[(start + end) >> 1]]));
  const wantedMps = median(sure.map((index) => values[levels[index]] + shiftsMps[index])) - storedMps;
  if (Math.abs(wantedMps) <= CONTINUOUS_MPS) return 0;
  const bestMps = nearest(choicesMps, wantedMps);
  // Inside one wrong sector, a speck keeps its difference from its surroundings: it may be a tornado's core.
  const isInside = Math.max(...choicesMps) - Math.min(...choicesMps) < SAME_INTERVAL_MPS;
  return isInside || Math.abs(bestMps - wantedMps) < SAME_INTERVAL_MPS ? bestMps : NaN;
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
  for (const { runs } of regions) for (const { start, end } of runs) isSettled.fill(1, start, end);
  const nextRadials = new Int32Array(previousRadials.length).fill(-1);
  previousRadials.forEach((previous, radial) => {
    if (previous >= 0) nextRadials[previous] = radial;
  });
  const shiftAlone = (speck: Region): number => {
    if (settled.intervalsMps.length === 0) return 0;
    const { usualMps, leastMps } = errorByNeighbours(mapRegions(field, [[speck, 0]]), settled, others, true);
    return Math.abs(leastMps) >= MIN_JUMP_MPS ? shiftByInterval(usualMps, settled.intervalsMps) : 0;
  };
  for (const speck of specks) {
    const around = gatesAround(speck, field.gateCount, isSettled, [previousRadials, nextRadials]);
    const shiftMps = around.length > 0 ? shiftAmong(speck, around, field, shiftsMps) : shiftAlone(speck);
    if (shiftMps !== 0) for (const { start, end } of speck.runs) shiftsMps.fill(shiftMps, start, end);
  }
}
