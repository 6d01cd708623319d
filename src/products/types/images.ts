import type { MomentAbbreviation } from '../../radar/moments';
import type { PolarField } from '../../radar/polar-field';
import type { VelocityCorrection } from '../../radar/volume';
import type { Motion, ProductHeader } from './header';
import type { CombinedAttributes, Located } from './storms';

/** One moment of one cut (ICD 2620070 sections 1-3). */
export interface BaseProduct extends ProductHeader<MomentAbbreviation> {
  elevationDeg: number;
  cutNumber: number;
  /** The TDWR's 225 nmi surveillance cut. */
  longRange: boolean;
  /** As stored. */
  field: PolarField;
  /** Velocity after `correction`, once the cut has ended. A TDWR cut that needs no repair has neither. */
  dealiased?: PolarField;
  correction?: VelocityCorrection;
  nyquistMps?: number;
  /** Only for SRV: the motion that the radar's processor took off. */
  stormMotion?: Motion;
  /** Only for the old 8 and 16-level products: the data level code's label for each level, such as ND, -64 or RF. */
  levelLabels?: string[];
  /** The extremes of the stored gates, in dBZ or m/s; null without echo. */
  max: number | null;
  min: number | null;
  /** More radials are on their way. */
  filling: boolean;
}

/** A square of boxes with the radar on the corner shared by the middle four. */
export interface BoxGrid {
  /** Boxes along each side. */
  size: number;
  boxKm: number;
  /** `levels[row * size + column]`, 0 to 15; row 0 is north. */
  levels: Uint8Array;
}

/** CR, ET and VIL (ICD 2620070 sections 6, 8, 17). */
export interface GridProduct extends ProductHeader<'CR' | 'ET' | 'VIL'> {
  grid: BoxGrid;
  /** The data level code's label for each of the 16 levels: ND, then the lowest value of each. */
  levelLabels: string[];
  /** In dBZ, kft MSL or kg/m²; null without echo. */
  max: number | null;
  /** Made from the radials of product 134 or 135, which cannot be written again from these boxes. */
  isResampled?: true;
  /** CR only: the combined attribute table in its order, or undefined if the product carries none. */
  cells?: CombinedAttributes[];
}

/** The greatest cyclonic shear of each box in the surface cuts from `startTimeMs` to the product's own. */
export interface RotationTrackProduct extends ProductHeader<'ROT'> {
  grid: BoxGrid;
  /** ND, RF and NONE, then the lowest value of each level. */
  levelLabels: string[];
  /** In 0.001/s; null without rotation. */
  max: number | null;
  startTimeMs: number;
  cutCount: number;
  /** The strongest rotation of each cut that has any, oldest first. Its shear is in 0.001/s. */
  peaks: (Located & { timeMs: number; shearPerKs: number })[];
}

export type AnyGridProduct = GridProduct | RotationTrackProduct;
