// Linear least-squares derivatives (LLSD) of radial velocity: the slopes of a plane fitted around each gate, with all
// the cross terms (Mahalik et al. 2019), so that missing gates and uneven azimuths cause no bias.
import { gateRangeKm } from '../../radar/polar-field';
import { clamp, RADIANS_PER_DEGREE } from '../../radar/units';
import { inKernel, put, roomFor, viewOf } from '../workspace';
import { RADIAL_SUMS, TOTALS } from './layout';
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

/** One circle's results, for each place of the ring. The arrays are views of the workspace, and are used again. */
export interface ShearCircle {
  /** NaN where the gate has no velocity, or less than half of its kernel has. */
  shearPerS: Float32Array;
  /** The root mean square of the velocities about the plane. */
  scatterMps: Float32Array;
}

/** The samples on each side of the middle one, for the odd number that comes nearest to a length. At least one. */
const reachOf = (lengthKm: number, spacingKm: number): number =>
  Math.max(1, Math.floor(lengthKm / spacingKm / 2 + 1e-3));

/**
 * Calls `visit` for each circle that has a wanted gate, nearest first. `wantedGates` is laid out as the velocity is, and
 * is 0 where no fit is needed. The cost does not depend on the kernel's size. `visit` must take no memory in the workspace.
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
  const validCounts = new Int32Array(circleCount);
  inKernel((calls) => {
    const [heldLevels, values, wanted, heldRadians] = [levels, field.values, wantedGates, radians].map(put);
    const sums = roomFor(Float64Array, count * RADIAL_SUMS);
    const totals = roomFor(Float64Array, (count + kernel.maxRadials) * TOTALS);
    const [shears, scatters] = [roomFor(Float32Array, count), roomFor(Float32Array, count)];
    const circle = {
      shearPerS: viewOf(Float32Array, shears, count),
      scatterMps: viewOf(Float32Array, scatters, count),
    };
    const addCircle = (gate: number, sign: number): number =>
      calls.addShearCircle(heldLevels + gate * count, values, count, gate, sign, sums);
    for (let gate = -gateReach; gate < circleCount; gate++) {
      const [entering, leaving] = [gate + gateReach, gate - gateReach - 1];
      if (entering < circleCount) validCounts[entering] = addCircle(entering, 1);
      if (leaving >= 0 && validCounts[leaving] > 0) addCircle(leaving, -1);
      const rangeKm = gateRangeKm(field, gate);
      if (gate < 0 || validCounts[gate] === 0 || rangeKm <= 0) continue;
      const spacingKm = rangeKm * field.radialWidthDeg * RADIANS_PER_DEGREE;
      const reach = clamp(reachOf(kernel.acrossKm, spacingKm), 1, kernel.maxRadials >> 1);
      const leastCount = LEAST_VALID_SHARE * (2 * reach + 1) * (2 * gateReach + 1);
      const perGate = kernel.slope === 'radial' ? 0.001 / field.gateLengthKm : 0;
      const perRadian = kernel.slope === 'azimuthal' ? 0.001 / rangeKm : 0;
      const isFitted = calls.fitShearCircle(
        wanted + gate * count,
        heldLevels + gate * count,
        sums,
        heldRadians,
        totals,
        count,
        reach,
        leastCount,
        perGate,
        perRadian,
        shears,
        scatters,
      );
      if (isFitted) visit(gate, circle);
    }
  });
}
