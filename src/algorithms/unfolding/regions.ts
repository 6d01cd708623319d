// Splits a cut into regions of continuous velocity. An unfolding error moves whole regions.
import { wrapDeg } from '../../radar/geometry';
import type { PolarField } from '../../radar/polar-field';
import { copyOf, inKernel, put, putField, roomFor, viewOf } from '../workspace';
import { REGION, RUN } from './layout';
import { MAX_GAP_RADIALS, MIN_REGION_GATES } from './limits';

export interface Region {
  /** Each is consecutive gates of one radial with continuous velocity. */
  runs: Int32Array;
  gateCount: number;
  /** For each neighbour that is no speck: its velocity less this region's, at each pair of gates where they meet. */
  borders: Map<Region, number[]>;
  /** The pairs of gates at which it meets any other region, specks included. */
  contactCount: number;
}

export interface Regions {
  /** Largest first. */
  regions: Region[];
  /** Most cuts have thousands, and need none of them. */
  specks: () => Region[];
  /** For each radial, the one before it in azimuth, or -1 at the edge of what was scanned. */
  previousRadials: Int32Array;
}

function findPreviousRadials({ azimuthsDeg, radialWidthDeg }: PolarField): Int32Array {
  const wrappedDeg = Array.from(azimuthsDeg, wrapDeg);
  const order = Array.from(azimuthsDeg.keys()).sort((a, b) => wrappedDeg[a] - wrappedDeg[b]);
  const previous = new Int32Array(order.length);
  order.forEach((radial, place) => {
    const before = order.at(place - 1)!;
    const isNear = wrapDeg(azimuthsDeg[radial] - azimuthsDeg[before]) <= (MAX_GAP_RADIALS + 1) * radialWidthDeg;
    previous[radial] = isNear && before !== radial ? before : -1;
  });
  return previous;
}

function addBorder(region: Region, neighbour: Region, differenceMps: number): void {
  const border = region.borders.get(neighbour);
  if (border) border.push(differenceMps);
  else region.borders.set(neighbour, [differenceMps]);
}

/** Specks have no borders, and share this. */
const NO_BORDERS: Region['borders'] = new Map();

/** kernel/regions.ts does the labelling, and describes its lists. */
export function findRegions(field: PolarField): Regions {
  const previousRadials = findPreviousRadials(field);
  return inKernel((calls) => {
    const lists = roomFor(Int32Array, 6);
    calls.findRegions(putField(field), put(previousRadials), lists);
    const [tableAt, tableLength, runsAt, runsLength, bordersAt, bordersLength] = viewOf(Int32Array, lists, 6);
    const [table, runs] = [copyOf(Int32Array, tableAt, tableLength), copyOf(Int32Array, runsAt, runsLength)];

    function regionsWhere(isSpeck: boolean): Map<number, Region> {
      const found = new Map<number, Region>();
      for (let at = 0; at < table.length; at += REGION) {
        if (table[at + 1] < MIN_REGION_GATES !== isSpeck) continue;
        found.set(at / REGION, {
          runs: runs.subarray(RUN * table[at], at + REGION < table.length ? RUN * table[at + REGION] : runs.length),
          gateCount: table[at + 1],
          contactCount: table[at + 2],
          borders: isSpeck ? NO_BORDERS : new Map(),
        });
      }
      return found;
    }

    const regions = regionsWhere(false);
    const borders = viewOf(Float64Array, bordersAt, bordersLength);
    for (let at = 0; at < borders.length; at += 3) {
      const a = regions.get(borders[at])!;
      const b = regions.get(borders[at + 1])!;
      addBorder(a, b, borders[at + 2]);
      addBorder(b, a, -borders[at + 2]);
    }
    let specks: Region[] | undefined;
    return {
      regions: [...regions.values()].sort((a, b) => b.gateCount - a.gateCount),
      specks: () => (specks ??= [...regionsWhere(true).values()]),
      previousRadials,
    };
  });
}

export function fillRuns(gates: Uint8Array | Float32Array, { runs }: Region, value: number): void {
  for (let at = 0; at < runs.length; at += RUN) gates.fill(value, runs[at], runs[at + 1]);
}

/** Calls `test` with each run until it holds. */
export function hasRun({ runs }: Region, test: (start: number, end: number, radial: number) => boolean): boolean {
  for (let at = 0; at < runs.length; at += RUN) if (test(runs[at], runs[at + 1], runs[at + 2])) return true;
  return false;
}
