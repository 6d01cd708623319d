import type { Tilt } from '../../radar/volume';
import type { BaseProduct, ProductFailure, ProductStamp } from '../types';

/** What products are generated from: a surface cut, a mini-volume or a volume. */
export interface Scan {
  stamp: ProductStamp;
  /** One for each angle, lowest first. */
  tilts: readonly Tilt[];
  /** It has reached the stop elevation: some products are due, and the whole of it will follow. */
  isOnlyToStop?: boolean;
}

export interface DueScans {
  surfaceCuts: Scan[];
  /** Half a TDWR hazardous scan is a mini-volume, and so is a whole volume of any other kind. */
  miniVolumes: Scan[];
}

/** The base products of a Level II cut. */
export interface CutProducts {
  stamp: ProductStamp;
  products: BaseProduct[];
  failures: ProductFailure[];
  /** A later cut has changed its velocity. The other moments stand, and are left out. */
  isRevision: boolean;
}

export const lowestFirst = (tilts: readonly Tilt[]): Tilt[] =>
  tilts.toSorted((a, b) => a.elevationDeg - b.elevationDeg);

/** Where no scan pattern is at hand: the lowest angle is at most 0.8°, and the next at least 0.9°. */
export const isSurfaceAngle = (elevationDeg: number): boolean => elevationDeg < 0.85;
