import { gateRangeKm, type PolarField } from '../../radar/polar-field';
import { BLANK_RADIAL, ringOfAllRadials, type Ring } from '../velocity/ring';

const CELL_WIDTH_DEG = 2;
const CELL_LENGTH_KM = 2;
/** Gates this slow may be ground clutter, which says nothing about the wind, so they count for little. */
export const CLUTTER_MPS = 1;
const CLUTTER_WEIGHT = 0.3;

/** Neighbouring radials with one Nyquist velocity. */
export interface Row {
  /** Places in the ring: `end` is the first of the next row. */
  start: number;
  end: number;
  azimuthDeg: number;
  /** 0 for radials that were not scanned or that give none. */
  nyquistMps: number;
}

/** A cut's velocity averaged over cells of about 2° by 2 km, which removes most of its noise. */
export interface Cells {
  ring: Ring;
  /** Once around the circle. */
  rows: Row[];
  /** The slant range of each column's centre. */
  rangesKm: Float32Array;
  gatesPerColumn: number;
  /** `mps[row * rangesKm.length + column]`, still folded. */
  mps: Float32Array;
  /** From 0, for no echo or pure noise, to 1 for a full cell whose gates agree. */
  weights: Float32Array;
}

/** Nyquist velocities within 2% are taken to come from one pulse rate. */
export const isSameNyquist = (aMps: number, bMps: number): boolean => Math.abs(aMps - bMps) <= 0.02 * aMps;

function groupRadials(ring: Ring, nyquistMps: Float32Array, radialWidthDeg: number): Row[] {
  const rows: Row[] = [];
  ring.radials.forEach((radial, place) => {
    const mps = radial !== BLANK_RADIAL && nyquistMps[radial] > 0 ? nyquistMps[radial] : 0;
    const row = rows.at(-1);
    if (row && (place - row.start) * radialWidthDeg < CELL_WIDTH_DEG && isSameNyquist(row.nyquistMps, mps)) {
      row.end++;
      row.azimuthDeg = (ring.azimuthsDeg[row.start] + ring.azimuthsDeg[place]) / 2;
    } else rows.push({ start: place, end: place + 1, azimuthDeg: ring.azimuthsDeg[place], nyquistMps: mps });
  });
  return rows;
}

/** Each level as a point on a circle on which one fold is one turn: a mean of these is not changed by folding. */
function levelsOnCircle(values: Float32Array, nyquistMps: number): [Float32Array, Float32Array, Float32Array] {
  const counts = values.map((mps) => (Number.isNaN(mps) ? 0 : Math.abs(mps) <= CLUTTER_MPS ? CLUTTER_WEIGHT : 1));
  const along = (wave: (angle: number) => number): Float32Array =>
    counts.map((count, level) => count && count * wave((Math.PI * values[level]) / nyquistMps));
  return [counts, along(Math.cos), along(Math.sin)];
}

export function averageCells(field: PolarField, nyquistMps: Float32Array): Cells {
  const { levels, gateCount } = field;
  const ring = ringOfAllRadials(field);
  const rows = groupRadials(ring, nyquistMps, field.radialWidthDeg);
  const gatesPerColumn = Math.max(1, Math.min(gateCount, Math.round(CELL_LENGTH_KM / field.gateLengthKm)));
  const columns = Math.ceil(gateCount / gatesPerColumn);
  const rangesKm = new Float32Array(columns).map((_, column) =>
    gateRangeKm(field, (column + 0.5) * gatesPerColumn - 0.5),
  );
  const mps = new Float32Array(rows.length * columns);
  const weights = new Float32Array(mps.length);
  const circles = new Map<number, ReturnType<typeof levelsOnCircle>>();

  rows.forEach((row, rowIndex) => {
    if (row.nyquistMps === 0) return;
    const circle = circles.get(row.nyquistMps) ?? levelsOnCircle(field.values, row.nyquistMps);
    circles.set(row.nyquistMps, circle);
    const [counts, cosines, sines] = circle;
    for (let column = 0; column < columns; column++) {
      const endGate = Math.min(gateCount, (column + 1) * gatesPerColumn);
      let count = 0;
      let cosine = 0;
      let sine = 0;
      for (let place = row.start; place < row.end; place++) {
        const start = ring.radials[place] * gateCount;
        for (let gate = column * gatesPerColumn; gate < endGate; gate++) {
          const level = levels[start + gate];
          if (counts[level] === 0) continue;
          count += counts[level];
          cosine += cosines[level];
          sine += sines[level];
        }
      }
      if (count === 0) continue;
      // Gates of pure noise sum to a squared length of about `count` by chance.
      const agreement = Math.sqrt(Math.max(0, cosine * cosine + sine * sine - count)) / (count + 1);
      const fill = count / ((row.end - row.start) * gatesPerColumn);
      mps[rowIndex * columns + column] = (Math.atan2(sine, cosine) * row.nyquistMps) / Math.PI;
      weights[rowIndex * columns + column] = agreement * agreement * agreement * Math.sqrt(fill);
    }
  });
  return { ring, rows, rangesKm, gatesPerColumn, mps, weights };
}
