import type { PolarField } from '../../radar/polar-field';
import { BLANK_RADIAL, type Ring } from '../velocity/ring';
import { CLUTTER_MPS, type Cells } from './cells';

/** Of two folds that fit about equally badly, the slower is favoured by this share of the Nyquist velocity. */
const SLOWER_NYQUISTS = 0.125;
/** Possible clutter is unfolded only if it then fits within this share of the Nyquist velocity. */
const CLUTTER_FIT_NYQUISTS = 0.5;

/** A gate within this share of the Nyquist velocity of the cells' velocity is not in doubt. */
const SURE_NYQUISTS = 0.5;

/** A cut with whole folds chosen for each gate. The later steps correct `shiftsMps` in place. */
export interface UnfoldedGates {
  field: PolarField;
  nyquistMps: Float32Array;
  /** For each radial, the one before and the one after it in azimuth, or `BLANK_RADIAL`. */
  before: Int32Array;
  after: Int32Array;
  shiftsMps: Float32Array;
  /** The gates that lie far from the cells' velocity, and that velocity at each. */
  inDoubt: number[];
  smoothMps: number[];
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

/** `columnMps` is the cells' velocity on this radial, and `gateColumns` each gate's place among those columns. */
function unfoldRadial(gates: UnfoldedGates, radial: number, columnMps: Float32Array, gateColumns: Float32Array): void {
  const { levels, values, gateCount } = gates.field;
  const limitMps = gates.nyquistMps[radial];
  const sureMps = SURE_NYQUISTS * limitMps;
  for (let gate = 0, index = radial * gateCount; gate < gateCount; gate++, index++) {
    const mps = values[levels[index]];
    if (Number.isNaN(mps)) continue;
    const column = gateColumns[gate] | 0;
    const wantedMps = columnMps[column] + (gateColumns[gate] - column) * (columnMps[column + 1] - columnMps[column]);
    if (!(Math.abs(wantedMps - mps) > sureMps)) continue;
    const shiftMps = shiftToward(mps, wantedMps, limitMps);
    gates.shiftsMps[index] = shiftMps;
    if (Math.abs(wantedMps - mps - shiftMps) <= sureMps) continue;
    gates.inDoubt.push(index);
    gates.smoothMps.push(wantedMps);
  }
}

/** Gives each gate the whole folds that bring it nearest the cells' velocity, interpolated to its place. */
export function unfoldGates(
  field: PolarField,
  nyquistMps: Float32Array,
  cells: Cells,
  cellMps: Float32Array,
): UnfoldedGates {
  const { ring, rows, gatesPerColumn } = cells;
  const columns = cells.rangesKm.length;
  const shiftsMps = new Float32Array(field.levels.length);
  const gates: UnfoldedGates = {
    field,
    nyquistMps,
    ...adjacentRadials(ring, nyquistMps),
    shiftsMps,
    inDoubt: [],
    smoothMps: [],
  };
  const columnMps = new Float32Array(columns + 1);
  const gateColumns = new Float32Array(field.gateCount).map((_, gate) =>
    Math.max(0, (gate + 0.5) / gatesPerColumn - 0.5),
  );

  rows.forEach(({ start, end, nyquistMps: rowNyquistMps }, row) => {
    if (rowNyquistMps === 0) return;
    for (let place = start; place < end; place++) {
      const offset = (place - start + 0.5) / (end - start) - 0.5;
      const other = (row + (offset < 0 ? rows.length - 1 : 1)) % rows.length;
      for (let column = 0; column < columns; column++) {
        const ownMps = cellMps[row * columns + column];
        columnMps[column] = ownMps + Math.abs(offset) * (cellMps[other * columns + column] - ownMps);
      }
      columnMps[columns] = columnMps[columns - 1];
      unfoldRadial(gates, ring.radials[place], columnMps, gateColumns);
    }
  });
  return gates;
}
