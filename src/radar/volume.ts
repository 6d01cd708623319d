import type { Moment } from './moments';
import type { PolarField } from './polar-field';
import type { Site } from './site';

export interface VolumeInfo {
  site: Site;
  timeMs: number;
  vcp: number | null;
  /** The target angle of each cut in scan order; empty where the file does not list them. */
  cutAnglesDeg: number[];
}

/** One turn of the antenna, or as much of it as has arrived. */
export interface Sweep {
  cutNumber: number;
  elevationDeg: number;
  /** When its first radial was collected. */
  timeMs: number;
  radialCount: number;
  /** For each radial; 0 where the radar gives none. */
  nyquistMps: Float32Array;
  moments: Partial<Record<Moment, PolarField>>;
  /** `filling`: more radials are expected. `broken`: it ended with radials missing. */
  state: 'filling' | 'complete' | 'broken';
}

/** What was done to a cut's stored velocity: a WSR-88D's is dealiased, and a TDWR's unfolding errors are repaired. */
export type VelocityCorrection =
  { kind: 'dealiased' } | { kind: 'repaired'; repairedGates: number; doubtfulGates: number };

export interface CorrectedVelocity {
  velocity: PolarField;
  correction: VelocityCorrection;
}

export interface CorrectedCut {
  sweep: Sweep;
  /** Null where an earlier repair is taken back. */
  corrected: CorrectedVelocity | null;
}

/** One elevation angle as the volume algorithms see it. Its two moments need not share radials or gates. */
export interface Tilt {
  elevationDeg: number;
  timeMs: number;
  /** At the radar's own resolution, for masking velocity. */
  reflectivity?: PolarField;
  /** Recombined to 1° x 1 km, for CR, ET, VIL and SCIT: gate i is centred at i + 0.5 km. */
  coarseReflectivity?: PolarField;
  /** Already dealiased or repaired. Doubtful gates have no value. */
  velocity?: PolarField;
  /** Only in a surface cut. */
  correlation?: PolarField;
  /** The velocity data's Nyquist limit, where the radar gives one. */
  nyquistMps?: number;
}
