import { fieldExtremes } from '../../radar/field-extremes';
import { cosDeg } from '../../radar/geometry';
import { linearValues, RANGE_FOLDED_LEVEL, type PolarField } from '../../radar/polar-field';
import { clamp, KT_PER_MPS } from '../../radar/units';
import type { VelocityCorrection } from '../../radar/volume';
import type { BaseProduct, Motion } from '../types';

/** The gates that a base product is drawn and read out from, with their extremes. */
export interface ShownField extends Pick<BaseProduct, 'field' | 'min' | 'max'> {
  /** Whether these are the corrected gates, and not the stored ones. */
  isDealiased: boolean;
  /** What was done to these gates. */
  correction: VelocityCorrection | undefined;
  stormMotion: Motion | null;
}

const LEVEL_OF_ZERO = 129;
/** The fastest that 0.5 m/s steps can hold. */
const FINE_LIMIT_MPS = 63;

/** A correction in a few words, for captions and listings. */
export function correctionWords(correction: VelocityCorrection | undefined): string[] {
  if (correction?.kind !== 'repaired') return correction ? ['dealiased'] : [];
  return [
    ...(correction.repairedGates > 0 ? ['repaired'] : []),
    ...(correction.doubtfulGates > 0 ? ['doubtful gates'] : []),
  ];
}

/** Takes the storm's own motion along each radial out of the velocities. */
export function stormRelativeField(field: PolarField, elevationDeg: number, motion: Motion): PolarField {
  const speedMps = motion.speedKt / KT_PER_MPS;
  const { min, max } = fieldExtremes(field);
  const levelsPerMps = Math.max(-(min ?? 0), max ?? 0) + speedMps <= FINE_LIMIT_MPS ? 2 : 1;
  const levels = new Uint8Array(field.levels.length);
  const recoded = new Uint8Array(256);
  // Doubtful gates keep their level, which is the lowest.
  const { doubtfulLevel } = field;
  const lowestLevel = (doubtfulLevel ?? RANGE_FOLDED_LEVEL) + 1;
  field.azimuthsDeg.forEach((azimuthDeg, radial) => {
    // A storm that comes from this azimuth is inbound on it, which is negative.
    const stormMps = -speedMps * cosDeg(azimuthDeg - motion.directionDeg) * cosDeg(elevationDeg);
    for (let level = 0; level < 256; level++) {
      const mps = field.values[level];
      const flag = level === field.rangeFoldedLevel ? RANGE_FOLDED_LEVEL : level === doubtfulLevel ? level : 0;
      recoded[level] = Number.isNaN(mps)
        ? flag
        : clamp(Math.round((mps - stormMps) * levelsPerMps) + LEVEL_OF_ZERO, lowestLevel, 255);
    }
    for (let gate = radial * field.gateCount, end = gate + field.gateCount; gate < end; gate++)
      levels[gate] = recoded[field.levels[gate]];
  });
  const values = linearValues(levelsPerMps, LEVEL_OF_ZERO).fill(NaN, 0, lowestLevel);
  return { ...field, levels, values, rangeFoldedLevel: RANGE_FOLDED_LEVEL };
}

// Kept with the product, so that a loop works each frame out, and uploads it, once.
const plainFields = new WeakMap<PolarField, ShownField>();
const relativeFields = new WeakMap<PolarField, ShownField>();

export function shownField(product: BaseProduct, dealias: boolean, stormMotion: Motion | null): ShownField {
  const source = (dealias && product.dealiased) || product.field;
  const isDealiased = source !== product.field;
  const cache = stormMotion ? relativeFields : plainFields;
  const known = cache.get(source);
  const isSameMotion =
    known?.stormMotion?.directionDeg === stormMotion?.directionDeg &&
    known?.stormMotion?.speedKt === stormMotion?.speedKt;
  if (known && isSameMotion) return known;
  const field = stormMotion ? stormRelativeField(source, product.elevationDeg, stormMotion) : source;
  const { min, max } = field === product.field ? product : fieldExtremes(field);
  const shown = { field, min, max, isDealiased, correction: isDealiased ? product.correction : undefined, stormMotion };
  cache.set(source, shown);
  return shown;
}
