import { fieldExtremes } from '../../radar/field-extremes';
import type { PolarField } from '../../radar/polar-field';
import type { VelocityCorrection } from '../../radar/volume';
import type { Derivation, DerivedField } from '../derived/derivation';
import { STORM_RELATIVE } from '../derived/storm-relative';
import type { BaseProduct, Motion } from '../types';

/** The gates that a base product is drawn and read out from, with their extremes. */
export interface ShownField extends Pick<BaseProduct, 'min' | 'max'> {
  field: DerivedField;
  /** Whether these are the corrected gates, and not the stored ones. */
  isDealiased: boolean;
  /** What was done to these gates. */
  correction: VelocityCorrection | undefined;
  stormMotion: Motion | null;
}

/** A correction in a few words, for captions and listings. */
export function correctionWords(correction: VelocityCorrection | undefined): string[] {
  if (correction?.kind !== 'repaired') return correction ? ['dealiased'] : [];
  return [
    ...(correction.repairedGates > 0 ? ['repaired'] : []),
    ...(correction.doubtfulGates > 0 ? ['doubtful gates'] : []),
  ];
}

// Kept with the product, so that a loop works each frame out, and uploads it, once.
const shownFields = new WeakMap<PolarField, Map<Derivation | null, ShownField>>();

/** With a storm motion and no other derivation, it is storm-relative velocity. */
export function shownField(
  product: BaseProduct,
  dealias: boolean,
  stormMotion: Motion | null,
  derivation: Derivation | null = stormMotion && STORM_RELATIVE,
): ShownField {
  const source = ((dealias || derivation?.needsCorrection) && product.dealiased) || product.field;
  const isDealiased = source !== product.field;
  const cache = shownFields.get(source) ?? new Map<Derivation | null, ShownField>();
  const known = cache.get(derivation);
  const isSameMotion =
    known?.stormMotion?.directionDeg === stormMotion?.directionDeg &&
    known?.stormMotion?.speedKt === stormMotion?.speedKt;
  if (known && isSameMotion) return known;
  const field = derivation?.derive(source, product, stormMotion) ?? source;
  const { min, max } = field === product.field ? product : fieldExtremes(field);
  const shown = { field, min, max, isDealiased, correction: isDealiased ? product.correction : undefined, stormMotion };
  shownFields.set(source, cache.set(derivation, shown));
  return shown;
}
