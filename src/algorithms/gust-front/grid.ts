import { azimuthOf, type Position } from '../../radar/geometry';
import { AZIMUTH_BINS, azimuthIndex, gateAt, levelAt, NO_DATA_LEVEL, type PolarField } from '../../radar/polar-field';
import type { GustFrontParameters } from './parameters';

export const CELL_KM = 0.5;
/** Empty cells around the data, so that a template needs no bounds check. */
const MARGIN_CELLS = 16;
/** Nearer than this, the beam turns too much within one template, and clutter is strong. */
export const MIN_RANGE_KM = 2;
/** A cell is sampled at its centre and this far to each side, along and across the beam. */
const SAMPLE_STEP_KM = CELL_KM / 3;
/** The share of a range's echo that is taken to lie at the limit of detection. */
const WEAKEST_SHARE = 0.05;

/** One cut on square cells: `[row * size + column]`, with row 0 in the south and NaN where nothing is known. */
export interface CutGrid {
  size: number;
  /** The row and the column of the radar. */
  centre: number;
  velocityMps: Float32Array;
  reflectivityDbz: Float32Array;
}

export const cellAt = ({ size, centre }: CutGrid, eastKm: number, northKm: number): number =>
  (centre + Math.round(northKm / CELL_KM)) * size + centre + Math.round(eastKm / CELL_KM);

export const positionOfCell = ({ size, centre }: CutGrid, cell: number): Position => ({
  eastKm: ((cell % size) - centre) * CELL_KM,
  northKm: (Math.floor(cell / size) - centre) * CELL_KM,
});

/** Stands for a level whose value is unknown. The other ranks are the levels, which rise with their values. */
const UNKNOWN = -1;

/** With one unknown, the lower of the others; with two, unknown. A mean would turn an unfolding seam into a slope. */
function medianOfThree(a: number, b: number, c: number): number {
  // The signs and masks pick the larger and the smaller without a branch, which noisy data would make slow.
  const swap = (a - b) & ((a - b) >> 31);
  const overHigh = c - (a - swap);
  const capped = a - swap + (overHigh & (overHigh >> 31));
  const overLow = capped - (b + swap);
  return capped - (overLow & (overLow >> 31));
}

/** The median of three gates around `levels[at]`. A radial that was not scanned has a negative `at`. */
const rankAlongBeam = (levels: Uint8Array, ranks: Int16Array, at: number, step: number): number =>
  at < 0 ? UNKNOWN : medianOfThree(ranks[levels[at - step]], ranks[levels[at]], ranks[levels[at + step]]);

/** For each gate, the weakest echo seen at that range. A gate without echo is known to be no stronger. */
function detectionLimitsDbz({ levels, values, gateCount, azimuthsDeg }: PolarField, gates: number): Float32Array {
  const limits = new Float32Array(gateCount).fill(NaN);
  const counts = new Int32Array(256);
  const band = 8;
  for (let first = 0; first < gates; first += band) {
    counts.fill(0);
    let total = 0;
    const gate = Math.min(first + band / 2, gateCount - 1);
    for (let radial = 0; radial < azimuthsDeg.length; radial++) {
      const level = levels[radial * gateCount + gate];
      if (Number.isNaN(values[level])) continue;
      counts[level]++;
      total++;
    }
    let level = 0;
    for (let below = counts[0]; below <= total * WEAKEST_SHARE && level < 255;) below += counts[++level];
    // Where a range holds only the line itself, its weakest echo says nothing of the radar's limit.
    limits.fill(total > 0 ? Math.min(values[level], 0) : 0, first, first + band);
  }
  return limits;
}

/** The median of nine samples in each cell. Gates without echo take `emptyValues`, by gate, or else are unknown. */
function resample(field: PolarField, size: number, maxRangeKm: number, emptyValues: Float32Array | null): Float32Array {
  const { levels, values, gateCount, rangeFoldedLevel } = field;
  const cells = new Float32Array(size * size).fill(NaN);
  const radials = azimuthIndex(field);
  const ranks = Int16Array.from(values, (value, level) => {
    if (!Number.isNaN(value)) return level;
    return emptyValues && level !== rangeFoldedLevel ? NO_DATA_LEVEL : UNKNOWN;
  });
  const centre = (size - 1) >> 1;
  const step = Math.round(SAMPLE_STEP_KM / field.gateLengthKm) | 0;
  const binsPerRadian = AZIMUTH_BINS / (2 * Math.PI);

  // The four quadrants share their ranges and, but for right angles, their azimuths.
  for (let north = 1; north <= centre; north++) {
    for (let east = 0; east <= centre; east++) {
      const rangeKm = Math.sqrt(east * east + north * north) * CELL_KM;
      if (rangeKm > maxRangeKm) break;
      const gate = gateAt(field, rangeKm) | 0;
      if (rangeKm < MIN_RANGE_KM || gate < step || gate >= gateCount - step) continue;
      const sideBins = Math.round((SAMPLE_STEP_KM / rangeKm) * binsPerRadian) | 0;
      let bin = (Math.atan2(east, north) * binsPerRadian) | 0;
      let column = east;
      let row = north;
      for (let quadrant = 0; quadrant < 4; quadrant++, bin += AZIMUTH_BINS / 4) {
        const left = radials[(bin - sideBins + AZIMUTH_BINS) % AZIMUTH_BINS];
        const middle = radials[bin % AZIMUTH_BINS];
        const right = radials[(bin + sideBins) % AZIMUTH_BINS];
        let rank = rankAlongBeam(levels, ranks, middle * gateCount + gate, step);
        if (left !== middle && right !== middle) {
          const leftRank = rankAlongBeam(levels, ranks, left * gateCount + gate, step);
          rank = medianOfThree(leftRank, rank, rankAlongBeam(levels, ranks, right * gateCount + gate, step));
        }
        if (rank !== UNKNOWN) {
          const isEmpty = emptyValues && Number.isNaN(values[rank]);
          cells[(centre + row) * size + centre + column] = isEmpty ? emptyValues[gate] : values[rank];
        }
        const turned = row;
        row = 0 - column;
        column = turned;
      }
    }
  }
  return cells;
}

/** Weights 1, 2, 1 along one axis. An unknown neighbour counts as the cell itself. */
function smooth(cells: Float32Array, stride: number): Float32Array {
  const smoothed = cells.slice();
  for (let cell = stride; cell < cells.length - stride; cell++) {
    const before = cells[cell - stride];
    const own = cells[cell];
    const after = cells[cell + stride];
    if (own === own)
      smoothed[cell] = (2 * own + (before === before ? before : own) + (after === after ? after : own)) / 4;
  }
  return smoothed;
}

/** Whether the velocity between two places changes in one jump. Even a strong front takes several gates. */
function hasJump(velocity: PolarField, from: Position, to: Position, jumpMps: number): boolean {
  const steps = 8;
  let last = NaN;
  // The walk starts and ends a little outside, because a cell's value may come from any of its samples.
  for (let step = -3; step <= steps + 3; step++) {
    const eastKm = from.eastKm + ((to.eastKm - from.eastKm) * step) / steps;
    const northKm = from.northKm + ((to.northKm - from.northKm) * step) / steps;
    const level = levelAt(velocity, azimuthOf({ eastKm, northKm }), Math.hypot(eastKm, northKm));
    const value = level === null ? NaN : velocity.values[level];
    if (Math.abs(value - last) > jumpMps) return true;
    if (!Number.isNaN(value)) last = value;
  }
  return false;
}

/** Empties the cells on both sides of each unfolding seam. */
function blankSeams(grid: CutGrid, velocity: PolarField, jumpMps: number): void {
  const { size, velocityMps } = grid;
  const seams: number[] = [];
  const check = (a: number, b: number): void => {
    if (hasJump(velocity, positionOfCell(grid, a), positionOfCell(grid, b), jumpMps)) seams.push(a, b);
  };
  for (let cell = 0; cell < velocityMps.length - size; cell++) {
    if (Math.abs(velocityMps[cell] - velocityMps[cell + 1]) > jumpMps) check(cell, cell + 1);
    if (Math.abs(velocityMps[cell] - velocityMps[cell + size]) > jumpMps) check(cell, cell + size);
  }
  for (const cell of seams) velocityMps[cell] = NaN;
}

/** The cut is so low that slant range is taken as ground range. */
export function gridOfCut(
  velocity: PolarField,
  reflectivity: PolarField | undefined,
  { maxRangeKm, seamJumpMps }: GustFrontParameters,
): CutGrid {
  const centre = Math.ceil(maxRangeKm / CELL_KM) + MARGIN_CELLS;
  const size = 2 * centre + 1;
  let reflectivityDbz: Float32Array;
  if (reflectivity) {
    const gates = Math.min(reflectivity.gateCount, maxRangeKm / reflectivity.gateLengthKm + 2);
    const cells = resample(reflectivity, size, maxRangeKm, detectionLimitsDbz(reflectivity, gates));
    reflectivityDbz = smooth(smooth(cells, 1), size);
  } else reflectivityDbz = new Float32Array(size * size).fill(NaN);
  const grid = { size, centre, velocityMps: resample(velocity, size, maxRangeKm, null), reflectivityDbz };
  blankSeams(grid, velocity, seamJumpMps);
  return grid;
}
