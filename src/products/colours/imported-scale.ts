import type { ColourScale } from './colour-scale';
import type { BaseProduct } from '../types';

/** A user's colour table, and the product that it is for. */
export interface ImportedScale {
  abbreviation: BaseProduct['abbreviation'];
  scale: ColourScale;
}
