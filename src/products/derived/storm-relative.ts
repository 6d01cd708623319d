import { fieldExtremes } from '../../radar/field-extremes';
import { cosDeg } from '../../radar/geometry';
import { linearValues, RANGE_FOLDED_LEVEL, type PolarField } from '../../radar/polar-field';
import { clamp, KT_PER_MPS } from '../../radar/units';
import type { Motion } from '../types';
import type { Derivation } from './derivation';

const LEVEL_OF_ZERO = 129;
/** The fastest that 0.5 m/s steps can hold. */
const FINE_LIMIT_MPS = 63;

/** Takes the storm's own motion along each radial out of the velocities. */
export function stormRelativeField(field: PolarField, elevationDeg: number, motion: Motion): PolarField {
  const speedMps = motion.speedKt / KT_PER_MPS;
  const { min, max } = fieldExtremes(field);
  const levelsPerMps = Math.max(-(min ?? 0), max ?? 0) + speedMps <= FINE_LIMIT_MPS ? 2 : 1;
  const { levels: stored } = field;
  const levels = new Uint8Array(stored.length);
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
      levels[gate] = recoded[stored[gate]];
  });
  const values = linearValues(levelsPerMps, LEVEL_OF_ZERO).fill(NaN, 0, lowestLevel);
  return { ...field, levels, values, rangeFoldedLevel: RANGE_FOLDED_LEVEL };
}

export const STORM_RELATIVE: Derivation = {
  title: 'STORM REL VELOCITY',
  needsStormMotion: true,
  needsCorrection: false,
  hasAviationNotice: false,
  derive: (field, { elevationDeg }, motion) => (motion ? stormRelativeField(field, elevationDeg, motion) : field),
};
