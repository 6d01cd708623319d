// Velocity in cells of 5° by 3 km: coarse enough to compare echoes that do not touch, and cuts with each other.
import { wrapDeg } from '../../radar/geometry';
import { gateRangeKm, type PolarField } from '../../radar/polar-field';
import { TDWR_RANGE_KM } from '../../radar/site';
import { clamp } from '../../radar/units';
import { RUN } from './layout';
import type { Region } from './regions';

const SECTOR_COUNT = 72;
const RING_KM = 3;
const RING_COUNT = Math.ceil(TDWR_RANGE_KM / RING_KM);
const SAMPLE_STEP_GATES = 10;

/** Mean velocity by cell. */
export type CoarseMap = Map<number, number>;

export const cellRangeKm = (cell: number): number => (Math.floor(cell / SECTOR_COUNT) + 0.5) * RING_KM;

const turned = (cell: number, sectors: number): number =>
  cell - (cell % SECTOR_COUNT) + (((cell % SECTOR_COUNT) + sectors + SECTOR_COUNT) % SECTOR_COUNT);

/** At the same range, on the other side of the radar. */
export const oppositeCell = (cell: number): number => turned(cell, SECTOR_COUNT / 2);

/** The values that a map has within some cells of one. */
export function valuesAround(map: CoarseMap, cell: number, reach: number): number[] {
  const valuesMps: number[] = [];
  for (let rings = -reach; rings <= reach; rings++) {
    for (let sectors = -reach; sectors <= reach; sectors++) {
      const mps = map.get(turned(cell, sectors) + rings * SECTOR_COUNT);
      if (mps !== undefined) valuesMps.push(mps);
    }
  }
  return valuesMps;
}

const sumsMps = new Float64Array(SECTOR_COUNT * RING_COUNT);
const counts = new Int32Array(SECTOR_COUNT * RING_COUNT);

const cellParts = new WeakMap<PolarField, { sectors: Int32Array; rings: Int32Array }>();

/** A gate's cell is its radial's entry in `sectors` plus its own in `rings`. */
function cellPartsOf(field: PolarField): { sectors: Int32Array; rings: Int32Array } {
  if (!cellParts.has(field)) {
    const sectorOf = (radial: number): number =>
      Math.floor((wrapDeg(field.azimuthsDeg[radial]) / 360) * SECTOR_COUNT) % SECTOR_COUNT;
    const ringOf = (gate: number): number => clamp(Math.floor(gateRangeKm(field, gate) / RING_KM), 0, RING_COUNT - 1);
    cellParts.set(field, {
      sectors: new Int32Array(field.azimuthsDeg.length).map((_, radial) => sectorOf(radial)),
      rings: new Int32Array(field.gateCount).map((_, gate) => ringOf(gate) * SECTOR_COUNT),
    });
  }
  return cellParts.get(field)!;
}

/** Adds each cell to `cells` when it is first met. */
function sampleRuns(field: PolarField, runs: Int32Array, shiftMps: number, cells: number[]): void {
  const { levels, values, gateCount } = field;
  const { sectors, rings } = cellPartsOf(field);
  for (let at = 0; at < runs.length; at += RUN) {
    const end = runs[at + 1];
    const radial = runs[at + 2];
    for (
      let index = runs[at] + (((end - runs[at]) >> 1) % SAMPLE_STEP_GATES);
      index < end;
      index += SAMPLE_STEP_GATES
    ) {
      const cell = rings[index - radial * gateCount] + sectors[radial];
      if (counts[cell]++ === 0) cells.push(cell);
      sumsMps[cell] += values[levels[index]] + shiftMps;
    }
  }
}

/** The map of some regions, each with its shift added. */
export function mapRegions(field: PolarField, shiftsMps: ReadonlyMap<Region, number>): CoarseMap {
  const cells: number[] = [];
  shiftsMps.forEach((shiftMps, { runs }) => sampleRuns(field, runs, shiftMps, cells));
  const map: CoarseMap = new Map();
  for (const cell of cells) {
    map.set(cell, sumsMps[cell] / counts[cell]);
    sumsMps[cell] = counts[cell] = 0;
  }
  return map;
}
