import { DisjointSets } from './disjoint-sets';
import type { VelocityGrid } from './grid';
import type { VelocityFilterParameters } from './parameters';

const MISSING = 0;

/** Reused from cut to cut: allocating it each time takes as long as the labelling. */
let scratch = new Int32Array();

/** Labels each run of similar velocities around one circle, and joins it to similar runs on the previous circle. */
function labelCircle(
  velocitiesMps: Float32Array,
  labels: Int32Array,
  runs: DisjointSets,
  start: number,
  radialCount: number,
  maxDifferenceMps: number,
): void {
  const last = start + radialCount - 1;
  let previousMps = NaN;
  let run = MISSING;
  let joinedRun = MISSING;
  for (let index = start; index <= last; index++) {
    const mps = velocitiesMps[index];
    const continues = Math.abs(mps - previousMps) <= maxDifferenceMps;
    previousMps = mps;
    if (Number.isNaN(mps)) continue;
    if (!continues) {
      run = runs.add();
      joinedRun = MISSING;
    }
    labels[index] = run;
    const inner = index - radialCount;
    if (inner >= 0 && labels[inner] !== joinedRun && Math.abs(mps - velocitiesMps[inner]) <= maxDifferenceMps) {
      joinedRun = labels[inner];
      runs.join(run, joinedRun);
    }
  }
  if (Math.abs(velocitiesMps[start] - velocitiesMps[last]) <= maxDifferenceMps) runs.join(labels[start], labels[last]);
}

/** Relabels each gate by its region, and counts the gates of each region. */
function countGates(labels: Int32Array, runs: DisjointSets, sizes: Int32Array): void {
  let run = MISSING;
  let region = MISSING;
  for (let index = 0; index < labels.length; index++) {
    if (labels[index] === MISSING) continue;
    if (labels[index] !== run) region = runs.find((run = labels[index]));
    labels[index] = region;
    sizes[region]++;
  }
}

function blankRegions(labels: Int32Array, sizes: Int32Array, minGates: number, velocitiesMps: Float32Array): void {
  for (let index = 0; index < labels.length; index++) {
    if (labels[index] !== MISSING && sizes[labels[index]] < minGates) velocitiesMps[index] = NaN;
  }
}

/**
 * Treats small patches of velocity as missing. A TDWR unfolds its own velocities, and its mistakes are islands a few
 * radials wide and 30 to 45 m/s off their surroundings: each would be detected as a couplet.
 */
export function removeSmallRegions<Grid extends Pick<VelocityGrid, 'azimuthsDeg' | 'velocitiesMps'>>(
  grid: Grid,
  parameters: VelocityFilterParameters,
): Grid {
  const radialCount = grid.azimuthsDeg.length;
  const velocitiesMps = grid.velocitiesMps.slice();
  if (scratch.length <= 2 * velocitiesMps.length) scratch = new Int32Array(2 * velocitiesMps.length + 1);
  const labels = scratch.subarray(0, velocitiesMps.length).fill(MISSING);
  const runs = new DisjointSets(scratch.subarray(labels.length));
  runs.add(); // Set 0 is MISSING.
  for (let start = 0; start < labels.length; start += radialCount) {
    labelCircle(velocitiesMps, labels, runs, start, radialCount, parameters.maxNeighbourDifferenceMps);
  }
  const sizes = new Int32Array(runs.size);
  countGates(labels, runs, sizes);
  blankRegions(labels, sizes, parameters.minRegionGates, velocitiesMps);
  return { ...grid, velocitiesMps };
}
