import { slantRangeAtHeightKm, turnDeg } from '../../radar/geometry';
import { RADIANS_PER_DEGREE } from '../../radar/units';
import type { VelocityGrid } from '../velocity/grid';
import type { Feature2d } from './shape';

const SMOOTHING_REACH_GATES = 2;
const MIN_SMOOTHING_GATES = 3;
const FIRST_GATE = 5;
const LOOK_AHEAD_GATES = 4;
const MAX_HEIGHT_KM = 8;
const MIN_DROP_MPS = 5;
const MIN_LENGTH_KM = 1;
const MIN_GRADIENT_MPS_PER_KM = 1;
/** Runs count out to this far beyond a feature's radius. */
const MARGIN_KM = 2;

/** A stretch of one radial along which velocity falls with range. */
interface Run {
  centreKm: number;
  dropMps: number;
}

/** The 5-gate running mean of a radial: missing where fewer than three of the five gates are valid. */
function smoothRadial({ velocitiesMps, azimuthsDeg }: VelocityGrid, radial: number, gateCount: number): Float64Array {
  const raw = new Float32Array(gateCount);
  for (let gate = 0; gate < gateCount; gate++) raw[gate] = velocitiesMps[gate * azimuthsDeg.length + radial];
  const smoothed = new Float64Array(gateCount);
  for (let gate = 0; gate < gateCount; gate++) {
    let sum = 0;
    let count = 0;
    const last = Math.min(gateCount - 1, gate + SMOOTHING_REACH_GATES);
    for (let other = Math.max(0, gate - SMOOTHING_REACH_GATES); other <= last; other++) {
      if (Number.isNaN(raw[other])) continue;
      sum += raw[other];
      count++;
    }
    smoothed[gate] = count >= MIN_SMOOTHING_GATES ? sum / count : NaN;
  }
  return smoothed;
}

/** Of the next four gates, the one with the highest velocity not above this gate's; the farthest on a tie; or -1. */
function nextGateOfRun(velocitiesMps: Float64Array, gate: number): number {
  let next = -1;
  const last = Math.min(velocitiesMps.length - 1, gate + LOOK_AHEAD_GATES);
  for (let other = gate + 1; other <= last; other++) {
    const mps = velocitiesMps[other];
    if (mps <= velocitiesMps[gate] && (next < 0 || mps >= velocitiesMps[next])) next = other;
  }
  return next;
}

/** The first gate with the highest velocity of a stretch, and the first with the lowest. Its first gate is valid. */
function extremeGates(velocitiesMps: Float64Array, start: number, end: number): [number, number] {
  let [highest, lowest] = [start, start];
  for (let gate = start + 1; gate <= end; gate++) {
    if (velocitiesMps[gate] > velocitiesMps[highest]) highest = gate;
    if (velocitiesMps[gate] < velocitiesMps[lowest]) lowest = gate;
  }
  return [highest, lowest];
}

/** The stretch less one valid gate at its flatter end. */
function trimFlatterEnd(velocitiesMps: Float64Array, near: number, far: number): [number, number] {
  let [afterNear, beforeFar] = [near + 1, far - 1];
  while (Number.isNaN(velocitiesMps[afterNear])) afterNear++;
  while (Number.isNaN(velocitiesMps[beforeFar])) beforeFar--;
  const nearFallMps = velocitiesMps[near] - velocitiesMps[afterNear];
  const farFallMps = velocitiesMps[beforeFar] - velocitiesMps[far];
  return farFallMps <= nearFallMps ? [near, beforeFar] : [afterNear, far];
}

/** Null if the fall is too small or too short. One that is too gentle is trimmed to its steep part. */
function measureRun(velocitiesMps: Float64Array, rangesKm: Float64Array, start: number, end: number): Run | null {
  let [near, far] = extremeGates(velocitiesMps, start, end);
  const dropMps = (): number => velocitiesMps[near] - velocitiesMps[far];
  const lengthKm = (): number => rangesKm[far] - rangesKm[near];
  if (dropMps() < MIN_DROP_MPS || lengthKm() < MIN_LENGTH_KM) return null;
  if (dropMps() / lengthKm() < MIN_GRADIENT_MPS_PER_KM) {
    do {
      [near, far] = trimFlatterEnd(velocitiesMps, near, far);
      if (lengthKm() < MIN_LENGTH_KM) return null;
    } while (dropMps() <= MIN_DROP_MPS || dropMps() / lengthKm() <= MIN_GRADIENT_MPS_PER_KM);
    [near, far] = extremeGates(velocitiesMps, near, far);
  }
  return { centreKm: (rangesKm[near] + rangesKm[far]) / 2, dropMps: dropMps() };
}

function findRuns(velocitiesMps: Float64Array, rangesKm: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let start = FIRST_GATE; start < velocitiesMps.length; start++) {
    let end = start;
    for (let next = nextGateOfRun(velocitiesMps, end); next >= 0; next = nextGateOfRun(velocitiesMps, end)) end = next;
    const run = end > start && measureRun(velocitiesMps, rangesKm, start, end);
    if (run) runs.push(run);
    start = end;
  }
  return runs;
}

/** Returns a function that gives the mean radial convergence around a feature of this cut: 0 where there is none. */
export function convergenceFinder(grid: VelocityGrid): (feature: Feature2d) => number {
  const maxRangeKm = slantRangeAtHeightKm(MAX_HEIGHT_KM, grid.elevationDeg);
  const gateCount = grid.rangesKm.findLastIndex((rangeKm) => rangeKm < maxRangeKm) + 1;
  // Few radials pass near a feature, so each is searched only when first needed.
  const runsByRadial = new Map<number, Run[]>();
  const runsOf = (radial: number): Run[] => {
    const runs = runsByRadial.get(radial) ?? findRuns(smoothRadial(grid, radial, gateCount), grid.rangesKm);
    runsByRadial.set(radial, runs);
    return runs;
  };

  return ({ azimuthDeg, rangeKm, diameterKm }) => {
    const reachKm = diameterKm / 2 + MARGIN_KM;
    const reachDeg = reachKm < rangeKm ? Math.asin(reachKm / rangeKm) / RADIANS_PER_DEGREE : 180;
    let sumMps = 0;
    let count = 0;
    grid.azimuthsDeg.forEach((radialDeg, radial) => {
      const apartDeg = turnDeg(azimuthDeg, radialDeg);
      if (Math.abs(apartDeg) > reachDeg) return;
      const alongKm = rangeKm * Math.cos(apartDeg * RADIANS_PER_DEGREE);
      const acrossKm = rangeKm * Math.sin(apartDeg * RADIANS_PER_DEGREE);
      for (const { centreKm, dropMps } of runsOf(radial)) {
        if ((centreKm - alongKm) ** 2 + acrossKm ** 2 > reachKm ** 2) continue;
        sumMps += dropMps;
        count++;
      }
    });
    return count > 0 ? sumMps / count : 0;
  };
}
