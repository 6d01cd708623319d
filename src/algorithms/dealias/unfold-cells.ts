import { RADIANS_PER_DEGREE } from '../../radar/units';
import { isSameNyquist, type Cells } from './cells';
import type { Expectation } from './expectation';
import { FIXED, Links, solveWholeFolds } from './whole-folds';

/** Cells up to this far apart are linked in full. Beyond it the weight falls. */
const NEIGHBOUR_KM = 2;
const WIDEST_GAP_KM = 60;
const WIDEST_GAP_DEG = 60;
const GAP_WEIGHT = 0.3;
/** A cell with this share of another's weight is about as good. */
const GOOD_SHARE = 0.3;
/** Added to a cell's weight in its link to the expected velocity, so that noise follows that and not other noise. */
const NOISE_WEIGHT = 0.1;
/** Two along the radial, two across it, and one to the expected velocity. */
const LINKS_PER_CELL = 5;

function linkCells(cells: Cells, nodes: Int32Array, windMps: Float32Array, links: Links): void {
  const { rows, rangesKm, mps, weights } = cells;
  const columns = rangesKm.length;

  const link = (a: number, b: number, apartKm: number, isAdjacent: boolean): void => {
    const nyquistMps = rows[Math.floor(a / columns)].nyquistMps;
    const wantedMps = mps[a] - mps[b] + (isAdjacent ? 0 : windMps[b] - windMps[a]);
    const folds = wantedMps / (2 * nyquistMps);
    // A difference near the Nyquist velocity may be folded either way.
    const smoothness = isSameNyquist(nyquistMps, rows[Math.floor(b / columns)].nyquistMps)
      ? 1 - 2 * Math.abs(folds - Math.round(folds))
      : 0.5;
    const nearness = Math.min(1, NEIGHBOUR_KM / apartKm) * (isAdjacent ? 1 : GAP_WEIGHT);
    links.add(nodes[a], nodes[b], wantedMps, Math.min(weights[a], weights[b]) * nearness * smoothness);
  };

  // A cell is linked to the next one with echo, and past weaker cells to the next that is about as good as itself.
  for (let row = 0, cell = 0; row < rows.length; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (nodes[cell] === FIXED) continue;
      const goodWeight = weights[cell] * GOOD_SHARE;
      for (let step = 1, isFirst = true; column + step < columns; step++) {
        const apartKm = rangesKm[column + step] - rangesKm[column];
        if (apartKm > WIDEST_GAP_KM) break;
        if (nodes[cell + step] === FIXED) continue;
        const isGood = weights[cell + step] >= goodWeight;
        if (isFirst || isGood) link(cell, cell + step, apartKm, step === 1);
        if (isGood) break;
        isFirst = false;
      }
      for (let step = 1, isFirst = true; step < rows.length; step++) {
        const otherRow = (row + step) % rows.length;
        const apartDeg = rows[otherRow].azimuthDeg - rows[row].azimuthDeg + (otherRow < row ? 360 : 0);
        const apartKm = Math.abs(rangesKm[column]) * apartDeg * RADIANS_PER_DEGREE;
        if (apartKm > WIDEST_GAP_KM || apartDeg > WIDEST_GAP_DEG) break;
        const other = otherRow * columns + column;
        if (nodes[other] === FIXED) continue;
        const isGood = weights[other] >= goodWeight;
        if (isFirst || isGood) link(cell, other, apartKm, step === 1);
        if (isGood) break;
        isFirst = false;
      }
    }
  }
}

/** The dealiased velocity of each cell that has a weight. */
export function unfoldCells(cells: Cells, expected: Expectation): Float32Array {
  const { rows, rangesKm, mps, weights } = cells;
  const nodes = new Int32Array(mps.length);
  let count = FIXED + 1;
  for (let cell = 0; cell < nodes.length; cell++) if (weights[cell] > 0) nodes[cell] = count++;

  const nyquistMps = new Float32Array(count);
  const links = new Links(LINKS_PER_CELL * count);
  for (let cell = 0; cell < nodes.length; cell++) {
    if (nodes[cell] === FIXED) continue;
    nyquistMps[nodes[cell]] = rows[Math.floor(cell / rangesKm.length)].nyquistMps;
    links.add(
      FIXED,
      nodes[cell],
      expected.mps[cell] - mps[cell],
      expected.weights[cell] * (weights[cell] + NOISE_WEIGHT),
    );
  }
  linkCells(cells, nodes, expected.windMps, links);
  const shiftsMps = solveWholeFolds(nyquistMps, links);
  const unfoldedMps = mps.slice();
  for (let cell = 0; cell < nodes.length; cell++) unfoldedMps[cell] += shiftsMps[nodes[cell]];
  return unfoldedMps;
}
