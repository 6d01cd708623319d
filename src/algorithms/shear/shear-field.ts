import { NO_DATA_LEVEL, RANGE_FOLDED_LEVEL, type PolarField } from '../../radar/polar-field';
import type { VelocityFilterParameters } from '../velocity/parameters';
import { BLANK_RADIAL } from '../velocity/ring';
import { fitShear, type ShearKernel } from './llsd';
import { smoothVelocity } from './median';

const DOUBTFUL_LEVEL = 2;
const LEVEL_OF_ZERO = 129;

// In 0.001/s, the steps are 0.2 up to 10, 0.5 up to 30, and 2 up to 102.
const sizeOfStep = (step: number): number =>
  step <= 50 ? step / 5 : step <= 90 ? 10 + (step - 50) / 2 : 30 + 2 * (step - 90);
const stepOfSize = (size: number): number =>
  size <= 10 ? 5 * size : size <= 30 ? 50 + 2 * (size - 10) : Math.min(126, 90 + (size - 30) / 2);

const VALUES_PER_S = new Float32Array(256).map((_, level) =>
  level <= DOUBTFUL_LEVEL
    ? NaN
    : (Math.sign(level - LEVEL_OF_ZERO) * sizeOfStep(Math.abs(level - LEVEL_OF_ZERO))) / 1000,
);

/** Range-folded and doubtful gates stay so. All others start without data. */
function flagsOf(velocity: PolarField, radials: readonly number[]): Uint8Array {
  const { gateCount, rangeFoldedLevel, doubtfulLevel, levels: stored } = velocity;
  const flags = new Uint8Array(256).map((_, level) =>
    level === rangeFoldedLevel ? RANGE_FOLDED_LEVEL : level === doubtfulLevel ? DOUBTFUL_LEVEL : NO_DATA_LEVEL,
  );
  const levels = new Uint8Array(radials.length * gateCount);
  radials.forEach((radial, row) => {
    for (let gate = 0; gate < gateCount; gate++)
      levels[row * gateCount + gate] = flags[stored[radial * gateCount + gate]];
  });
  return levels;
}

/** A cut's shear in 1/s, on the radials of one turn. `velocity` must be dealiased or repaired. */
export function shearField(
  velocity: PolarField,
  kernel: ShearKernel,
  islandFilter: VelocityFilterParameters | null,
): PolarField {
  const smooth = smoothVelocity(velocity, islandFilter);
  const { gateCount, doubtfulLevel } = velocity;
  const ringRadials = smooth.ring.radials;
  const places = Int32Array.from(ringRadials.keys()).filter((place) => ringRadials[place] !== BLANK_RADIAL);
  const radials = Array.from(places, (place) => ringRadials[place]);
  const levels = flagsOf(velocity, radials);
  fitShear(smooth, kernel, (gate, { shearPerS }) => {
    for (let row = 0; row < places.length; row++) {
      const shear = shearPerS[places[row]];
      if (Number.isNaN(shear)) continue;
      const step = (stepOfSize(1000 * Math.abs(shear)) + 0.5) | 0;
      levels[row * gateCount + gate] = LEVEL_OF_ZERO + (shear < 0 ? -step : step);
    }
  });
  return {
    ...velocity,
    azimuthsDeg: Float32Array.from(radials, (radial) => velocity.azimuthsDeg[radial]),
    levels,
    values: VALUES_PER_S,
    rangeFoldedLevel: RANGE_FOLDED_LEVEL,
    doubtfulLevel: doubtfulLevel === undefined ? undefined : DOUBTFUL_LEVEL,
  };
}
