import type { PolarField } from '../../radar/polar-field';
import { BLANK_RADIAL, type Ring } from '../velocity/ring';
import { CLUTTER_MPS, type Cells } from './cells';

/** Of two folds that fit about equally badly, the slower is favoured by this share of the Nyquist velocity. */
const SLOWER_NYQUISTS = 0.125;
/** Possible clutter is unfolded only if it then fits within this share of the Nyquist velocity. */
const CLUTTER_FIT_NYQUISTS = 0.5;

/** A cut with whole folds chosen for each gate. The later steps correct `shiftsMps` in place. */
export interface UnfoldedGates {
  field: PolarField;
  nyquistMps: Float32Array;
  /** For each radial, the one before and the one after it in azimuth, or `BLANK_RADIAL`. */
  before: Int32Array;
  after: Int32Array;
  /** The cells' velocity at each gate. */
  smoothMps: Float32Array;
  shiftsMps: Float32Array;
}

function adjacentRadials({ radials }: Ring, nyquistMps: Float32Array): Pick<UnfoldedGates, 'before' | 'after'> {
  const before = new Int32Array(nyquistMps.length).fill(BLANK_RADIAL);
  const after = before.slice();
  radials.forEach((radial, place) => {
    const next = radials[(place + 1) % radials.length];
    if (!(nyquistMps[radial] > 0 && nyquistMps[next] > 0)) return;
    after[radial] = next;
    before[next] = radial;
  });
  return { before, after };
}

/** The whole folds that bring a gate nearest a velocity. What may be clutter stays as measured unless it fits well. */
export function shiftToward(storedMps: number, wantedMps: number, nyquistMps: number): number {
  const slowerMps = wantedMps - Math.sign(wantedMps) * Math.min(Math.abs(wantedMps), SLOWER_NYQUISTS * nyquistMps);
  const shiftMps = 2 * nyquistMps * Math.round((slowerMps - storedMps) / (2 * nyquistMps));
  const fits = Math.abs(storedMps + shiftMps - wantedMps) <= CLUTTER_FIT_NYQUISTS * nyquistMps;
  return fits || Math.abs(storedMps) > CLUTTER_MPS ? shiftMps : 0;
}

/** For each gate, the whole folds in m/s that bring it nearest the cells' velocity, interpolated to its place. */
export function unfoldGates(
  field: PolarField,
  nyquistMps: Float32Array,
  cells: Cells,
  cellMps: Float32Array,
): UnfoldedGates {
  const { levels, values, gateCount } = field;
  const { ring, rows, gatesPerColumn } = cells;
  const columns = cells.rangesKm.length;
  const shiftsMps = new Float32Array(levels.length);
  const smoothMps = new Float32Array(levels.length);
  const alongRadial = new Float32Array(columns + 1);
  const gateColumns = new Float32Array(gateCount).map((_, gate) => Math.max(0, (gate + 0.5) / gatesPerColumn - 0.5));

  rows.forEach(({ start, end, nyquistMps: rowNyquistMps }, row) => {
    if (rowNyquistMps === 0) return;
    for (let place = start; place < end; place++) {
      const offset = (place - start + 0.5) / (end - start) - 0.5;
      const other = (row + Math.sign(offset) + rows.length) % rows.length;
      for (let column = 0; column < columns; column++) {
        const ownMps = cellMps[row * columns + column];
        alongRadial[column] = ownMps + Math.abs(offset) * (cellMps[other * columns + column] - ownMps);
      }
      alongRadial[columns] = alongRadial[columns - 1];

      const radial = ring.radials[place];
      const limitMps = nyquistMps[radial];
      for (let gate = 0, index = radial * gateCount; gate < gateCount; gate++, index++) {
        const mps = values[levels[index]];
        if (Number.isNaN(mps)) continue;
        const column = Math.floor(gateColumns[gate]);
        const nearMps = alongRadial[column];
        const wantedMps = nearMps + (gateColumns[gate] - column) * (alongRadial[column + 1] - nearMps);
        smoothMps[index] = wantedMps;
        if (Math.abs(wantedMps - mps) > limitMps) shiftsMps[index] = shiftToward(mps, wantedMps, limitMps);
      }
    }
  });
  return { field, nyquistMps, ...adjacentRadials(ring, nyquistMps), smoothMps, shiftsMps };
}
