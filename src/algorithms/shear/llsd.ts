// Linear least-squares derivatives (LLSD) of radial velocity: the slopes of a plane fitted around each gate, with all
// the cross terms (Mahalik et al. 2019), so that missing gates and uneven azimuths cause no bias.
import { gateRangeKm } from '../../radar/polar-field';
import { clamp, RADIANS_PER_DEGREE } from '../../radar/units';
import type { SmoothVelocity } from './median';

export interface ShearKernel {
  /** Across the beam, positive when cyclonic; or along it, positive when divergent. */
  slope: 'azimuthal' | 'radial';
  acrossKm: number;
  deepKm: number;
  maxRadials: number;
}

export const AZIMUTHAL_KERNEL: ShearKernel = { slope: 'azimuthal', acrossKm: 2.5, deepKm: 0.75, maxRadials: 51 };
export const DIVERGENCE_KERNEL: ShearKernel = { slope: 'radial', acrossKm: 0.75, deepKm: 1.5, maxRadials: 17 };

const LEAST_VALID_SHARE = 0.5;

/** One circle's results, for each place of the ring. The arrays are used again for the next circle. */
export interface ShearCircle {
  /** NaN where the gate has no velocity, or less than half of its kernel has. */
  shearPerS: Float32Array;
  /** The root mean square of the velocities about the plane. */
  scatterMps: Float32Array;
}

/** Sums along one radial of the kernel: 1, g, g², v, gv and v², for gate number g and velocity v. */
const RADIAL_SUMS = 6;
/** Running totals around the circle: those, and a, a², ag and av, for azimuth a. */
const TOTALS = 10;

/** The samples on each side of the middle one, for the odd number that comes nearest to a length. At least one. */
const reachOf = (lengthKm: number, spacingKm: number): number =>
  Math.max(1, Math.floor(lengthKm / spacingKm / 2 + 1e-3));

/** Adds a circle to the sums along each radial, or takes it out. Gives its number of valid gates. */
function addCircle({ levels, field, ring }: SmoothVelocity, gate: number, sign: number, sums: Float64Array): number {
  const [count, { values }] = [ring.radials.length, field];
  let validCount = 0;
  for (let place = 0; place < count; place++) {
    const level = levels[gate * count + place];
    if (level === 0) continue;
    const mps = values[level];
    const at = place * RADIAL_SUMS;
    sums[at] += sign;
    sums[at + 1] += sign * gate;
    sums[at + 2] += sign * gate * gate;
    sums[at + 3] += sign * mps;
    sums[at + 4] += sign * gate * mps;
    sums[at + 5] += sign * mps * mps;
    validCount++;
  }
  return validCount;
}

/** The totals start `reach` places before the first and end as many after the last, so kernels cross north. */
function totalAround(sums: Float64Array, radians: Float64Array, reach: number, totals: Float64Array): void {
  const count = radians.length;
  for (let step = 0; step < count + 2 * reach; step++) {
    const turn = step < reach ? -1 : step - reach >= count ? 1 : 0;
    const place = step - reach - turn * count;
    const azimuth = radians[place] + turn * 2 * Math.PI;
    const from = place * RADIAL_SUMS;
    const at = step * TOTALS;
    totals[at + 10] = totals[at] + sums[from];
    totals[at + 11] = totals[at + 1] + sums[from + 1];
    totals[at + 12] = totals[at + 2] + sums[from + 2];
    totals[at + 13] = totals[at + 3] + sums[from + 3];
    totals[at + 14] = totals[at + 4] + sums[from + 4];
    totals[at + 15] = totals[at + 5] + sums[from + 5];
    totals[at + 16] = totals[at + 6] + azimuth * sums[from];
    totals[at + 17] = totals[at + 7] + azimuth * azimuth * sums[from];
    totals[at + 18] = totals[at + 8] + azimuth * sums[from + 1];
    totals[at + 19] = totals[at + 9] + azimuth * sums[from + 3];
  }
}

/** `perGate` and `perRadian` turn the two slopes into the one wanted, in 1/s. */
function fitCircle(
  isWanted: Uint8Array,
  levels: Uint8Array,
  totals: Float64Array,
  { width, leastCount, perGate, perRadian }: Record<'width' | 'leastCount' | 'perGate' | 'perRadian', number>,
  { shearPerS, scatterMps }: ShearCircle,
): void {
  for (let place = 0; place < levels.length; place++) {
    if (isWanted[place] === 0 || levels[place] === 0) continue;
    const from = place * TOTALS;
    const to = from + width * TOTALS;
    const n = totals[to] - totals[from];
    if (n < leastCount) continue;
    const g = totals[to + 1] - totals[from + 1];
    const v = totals[to + 3] - totals[from + 3];
    const a = totals[to + 6] - totals[from + 6];
    // Each is n² times a covariance.
    const gg = n * (totals[to + 2] - totals[from + 2]) - g * g;
    const gv = n * (totals[to + 4] - totals[from + 4]) - g * v;
    const vv = n * (totals[to + 5] - totals[from + 5]) - v * v;
    const aa = n * (totals[to + 7] - totals[from + 7]) - a * a;
    const ag = n * (totals[to + 8] - totals[from + 8]) - a * g;
    const av = n * (totals[to + 9] - totals[from + 9]) - a * v;
    // More than half of a kernel never lies on one line, so the determinant is not 0.
    const inverse = 1 / (gg * aa - ag * ag);
    const mpsPerGate = (gv * aa - av * ag) * inverse;
    const mpsPerRadian = (av * gg - gv * ag) * inverse;
    shearPerS[place] = mpsPerGate * perGate + mpsPerRadian * perRadian;
    scatterMps[place] = Math.sqrt(Math.abs(vv - mpsPerGate * gv - mpsPerRadian * av)) / n;
  }
}

/**
 * Calls `visit` for each circle that has a wanted gate, nearest first. `wantedGates` is laid out as the velocity is, and
 * is 0 where no fit is needed. The cost does not depend on the kernel's size.
 */
export function fitShear(
  velocity: SmoothVelocity,
  kernel: ShearKernel,
  visit: (gate: number, circle: ShearCircle) => void,
  wantedGates = velocity.levels,
): void {
  const { field, ring, circleCount, levels } = velocity;
  const count = ring.radials.length;
  if (count < kernel.maxRadials) return;
  const radians = ring.azimuthsDeg.map((azimuthDeg) => (azimuthDeg - ring.azimuthsDeg[0]) * RADIANS_PER_DEGREE);
  const gateReach = reachOf(kernel.deepKm, field.gateLengthKm);
  const sums = new Float64Array(count * RADIAL_SUMS);
  const totals = new Float64Array((count + kernel.maxRadials) * TOTALS);
  const validCounts = new Int32Array(circleCount);
  const circle = { shearPerS: new Float32Array(count), scatterMps: new Float32Array(count) };
  for (let gate = -gateReach; gate < circleCount; gate++) {
    const [entering, leaving] = [gate + gateReach, gate - gateReach - 1];
    if (entering < circleCount) validCounts[entering] = addCircle(velocity, entering, 1, sums);
    if (leaving >= 0 && validCounts[leaving] > 0) addCircle(velocity, leaving, -1, sums);
    const rangeKm = gateRangeKm(field, gate);
    if (gate < 0 || validCounts[gate] === 0 || rangeKm <= 0) continue;
    const isWanted = wantedGates.subarray(gate * count, (gate + 1) * count);
    if (!isWanted.some(Boolean)) continue;
    const spacingKm = rangeKm * field.radialWidthDeg * RADIANS_PER_DEGREE;
    const reach = clamp(reachOf(kernel.acrossKm, spacingKm), 1, kernel.maxRadials >> 1);
    const width = 2 * reach + 1;
    totalAround(sums, radians, reach, totals);
    circle.shearPerS.fill(NaN);
    const fit = {
      width,
      leastCount: LEAST_VALID_SHARE * width * (2 * gateReach + 1),
      perGate: kernel.slope === 'radial' ? 0.001 / field.gateLengthKm : 0,
      perRadian: kernel.slope === 'azimuthal' ? 0.001 / rangeKm : 0,
    };
    fitCircle(isWanted, levels.subarray(gate * count, (gate + 1) * count), totals, fit, circle);
    visit(gate, circle);
  }
}
