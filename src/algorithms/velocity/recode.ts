import { linearValues, NO_DATA_LEVEL, RANGE_FOLDED_LEVEL, type PolarField } from '../../radar/polar-field';

/** The velocity coding of ICD 2620002, Table XVII-I: levels 2 to 255, in steps of 0.5 or 1 m/s. */
const LEVEL_OF_CALM = 129;
const LOWEST_LEVEL = 2;
const HIGHEST_LEVEL = 255;

/** The shifted field, and whether every gate fitted the coding. Those that did not are held at its ends. */
function encode(field: PolarField, shiftsMps: Float32Array, levelsPerMps: number): [PolarField, boolean] {
  const { levels: source, values, rangeFoldedLevel } = field;
  const unshifted = Float32Array.from(values, (mps) => mps * levelsPerMps + LEVEL_OF_CALM + 0.5);
  const levels = new Uint8Array(source.length).fill(NO_DATA_LEVEL);
  let fits = true;
  for (let index = 0; index < source.length; index++) {
    const base = unshifted[source[index]];
    if (Number.isNaN(base)) {
      if (source[index] === rangeFoldedLevel) levels[index] = RANGE_FOLDED_LEVEL;
      continue;
    }
    const level = Math.floor(base + shiftsMps[index] * levelsPerMps);
    if (level >= LOWEST_LEVEL && level <= HIGHEST_LEVEL) {
      levels[index] = level;
    } else if (!Number.isNaN(level)) {
      levels[index] = level < LOWEST_LEVEL ? LOWEST_LEVEL : HIGHEST_LEVEL;
      fits = false;
    }
  }
  const coding = {
    values: linearValues(levelsPerMps, LEVEL_OF_CALM),
    rangeFoldedLevel: rangeFoldedLevel === null ? null : RANGE_FOLDED_LEVEL,
  };
  return [{ ...field, levels, ...coding }, fits];
}

/**
 * A copy of a velocity field with `shiftsMps[radial * gateCount + gate]` added to each gate. It is coded in steps of
 * 0.5 m/s, or of 1 m/s if its speeds need that. A shift of NaN removes the gate.
 */
export function recodeVelocity(field: PolarField, shiftsMps: Float32Array): PolarField {
  const [fine, fits] = encode(field, shiftsMps, 2);
  return fits ? fine : encode(field, shiftsMps, 1)[0];
}
