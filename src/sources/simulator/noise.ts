/** Repeatable randomness: everything is a function of its arguments, so any moment can be simulated in any order. */

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A 32-bit hash of whole numbers. */
export const hash = (...keys: number[]): number => keys.reduce((state, key) => mix(state + 0x9e3779b9 + mix(key)), 0);

/** Draws the next number of a sequence, evenly between two bounds. */
export type Random = (lowest: number, highest: number) => number;

export function randomSequence(...keys: number[]): Random {
  let state = hash(...keys);
  return (lowest, highest) => {
    state = (state + 0x9e3779b9) >>> 0;
    return lowest + ((highest - lowest) * mix(state)) / 2 ** 32;
  };
}

const SIDE_BITS = 8;
const SIDE = 1 << SIDE_BITS;
const SIDE_MASK = SIDE - 1;
const TABLE_MASK = SIDE * SIDE - 1;

/** Rescales to mean 0 and standard deviation 1. */
function standardise(table: Float32Array): Float32Array {
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < table.length; index++) {
    sum += table[index];
    squares += table[index] * table[index];
  }
  const mean = sum / table.length;
  const deviation = Math.sqrt(squares / table.length - mean * mean);
  for (let index = 0; index < table.length; index++) table[index] = (table[index] - mean) / deviation;
  return table;
}

/** The sum of three uniform draws: close to a normal distribution, and never beyond three deviations. */
function whiteNoise(): Float32Array {
  const table = new Float32Array(SIDE * SIDE);
  for (let index = 0; index < table.length; index++) {
    const bits = mix(index + 1);
    table[index] = (bits & 1023) + ((bits >>> 10) & 1023) + ((bits >>> 20) & 1023);
  }
  return standardise(table);
}

/** A 1-2-1 blur along rows that writes its result transposed, so that two passes blur both ways. */
function blurAndTranspose(table: Float32Array, stride: number): Float32Array {
  const blurred = new Float32Array(table.length);
  for (let row = 0; row < SIDE; row++) {
    const start = row << SIDE_BITS;
    for (let column = 0; column < SIDE; column++) {
      const sides = table[start + ((column - stride) & SIDE_MASK)] + table[start + ((column + stride) & SIDE_MASK)];
      blurred[(column << SIDE_BITS) + row] = 2 * table[start + column] + sides;
    }
  }
  return blurred;
}

/** Octaves of noise in which the larger scales are stronger, as in turbulence. It wraps at its edges. */
function fractalNoise(white: Float32Array): Float32Array {
  const sum = new Float32Array(white.length);
  let octave = white;
  for (let stride = 1; stride <= 8; stride *= 2) {
    octave = standardise(blurAndTranspose(blurAndTranspose(octave, stride), stride));
    const weight = stride ** 0.25;
    for (let index = 0; index < sum.length; index++) sum[index] += weight * octave[index];
  }
  return standardise(sum);
}

const WHITE = whiteNoise();
const FRACTAL = fractalNoise(WHITE);

/** Independent from one index to the next, with deviation 1. */
export const speckle = (index: number): number => WHITE[index & TABLE_MASK];

/** A continuous field with deviation 1 and features from 2 to some 25 units across. It repeats every 256. */
export function texture(x: number, y: number): number {
  const floorX = Math.floor(x);
  const floorY = Math.floor(y);
  const left = floorX & SIDE_MASK;
  const right = (left + 1) & SIDE_MASK;
  const lower = (floorY & SIDE_MASK) << SIDE_BITS;
  const upper = (lower + SIDE) & TABLE_MASK;
  const below = FRACTAL[lower + left] + (FRACTAL[lower + right] - FRACTAL[lower + left]) * (x - floorX);
  const above = FRACTAL[upper + left] + (FRACTAL[upper + right] - FRACTAL[upper + left]) * (x - floorX);
  return below + (above - below) * (y - floorY);
}
