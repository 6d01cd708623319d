/** A TDWR unfolds its own velocities, and sometimes chooses the wrong Nyquist interval. */
import { wrapDeg } from '../../radar/geometry';
import { RANGE_FOLDED_LEVEL } from '../../radar/polar-field';
import type { GateRun } from '../../radar/radial';
import { clamp } from '../../radar/units';
import { randomSequence } from './noise';
import type { Cut } from './pattern';

export interface UnfoldingError {
  /** It reaches `widthDeg` clockwise from here. */
  fromDeg: number;
  widthDeg: number;
  nearKm: number;
  farKm: number;
  offsetMps: number;
}

/** Twice the Nyquist velocity, for a wavelength of 5.3 cm and 1,200 pulses a second. */
const NYQUIST_INTERVAL_MPS = 32;
/** At Kansas City on 2016-05-26 the two lowest angles had wrong sectors, and the third had none. */
const HIGHEST_WRONG_DEG = 1;
/** Real rates are not known: one of seven recorded volumes has wrong sectors. */
const SECTOR_CHANCE = 1 / 7;
const PATCH_CHANCE = 1 / 3;
/** Differs from the streams of scenarios.ts. */
const STREAM = 6;

/** Kansas City's sectors are 110° to 170° wide, have straight sides, and hold the whole of each radial. */
export function unfoldingErrorsOf(seed: number, volumeIndex: number, cut: Cut): UnfoldingError[] {
  if (cut.isLongRange || cut.elevationDeg > HIGHEST_WRONG_DEG) return [];
  const random = randomSequence(seed, STREAM, volumeIndex, cut.number);
  const chance = random(0, 1);
  const common = { fromDeg: random(0, 360), offsetMps: (random(-1, 1) < 0 ? -1 : 1) * NYQUIST_INTERVAL_MPS };
  if (chance < SECTOR_CHANCE) return [{ ...common, widthDeg: random(40, 170), nearKm: 0, farKm: Infinity }];
  if (chance > SECTOR_CHANCE + PATCH_CHANCE) return [];
  const nearKm = random(5, 50);
  return [{ ...common, widthDeg: random(3, 12), nearKm, farKm: nearKm + random(1.5, 8) }];
}

/** A value beyond the coding is stored as its last level, as in real data. */
export function addUnfoldingErrors(velocity: GateRun, azimuthDeg: number, errors: readonly UnfoldingError[]): void {
  const { levels, firstGateKm, gateLengthKm, scale } = velocity;
  for (const { fromDeg, widthDeg, nearKm, farKm, offsetMps } of errors) {
    if (wrapDeg(azimuthDeg - fromDeg) >= widthDeg) continue;
    for (let gate = 0; gate < levels.length; gate++) {
      const rangeKm = firstGateKm + gate * gateLengthKm;
      if (levels[gate] <= RANGE_FOLDED_LEVEL || rangeKm < nearKm || rangeKm >= farKm) continue;
      levels[gate] = clamp(levels[gate] + offsetMps * scale, RANGE_FOLDED_LEVEL + 1, 255);
    }
  }
}
