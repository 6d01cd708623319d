import type { Cells } from './cells';

/** The echo farther off lies within this many cells. */
const WIDE_REACH = 4;
/** Each estimate is blended with the next coarser one, which counts as this many good cells. */
const NEAR_WEIGHT = 0.3;
const WIDE_WEIGHT = 1;
const EXPECTED_WEIGHT = 3;

/** Sums over a square of cells that reaches `reach` cells to each side, around the circle in azimuth. */
function sumAround(values: Float32Array, columns: number, reach: number): Float32Array {
  const rows = values.length / columns;
  const alongRange = new Float32Array(values.length);
  for (let start = 0; start < values.length; start += columns) {
    let sum = 0;
    for (let column = -reach; column < columns; column++) {
      if (column + reach < columns) sum += values[start + column + reach];
      if (column > reach) sum -= values[start + column - reach - 1];
      if (column >= 0) alongRange[start + column] = sum;
    }
  }
  const sums = new Float32Array(values.length);
  for (let row = 0; row < rows; row++) {
    for (let step = -reach; step <= reach; step++) {
      const other = ((row + step + reach * rows) % rows) * columns;
      for (let column = 0; column < columns; column++) sums[row * columns + column] += alongRange[other + column];
    }
  }
  return sums;
}

/** A velocity for every cell, and the weight of the echo that it rests on. */
export interface SmoothCells {
  mps: Float32Array;
  support: Float32Array;
}

/**
 * The velocity that the gates are unfolded toward. A good cell keeps its own. A noisy or empty one takes that of the
 * echo near it, or else of the echo farther off, or else the expected velocity.
 */
export function smoothCells(cells: Cells, unfoldedMps: Float32Array, expectedMps: Float32Array): SmoothCells {
  const { weights } = cells;
  const columns = cells.rangesKm.length;
  const departures = new Float32Array(weights.length);
  for (let cell = 0; cell < weights.length; cell++) {
    departures[cell] = weights[cell] * (unfoldedMps[cell] - expectedMps[cell]);
  }
  const [wideSums, wideWeights] = [departures, weights].map((values) => sumAround(values, columns, WIDE_REACH));
  const weighted = new Float32Array(weights.length);
  for (let cell = 0; cell < weights.length; cell++) weighted[cell] = weights[cell] * unfoldedMps[cell];
  const [nearSums, nearWeights] = [weighted, weights].map((values) => sumAround(values, columns, 1));
  const mps = new Float32Array(weights.length);
  for (let cell = 0; cell < weights.length; cell++) {
    const wideMps = expectedMps[cell] + wideSums[cell] / (wideWeights[cell] + EXPECTED_WEIGHT);
    const nearMps = (nearSums[cell] + WIDE_WEIGHT * wideMps) / (nearWeights[cell] + WIDE_WEIGHT);
    mps[cell] = (weighted[cell] + NEAR_WEIGHT * nearMps) / (weights[cell] + NEAR_WEIGHT);
  }
  return { mps, support: nearWeights };
}
