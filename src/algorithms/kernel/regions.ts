// The labelling of unfolding/regions.ts: runs of continuous velocity along each radial, joined across radials.
import { REGION, RUN } from '../unfolding/layout';
import { CONTINUOUS_MPS, LONG_SEAM_PAIRS, MAX_GAP_RADIALS, MIN_JUMP_MPS, MIN_REGION_GATES } from '../unfolding/limits';
import { Field } from './field';
import { Bytes, Doubles, Ints, takeBytes, takeDoubles, takeInts, takeRecord } from './memory';
import { findSet, joinSets } from './sets';

/** Regions are compared across gaps of up to this many gates. */
const MAX_GAP_GATES = 8;
const NO_RUN = -1;

@unmanaged
@final
export class Labelling {
  field!: Field;
  previousRadials!: Ints;
  runOfGate!: Ints;
  runs!: Ints;
  runCount: i32;
  parents!: Ints;
  /** Pairs of gates at which runs meet. */
  contacts!: Ints;
  contactLength: i32;

  @inline
  addContact(a: i32, b: i32): void {
    this.contacts[this.contactLength] = a;
    this.contacts[this.contactLength + 1] = b;
    this.contactLength += 2;
  }
}

export function labelRuns(labelling: Labelling, radial: i32): void {
  const field = labelling.field;
  const runOfGate = labelling.runOfGate;
  const end = (radial + 1) * field.gateCount;
  let last = -MAX_GAP_GATES - 2;
  for (let index = radial * field.gateCount; index < end;) {
    let mps = field.valueAt(index);
    if (isNaN(mps)) {
      runOfGate[index++] = NO_RUN;
      continue;
    }
    if (index - last <= MAX_GAP_GATES + 1) labelling.addContact(last, index);
    const run = labelling.runCount++;
    labelling.runs[RUN * run] = index;
    for (runOfGate[index++] = run; index < end; index++) {
      const nextMps = field.valueAt(index);
      if (!(abs(nextMps - mps) <= CONTINUOUS_MPS)) break;
      runOfGate[index] = run;
      mps = nextMps;
    }
    labelling.runs[RUN * run + 1] = index;
    labelling.runs[RUN * run + 2] = radial;
    last = index - 1;
  }
}

/**
 * Joins a run to those on the previous radial that it continues. That takes two gates in a row, so that one noisy
 * gate cannot join the two sides of a seam.
 */
export function joinAcross(labelling: Labelling, run: i32, limitMps: f64): void {
  const field = labelling.field;
  const runOfGate = labelling.runOfGate;
  const previousRadials = labelling.previousRadials;
  const end = labelling.runs[RUN * run + 1];
  const radial = labelling.runs[RUN * run + 2];
  const previous = previousRadials[radial];
  if (previous < 0) return;
  const step = (previous - radial) * field.gateCount;
  let continued = NO_RUN;
  let joined = NO_RUN;
  for (let index = labelling.runs[RUN * run]; index < end; index++) {
    const other = runOfGate[index + step];
    if (other === NO_RUN) {
      for (let gap = 1, before = previousRadials[previous]; gap <= MAX_GAP_RADIALS && before >= 0; gap++) {
        const across = index + (before - radial) * field.gateCount;
        if (runOfGate[across] !== NO_RUN) {
          labelling.addContact(across, index);
          break;
        }
        before = previousRadials[before];
      }
    } else if (abs(field.valueAt(index) - field.valueAt(index + step)) <= limitMps) {
      if (other === continued && other !== joined) joinSets(labelling.parents, run, (joined = other));
      continued = other;
      continue;
    } else labelling.addContact(index + step, index);
    continued = NO_RUN;
  }
}

/** `isBarrier` marks the radials that are not joined to the one before. */
function joinRuns(labelling: Labelling, isBarrier: Bytes): void {
  for (let run = 0; run < labelling.runCount; run++) labelling.parents[run] = run;
  for (let run = 0; run < labelling.runCount; run++)
    joinAcross(labelling, run, isBarrier[labelling.runs[RUN * run + 2]] ? -1 : CONTINUOUS_MPS);
}

/** Marks the radials along which a long seam lies inside one region: its sides were joined through noise or real shear. */
function findLeakingSeams(labelling: Labelling, isBarrier: Bytes): bool {
  const field = labelling.field;
  const jumpCounts = takeInts(field.radialCount).fill(0, field.radialCount);
  let isFound = false;
  for (let at = 0; at < labelling.contactLength; at += 2) {
    const a = labelling.contacts[at];
    const b = labelling.contacts[at + 1];
    if (abs(field.valueAt(a) - field.valueAt(b)) < MIN_JUMP_MPS) continue;
    if (findSet(labelling.parents, labelling.runOfGate[a]) !== findSet(labelling.parents, labelling.runOfGate[b]))
      continue;
    const radial = b / field.gateCount;
    jumpCounts[radial] += 1;
    if (2 * jumpCounts[radial] < LONG_SEAM_PAIRS) continue;
    isBarrier[radial] = 1;
    isFound = true;
  }
  return isFound;
}

/** Numbers the regions in the order of their first runs, and leaves each run's number in `parents`. Gives their count. */
function gatherRuns(labelling: Labelling, regions: Ints, sortedRuns: Ints): i32 {
  const parents = labelling.parents;
  const runs = labelling.runs;
  let count = 0;
  for (let run = 0; run < labelling.runCount; run++) {
    // A parent is an earlier run, and so has its number already.
    if (parents[run] === run) regions.setVector(REGION * count, i32x4.splat(0));
    const region = parents[run] === run ? count++ : parents[parents[run]];
    parents[run] = region;
    regions[REGION * region] += 1;
    regions[REGION * region + 1] += runs[RUN * run + 1] - runs[RUN * run];
  }
  for (let region = 1; region < count; region++) regions[REGION * region] += regions[REGION * (region - 1)];
  for (let run = labelling.runCount - 1; run >= 0; run--) {
    regions[REGION * parents[run]] -= 1;
    const place = regions[REGION * parents[run]];
    for (let part = 0; part < RUN; part++) sortedRuns[RUN * place + part] = runs[RUN * run + part];
  }
  return count;
}

/** Counts the contacts, and lists those between regions that are no specks: both regions and the rise between them. */
function measureBorders(labelling: Labelling, regions: Ints, borders: Doubles): i32 {
  let length = 0;
  for (let at = 0; at < labelling.contactLength; at += 2) {
    const from = labelling.contacts[at];
    const to = labelling.contacts[at + 1];
    const a = labelling.parents[labelling.runOfGate[from]];
    const b = labelling.parents[labelling.runOfGate[to]];
    if (a === b) continue;
    regions[REGION * a + 2] += 1;
    regions[REGION * b + 2] += 1;
    if (regions[REGION * a + 1] < MIN_REGION_GATES || regions[REGION * b + 1] < MIN_REGION_GATES) continue;
    borders[length++] = a;
    borders[length++] = b;
    borders[length++] = labelling.field.valueAt(to) - labelling.field.valueAt(from);
  }
  return length;
}

/** Writes the address and the length of three lists into `lists`: regions, runs sorted by region, and borders. */
export function findRegions(field: Field, previousRadials: Ints, lists: Ints): void {
  const size = field.radialCount * field.gateCount;
  const labelling = takeRecord<Labelling>();
  labelling.field = field;
  labelling.previousRadials = previousRadials;
  labelling.runOfGate = takeInts(size);
  labelling.runs = takeInts(RUN * size);
  labelling.contacts = takeInts(4 * size);
  for (let radial = 0; radial < field.radialCount; radial++) labelRuns(labelling, radial);
  const alongLength = labelling.contactLength;
  labelling.parents = takeInts(labelling.runCount);
  const isBarrier = takeBytes(field.radialCount).fill(0, field.radialCount);
  joinRuns(labelling, isBarrier);
  if (findLeakingSeams(labelling, isBarrier)) {
    labelling.contactLength = alongLength;
    joinRuns(labelling, isBarrier);
  }
  const regions = takeInts(REGION * labelling.runCount);
  const sortedRuns = takeInts(RUN * labelling.runCount);
  const borders = takeDoubles((3 * labelling.contactLength) >> 1);
  lists[0] = <i32>regions.at(0);
  lists[1] = REGION * gatherRuns(labelling, regions, sortedRuns);
  lists[2] = <i32>sortedRuns.at(0);
  lists[3] = RUN * labelling.runCount;
  lists[4] = <i32>borders.at(0);
  lists[5] = measureBorders(labelling, regions, borders);
}
