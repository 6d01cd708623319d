import type { Motion, ProductHeader, TextPage } from './header';

export interface Wind extends Motion {
  /** Above mean sea level. */
  altitudeFt: number;
  /** An operational product's older columns give only the colour class: they hold its lowest value. */
  rmsKt: number;
  /**
   * The fit's points cover under three quarters of the circle, so the wind can be far off whatever its RMS error.
   * Unset where that is not known, as in operational products.
   */
  partialCircle?: boolean;
}

/** One column of the time-height grid. An altitude without a wind is ND. */
export interface WindColumn {
  timeMs: number;
  winds: Wind[];
}

/** A row of the alphanumeric table (ICD 2620070 12.2.4.1). */
export interface WindTableRow extends Wind {
  eastwardMps: number;
  northwardMps: number;
  /** Only fits at the constant slant range have these two. */
  upwardCmPerSecond: number | null;
  divergencePerKilosecond: number | null;
  slantRangeNmi: number;
  elevationDeg: number;
}

/** ICD 2620070 section 12, first version. */
export interface WindProfileProduct extends ProductHeader<'VWP'> {
  /** The grid's altitudes, lowest first. */
  altitudesFt: number[];
  /** Oldest first; the last is the current profile. At most 11. */
  columns: WindColumn[];
  table: WindTableRow[];
  adaptationPages: TextPage[];
}

export interface VadPoint {
  azimuthDeg: number;
  velocityKt: number;
  /** Null where the gate has none. */
  reflectivityDbz: number | null;
}

/** ICD 2620070 section 12, second version: the fit is `offsetKt + amplitudeKt x sin(azimuth + phaseDeg)`. */
export interface VadProduct extends ProductHeader<'VAD'>, Wind {
  slantRangeNmi: number;
  elevationDeg: number;
  offsetKt: number;
  /** Of the radial velocity: the wind speed times the cosine of the elevation. */
  amplitudeKt: number;
  phaseDeg: number;
  nyquistKt: number | null;
  points: VadPoint[];
}
