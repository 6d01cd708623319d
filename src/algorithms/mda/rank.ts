import { clamp } from '../../radar/units';

// The strength ranks of Stumpf et al. (1998).
export const MAX_RANK = 25;
export const MESOCYCLONE_RANK = 5;
const FIRST_DELTA_MPS = 10;
const DELTA_STEP_MPS = 5;
const FIRST_SHEAR_MPS_PER_KM = 3;
const SHEAR_STEP_MPS_PER_KM = 0.75;

/** From 100 to 200 km the thresholds fall, since a wider beam sees less of a vortex. */
const distanceShare = (rangeKm: number): number => clamp((rangeKm - 100) / 100, 0, 1);
const deltaScale = (rangeKm: number): number => 1 - 0.25 * distanceShare(rangeKm);
const shearScale = (rangeKm: number): number => 1 - 0.5 * distanceShare(rangeKm);

/** The 1e-6 lets a value that equals a threshold meet it despite rounding error. */
const rankOf = (value: number, first: number, step: number): number => Math.floor((value - first) / step + 1e-6) + 1;

export const minDeltaMps = (rangeKm: number): number => FIRST_DELTA_MPS * deltaScale(rangeKm);

export const shearThresholdMpsPerKm = (rank: number, rangeKm: number): number =>
  (FIRST_SHEAR_MPS_PER_KM + SHEAR_STEP_MPS_PER_KM * (rank - 1)) * shearScale(rangeKm);

/** The highest rank met by the velocity difference and shear together, or by the gate-to-gate difference alone. */
export function strengthRank(deltaMps: number, shearMpsPerKm: number, gateToGateMps: number, rangeKm: number): number {
  const byDelta = rankOf(deltaMps / deltaScale(rangeKm), FIRST_DELTA_MPS, DELTA_STEP_MPS);
  const byShear = rankOf(shearMpsPerKm / shearScale(rangeKm), FIRST_SHEAR_MPS_PER_KM, SHEAR_STEP_MPS_PER_KM);
  const byGateToGate = rankOf(gateToGateMps / deltaScale(rangeKm), FIRST_DELTA_MPS, DELTA_STEP_MPS);
  return clamp(Math.max(Math.min(byDelta, byShear), byGateToGate), 0, MAX_RANK);
}
