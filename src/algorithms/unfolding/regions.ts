// Splits a cut into regions of continuous velocity. An unfolding error moves whole regions.
import { wrapDeg } from '../../radar/geometry';
import type { PolarField } from '../../radar/polar-field';
import { DisjointSets } from '../velocity/disjoint-sets';
import { CONTINUOUS_MPS, LONG_SEAM_PAIRS, MIN_JUMP_MPS, MIN_REGION_GATES } from './limits';

/** Regions are compared across gaps of up to this many gates, or radials. */
const MAX_GAP_GATES = 8;
const MAX_GAP_RADIALS = 3;
const NO_RUN = -1;

/** Consecutive gates of one radial with continuous velocity. `start` and `end` index the field's levels. */
export interface Run {
  start: number;
  end: number;
  radial: number;
}

export interface Region {
  runs: Run[];
  gateCount: number;
  /** For each neighbour that is no speck: its velocity less this region's, at each pair of gates where they meet. */
  borders: Map<Region, number[]>;
  /** The pairs of gates at which it meets any other region, specks included. */
  contactCount: number;
}

export interface Regions {
  /** Largest first. */
  regions: Region[];
  specks: Region[];
  /** For each radial, the one before it in azimuth, or -1 at the edge of what was scanned. */
  previousRadials: Int32Array;
}

/** Reused from cut to cut: touching fresh memory costs as much as the labelling. */
let scratch = new Int32Array();

function findPreviousRadials({ azimuthsDeg, radialWidthDeg }: PolarField): Int32Array {
  const order = Array.from(azimuthsDeg.keys()).sort((a, b) => wrapDeg(azimuthsDeg[a]) - wrapDeg(azimuthsDeg[b]));
  const previous = new Int32Array(order.length);
  order.forEach((radial, place) => {
    const before = order.at(place - 1)!;
    const isNear = wrapDeg(azimuthsDeg[radial] - azimuthsDeg[before]) <= (MAX_GAP_RADIALS + 1) * radialWidthDeg;
    previous[radial] = isNear && before !== radial ? before : -1;
  });
  return previous;
}

/** Adds a radial's runs to `bounds` (start, end), and the gates at which they meet to `contacts` (in pairs). */
function labelRuns(
  { levels, values, gateCount }: PolarField,
  radial: number,
  runOfGate: Int32Array,
  bounds: number[],
  contacts: number[],
): void {
  const end = (radial + 1) * gateCount;
  let last = -MAX_GAP_GATES - 2;
  for (let index = radial * gateCount; index < end;) {
    let mps = values[levels[index]];
    if (Number.isNaN(mps)) {
      runOfGate[index++] = NO_RUN;
      continue;
    }
    if (index - last <= MAX_GAP_GATES + 1) contacts.push(last, index);
    const run = bounds.length >> 1;
    bounds.push(index);
    for (runOfGate[index++] = run; index < end; index++) {
      const nextMps = values[levels[index]];
      if (!(Math.abs(nextMps - mps) <= CONTINUOUS_MPS)) break;
      runOfGate[index] = run;
      mps = nextMps;
    }
    bounds.push(index);
    last = index - 1;
  }
}

/**
 * Joins a run to those on the previous radial that it continues. That takes two gates in a row, so that one noisy
 * gate cannot join the two sides of a seam.
 */
function joinAcross(
  { levels, values, gateCount }: PolarField,
  start: number,
  end: number,
  limitMps: number,
  previousRadials: Int32Array,
  runOfGate: Int32Array,
  sets: DisjointSets,
  contacts: number[],
): void {
  const radial = Math.floor(start / gateCount);
  const previous = previousRadials[radial];
  if (previous < 0) return;
  const step = (previous - radial) * gateCount;
  let continued = NO_RUN;
  let joined = NO_RUN;
  for (let index = start; index < end; index++) {
    const other = runOfGate[index + step];
    if (other === NO_RUN) {
      for (let gap = 1, before = previousRadials[previous]; gap <= MAX_GAP_RADIALS && before >= 0; gap++) {
        const across = index + (before - radial) * gateCount;
        if (runOfGate[across] !== NO_RUN) {
          contacts.push(across, index);
          break;
        }
        before = previousRadials[before];
      }
    } else if (Math.abs(values[levels[index]] - values[levels[index + step]]) <= limitMps) {
      if (other === continued && other !== joined) sets.join(runOfGate[index], (joined = other));
      continued = other;
      continue;
    } else contacts.push(index + step, index);
    continued = NO_RUN;
  }
}

function addBorder(region: Region, neighbour: Region, differenceMps: number): void {
  const border = region.borders.get(neighbour);
  if (border) border.push(differenceMps);
  else region.borders.set(neighbour, [differenceMps]);
}

/** Specks have no borders, and share this. */
const NO_BORDERS: Region['borders'] = new Map();

function gatherRuns(bounds: number[], sets: DisjointSets, gateCount: number): { all: Region[]; ofRun: Region[] } {
  const all: Region[] = [];
  const ofRun: Region[] = [];
  for (let run = 0; run < sets.size; run++) {
    const root = sets.find(run);
    if (root === run) all.push({ runs: [], gateCount: 0, borders: NO_BORDERS, contactCount: 0 });
    const region = root === run ? all[all.length - 1] : ofRun[root];
    const start = bounds[2 * run];
    const end = bounds[2 * run + 1];
    region.runs.push({ start, end, radial: Math.floor(start / gateCount) });
    region.gateCount += end - start;
    ofRun.push(region);
  }
  return { all, ofRun };
}

function measureBorders(
  { levels, values }: PolarField,
  contacts: number[],
  runOfGate: Int32Array,
  ofRun: Region[],
): void {
  for (let at = 0; at < contacts.length; at += 2) {
    const a = ofRun[runOfGate[contacts[at]]];
    const b = ofRun[runOfGate[contacts[at + 1]]];
    if (a === b) continue;
    a.contactCount++;
    b.contactCount++;
    if (a.gateCount < MIN_REGION_GATES || b.gateCount < MIN_REGION_GATES) continue;
    const differenceMps = values[levels[contacts[at + 1]]] - values[levels[contacts[at]]];
    addBorder(a, b, differenceMps);
    addBorder(b, a, -differenceMps);
  }
}

/** The radials along which a long seam lies inside one region: its two sides were joined through noise or real shear. */
function findLeakingSeams(
  { levels, values, gateCount }: PolarField,
  contacts: number[],
  runOfGate: Int32Array,
  sets: DisjointSets,
): Set<number> {
  const jumpCounts = new Int32Array(levels.length / gateCount);
  for (let at = 0; at < contacts.length; at += 2) {
    const a = contacts[at];
    const b = contacts[at + 1];
    const isJump = Math.abs(values[levels[a]] - values[levels[b]]) >= MIN_JUMP_MPS;
    if (isJump && sets.find(runOfGate[a]) === sets.find(runOfGate[b])) jumpCounts[Math.floor(b / gateCount)]++;
  }
  return new Set(Array.from(jumpCounts.keys()).filter((radial) => jumpCounts[radial] >= LONG_SEAM_PAIRS / 2));
}

/** `barriers` are radials that are not joined to the one before. */
export function findRegions(field: PolarField, barriers?: ReadonlySet<number>): Regions {
  if (scratch.length < field.levels.length) scratch = new Int32Array(field.levels.length);
  const previousRadials = findPreviousRadials(field);
  const bounds: number[] = [];
  const contacts: number[] = [];
  for (let radial = 0; radial < previousRadials.length; radial++) labelRuns(field, radial, scratch, bounds, contacts);
  const sets = DisjointSets.of(bounds.length / 2);
  for (let at = 0; at < bounds.length; at += 2) {
    const limitMps = barriers?.has(Math.floor(bounds[at] / field.gateCount)) ? -1 : CONTINUOUS_MPS;
    joinAcross(field, bounds[at], bounds[at + 1], limitMps, previousRadials, scratch, sets, contacts);
  }
  const leaking = findLeakingSeams(field, contacts, scratch, sets);
  if (leaking.size > 0 && !barriers) return findRegions(field, leaking);

  const { all, ofRun } = gatherRuns(bounds, sets, field.gateCount);
  const regions = all
    .filter((region) => region.gateCount >= MIN_REGION_GATES)
    .sort((a, b) => b.gateCount - a.gateCount);
  for (const region of regions) region.borders = new Map();
  measureBorders(field, contacts, scratch, ofRun);
  return { regions, specks: all.filter((region) => region.gateCount < MIN_REGION_GATES), previousRadials };
}
