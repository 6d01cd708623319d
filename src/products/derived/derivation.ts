// Fields that are worked out from a base product only when a pane shows them.
import { momentOf, type MomentRow } from '../../radar/moments';
import type { PolarField } from '../../radar/polar-field';
import type { BaseProduct, Motion } from '../types';

/** How the values of a field are printed and coloured. */
export type Quantity = Pick<
  MomentRow,
  'unit' | 'shownPerStored' | 'decimals' | 'isSigned' | 'shownCeiling' | 'legend' | 'colours'
>;

export interface DerivedField extends PolarField {
  /** Set if the gates hold something other than their product's moment. */
  quantity?: Quantity;
}

export interface Derivation {
  /** For the annotation area's 18 characters. */
  title: string;
  needsStormMotion: boolean;
  /** It is made from dealiased or repaired velocity whatever the Dealias switch says, and not at all if that failed. */
  needsCorrection: boolean;
  /** Its pictures say that they are not for operational aviation use. */
  hasAviationNotice: boolean;
  derive: (field: PolarField, product: BaseProduct, stormMotion: Motion | null) => DerivedField;
}

export const quantityOf = (product: BaseProduct, field: DerivedField): Quantity => field.quantity ?? momentOf(product);
