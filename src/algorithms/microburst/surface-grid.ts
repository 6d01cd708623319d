// Prepares a surface cut for measuring shear along the beam: drops noisy gates and smooths the rest.
import { azimuthOf, rangeKmOf, type Position } from '../../radar/geometry';
import { gateAt, levelAt, radialAt, type PolarField } from '../../radar/polar-field';
import { clamp, RADIANS_PER_DEGREE } from '../../radar/units';
import { BLANK_RADIAL, ringOfOneTurn } from '../velocity/ring';

/** Of the nine gates centred on one, this many must hold a velocity. */
const MIN_NEIGHBOURS = 5;
/** A gate this far from its neighbours is noise, a bird or an unfolding error. */
const MAX_DEVIATION_MPS = 5;
/** Neighbouring gates that differ by more than this lie on two sides of an unfolding seam. */
export const SEAM_MPS = 15;
/** The mean reaches this far to each side: a small part of the smallest outflow, which is 1 km across. */
const SMOOTHING_REACH_KM = 0.3;
const MAX_SMOOTHING_RADIALS = 4;
/** Of the gates in a mean, this share must be usable. */
const MIN_SMOOTHED_SHARE = 0.5;
/** Noise is averaged over this many gates to each side, on three radials. */
const NOISE_REACH_GATES = 5;
/** In more noise than this, a 30 kt loss cannot be told from chance: the place counts as unseen. */
export const MAX_NOISE_MPS = 2.5;

/** The arrays are indexed `radial * gateCount + gate`, and are NaN where there is no usable velocity. */
export interface SurfaceGrid {
  /** Clockwise, once around. Lost radials stand as blanks, so that all are neighbours, the last and first too. */
  azimuthsDeg: Float64Array;
  radialWidthDeg: number;
  gateCount: number;
  firstGateKm: number;
  gateLengthKm: number;
  /** The median of 3 x 3 gates, which keeps a step sharp. */
  medianMps: Float32Array;
  /** The mean over about 0.5 km, which keeps the height of a peak. */
  meanMps: Float32Array;
  /** How far the gates nearby lie from the mean of the two beside them in range, on average. */
  noiseMps: Float32Array;
}

export const rangeKmAt = (grid: SurfaceGrid, gate: number): number => grid.firstGateKm + gate * grid.gateLengthKm;

/** Another moment of the same cut at a gate of the grid; NaN where it has no value. */
export function valueAt(grid: SurfaceGrid, field: PolarField, radial: number, gate: number): number {
  const level = levelAt(field, grid.azimuthsDeg[radial], rangeKmAt(grid, gate));
  return level === null ? NaN : field.values[level];
}

/** The distance between neighbouring radials. */
export const radialWidthKm = (grid: SurfaceGrid, gate: number): number =>
  rangeKmAt(grid, gate) * grid.radialWidthDeg * RADIANS_PER_DEGREE;

/** The radial that lies some steps clockwise of another. */
export function radialBeside({ azimuthsDeg: { length } }: SurfaceGrid, radial: number, steps: number): number {
  return (((radial + steps) % length) + length) % length;
}

function storedVelocities(velocity: PolarField, radials: Int32Array, gateCount: number): Float32Array {
  const storedMps = new Float32Array(radials.length * gateCount).fill(NaN);
  radials.forEach((stored, radial) => {
    if (stored === BLANK_RADIAL) return;
    for (let gate = 0; gate < gateCount; gate++)
      storedMps[radial * gateCount + gate] = velocity.values[velocity.levels[stored * velocity.gateCount + gate]];
  });
  return storedMps;
}

const deviationInRange = (storedMps: Float32Array, index: number): number =>
  Math.abs(storedMps[index] - (storedMps[index - 1] + storedMps[index + 1]) / 2);

/** Fills `medianMps`, and returns the gates that agree with their neighbours. */
function filterByMedian(grid: SurfaceGrid, storedMps: Float32Array): Float32Array {
  const { gateCount, medianMps } = grid;
  const keptMps = new Float32Array(storedMps.length).fill(NaN);
  const sorted = new Float32Array(9);
  for (let radial = 0; radial < grid.azimuthsDeg.length; radial++) {
    const starts = [-1, 0, 1].map((step) => radialBeside(grid, radial, step) * gateCount);
    for (let gate = 1; gate < gateCount - 1; gate++) {
      let count = 0;
      for (let side = 0; side < 3; side++) {
        for (let index = starts[side] + gate - 1; index <= starts[side] + gate + 1; index++) {
          const mps = storedMps[index];
          if (Number.isNaN(mps)) continue;
          let at = count++;
          for (; at > 0 && sorted[at - 1] > mps; at--) sorted[at] = sorted[at - 1];
          sorted[at] = mps;
        }
      }
      if (count < MIN_NEIGHBOURS) continue;
      const middleMps = (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
      const index = starts[1] + gate;
      medianMps[index] = middleMps;
      // Far out, the core of a small outflow lies on one radial: it is far from the median, but smooth in range.
      const isKept =
        Math.abs(storedMps[index] - middleMps) <= MAX_DEVIATION_MPS ||
        deviationInRange(storedMps, index) <= MAX_DEVIATION_MPS;
      if (isKept) keptMps[index] = storedMps[index];
    }
  }
  return keptMps;
}

function smooth(grid: SurfaceGrid, keptMps: Float32Array): void {
  const { gateCount, medianMps, meanMps } = grid;
  const reaches = Int32Array.from({ length: gateCount }, (_, gate) =>
    Math.min(MAX_SMOOTHING_RADIALS, Math.floor(SMOOTHING_REACH_KM / radialWidthKm(grid, gate))),
  );
  for (let radial = 0; radial < grid.azimuthsDeg.length; radial++) {
    const starts = Int32Array.from(
      { length: 2 * MAX_SMOOTHING_RADIALS + 1 },
      (_, side) => radialBeside(grid, radial, side - MAX_SMOOTHING_RADIALS) * gateCount,
    );
    for (let gate = 1; gate < gateCount - 1; gate++) {
      const middleMps = medianMps[radial * gateCount + gate];
      if (Number.isNaN(middleMps)) continue;
      const reach = reaches[gate];
      let sumMps = 0;
      let count = 0;
      for (let side = MAX_SMOOTHING_RADIALS - reach; side <= MAX_SMOOTHING_RADIALS + reach; side++) {
        for (let index = starts[side] + gate - 1; index <= starts[side] + gate + 1; index++) {
          // Gates across a seam are left out, or the mean would turn the seam into a slope.
          if (!(Math.abs(keptMps[index] - middleMps) <= SEAM_MPS)) continue;
          sumMps += keptMps[index];
          count++;
        }
      }
      if (count >= MIN_SMOOTHED_SHARE * 3 * (2 * reach + 1)) meanMps[radial * gateCount + gate] = sumMps / count;
    }
  }
}

/** A steady slope, however steep, is no noise. One wild gate counts for no more than a discarded one. */
function measureNoise(grid: SurfaceGrid, storedMps: Float32Array): void {
  const { gateCount, noiseMps } = grid;
  const [sumsMps, counts] = [new Float64Array(gateCount + 1), new Int32Array(gateCount + 1)];
  for (let radial = 0; radial < grid.azimuthsDeg.length; radial++) {
    const starts = [-1, 0, 1].map((step) => radialBeside(grid, radial, step) * gateCount);
    for (let gate = 0; gate < gateCount; gate++) {
      sumsMps[gate + 1] = sumsMps[gate];
      counts[gate + 1] = counts[gate];
      for (let side = 0; side < 3 && gate > 0 && gate < gateCount - 1; side++) {
        const deviationMps = deviationInRange(storedMps, starts[side] + gate);
        if (Number.isNaN(deviationMps)) continue;
        sumsMps[gate + 1] += Math.min(deviationMps, MAX_DEVIATION_MPS);
        counts[gate + 1]++;
      }
    }
    for (let gate = 0; gate < gateCount; gate++) {
      const near = Math.max(0, gate - NOISE_REACH_GATES);
      const far = Math.min(gateCount, gate + NOISE_REACH_GATES + 1);
      noiseMps[starts[1] + gate] = (sumsMps[far] - sumsMps[near]) / (counts[far] - counts[near]);
    }
  }
}

export function buildSurfaceGrid(velocity: PolarField, maxRangeKm: number): SurfaceGrid {
  const { radialWidthDeg, firstGateKm, gateLengthKm } = velocity;
  const { radials, azimuthsDeg } = ringOfOneTurn(velocity);
  const gateCount = clamp(Math.ceil((maxRangeKm - firstGateKm) / gateLengthKm), 0, velocity.gateCount);
  const blank = (): Float32Array => new Float32Array(radials.length * gateCount).fill(NaN);
  const layout = { azimuthsDeg, radialWidthDeg, gateCount, firstGateKm, gateLengthKm };
  const grid = { ...layout, medianMps: blank(), meanMps: blank(), noiseMps: blank() };
  const storedMps = storedVelocities(velocity, radials, gateCount);
  measureNoise(grid, storedMps);
  smooth(grid, filterByMedian(grid, storedMps));
  return grid;
}

/** Says whether the detector had usable velocity at a place. `velocity` is the field that the grid was built from. */
export function coverageOf(grid: SurfaceGrid, velocity: PolarField, maxRangeKm: number): (place: Position) => boolean {
  const inGridOrder = { ...velocity, azimuthsDeg: Float32Array.from(grid.azimuthsDeg), gateCount: grid.gateCount };
  return (place) => {
    const rangeKm = rangeKmOf(place);
    const [radial, gate] = [radialAt(inGridOrder, azimuthOf(place)), gateAt(inGridOrder, rangeKm)];
    if (rangeKm > maxRangeKm || radial < 0 || gate < 0) return false;
    const index = radial * grid.gateCount + gate;
    return !Number.isNaN(grid.meanMps[index]) && grid.noiseMps[index] <= MAX_NOISE_MPS;
  };
}
