import type { Debris } from '../../algorithms/debris/debris';
import type { ProductHeader } from './header';
import type { Located } from './storms';

/** Made only for a surface cut that has correlation, reflectivity and velocity. */
export interface DebrisProduct extends ProductHeader<'TDS'> {
  elevationDeg: number;
  /** Nothing is sought farther out. */
  maxRangeNmi: number;
  /** Largest first. */
  features: (Debris & Located)[];
  /** Patches that could be debris, but whose velocity is range folded. */
  uncheckedCount: number;
}
