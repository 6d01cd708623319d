import { isSameNyquist } from './cells';

/** A smaller weight could round to 0 in single precision. */
const LEAST_WEIGHT = 1e-20;

/** Each link asks that the shift of `to` exceed that of `from` by `mps`. */
export class Links {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly mps: Float32Array;
  readonly weights: Float32Array;
  count = 0;

  constructor(capacity: number) {
    this.from = new Int32Array(capacity);
    this.to = new Int32Array(capacity);
    this.mps = new Float32Array(capacity);
    this.weights = new Float32Array(capacity);
  }

  add(from: number, to: number, mps: number, weight: number): void {
    if (!(weight > LEAST_WEIGHT) || !Number.isFinite(mps)) return;
    this.from[this.count] = from;
    this.to[this.count] = to;
    this.mps[this.count] = mps;
    this.weights[this.count++] = weight;
  }
}

/** The node whose shift is 0. A link from it asks for an absolute shift. */
export const FIXED = 0;

/** Groups of nodes whose shifts relative to each other are settled. A group is named by its lowest node. */
class Groups {
  private readonly parents: Int32Array;
  /** Relative to the parent, which is the group's name after `find`. */
  readonly shiftsMps: Float32Array;
  readonly sizes: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let node = 0; node < count; node++) this.parents[node] = node;
    this.shiftsMps = new Float32Array(count);
    this.sizes = new Int32Array(count).fill(1);
  }

  /** Also makes the node's shift relative to its group. */
  find(node: number): number {
    const { parents, shiftsMps } = this;
    while (parents[parents[node]] !== parents[node]) {
      shiftsMps[node] += shiftsMps[parents[node]];
      parents[node] = parents[parents[node]];
    }
    return parents[node];
  }

  /** Joins `higher` to `lower`, shifted by `mps`. */
  join(lower: number, higher: number, mps: number): void {
    this.parents[higher] = lower;
    this.shiftsMps[higher] = mps;
    this.sizes[lower] += this.sizes[higher];
  }
}

/** Rewrites the links into `spare` as links between groups, lower to higher, with one weighted mean for each pair. */
function combineLinks(links: Links, groups: Groups, spare: Links, work: Int32Array[]): void {
  const [firsts, nexts, slots] = work;
  const { from, to, mps, weights } = links;
  firsts.fill(-1);
  for (let link = 0; link < links.count; link++) {
    const a = groups.find(from[link]);
    const b = groups.find(to[link]);
    if (a === b) continue;
    const wantedMps = mps[link] + groups.shiftsMps[from[link]] - groups.shiftsMps[to[link]];
    mps[link] = a < b ? wantedMps : -wantedMps;
    from[link] = Math.min(a, b);
    to[link] = Math.max(a, b);
    nexts[link] = firsts[to[link]];
    firsts[to[link]] = link;
  }
  spare.count = 0;
  slots.fill(-1);
  for (let group = 0; group < firsts.length; group++) {
    const start = spare.count;
    for (let link = firsts[group]; link >= 0; link = nexts[link]) {
      const slot = slots[from[link]];
      if (slot < start) {
        slots[from[link]] = spare.count;
        spare.add(from[link], group, mps[link], weights[link]);
      } else {
        spare.weights[slot] += weights[link];
        spare.mps[slot] += ((mps[link] - spare.mps[slot]) * weights[link]) / spare.weights[slot];
      }
    }
  }
}

/** For each group, its surest link, or -1. A link is as sure as its second best number of folds fits worse. */
function findSurestLinks(links: Links, nyquistMps: Float32Array, surest: Int32Array, margins: Float32Array): void {
  const { from, to, mps, weights } = links;
  surest.fill(-1);
  margins.fill(-1);
  for (let link = 0; link < links.count; link++) {
    // Groups with different Nyquist velocities cannot move together: one must be fixed first.
    if (from[link] !== FIXED && !isSameNyquist(nyquistMps[from[link]], nyquistMps[to[link]])) continue;
    const folds = mps[link] / (2 * nyquistMps[to[link]]);
    const margin = weights[link] * (1 - 2 * Math.abs(folds - Math.round(folds)));
    if (margin > margins[from[link]]) {
      margins[from[link]] = margin;
      surest[from[link]] = link;
    }
    if (margin > margins[to[link]]) {
      margins[to[link]] = margin;
      surest[to[link]] = link;
    }
  }
}

/** Joins each group of up to `sizeLimit` nodes along its surest link, and says whether any was joined. */
function joinGroups(
  groups: Groups,
  links: Links,
  nyquistMps: Float32Array,
  surest: Int32Array,
  sizeLimit: number,
): boolean {
  const { from, to, mps } = links;
  const { sizes, shiftsMps } = groups;
  let hasJoined = false;
  for (let group = FIXED + 1; group < sizes.length; group++) if (sizes[group] > sizeLimit) surest[group] = -1;
  for (let group = FIXED + 1; group < sizes.length; group++) {
    const link = surest[group];
    if (link < 0) continue;
    const a = groups.find(from[link]);
    const b = groups.find(to[link]);
    if (a === b) continue;
    const intervalMps = 2 * nyquistMps[to[link]];
    const shiftMps = intervalMps * Math.round(mps[link] / intervalMps) + shiftsMps[from[link]] - shiftsMps[to[link]];
    groups.join(Math.min(a, b), Math.max(a, b), a < b ? shiftMps : -shiftMps);
    hasJoined = true;
  }
  return hasJoined;
}

/**
 * For each node, a shift of whole folds that keeps the weighted squares of the links' misfits small. Small groups are
 * settled first, so that a long boundary is judged as a whole and a thin connection is judged last. Every node should
 * have a link from `FIXED`. The links are overwritten.
 */
export function solveWholeFolds(nyquistMps: Float32Array, allLinks: Links): Float32Array {
  const count = nyquistMps.length;
  const groups = new Groups(count);
  const work = [new Int32Array(count), new Int32Array(allLinks.count), new Int32Array(count)];
  const surest = new Int32Array(count);
  const margins = new Float32Array(count);
  let [links, spare] = [allLinks, new Links(allLinks.count)];

  for (let sizeLimit = 1; links.count > 0; sizeLimit *= 2) {
    findSurestLinks(links, nyquistMps, surest, margins);
    if (!joinGroups(groups, links, nyquistMps, surest, sizeLimit) && sizeLimit >= count) break;
    combineLinks(links, groups, spare, work);
    [links, spare] = [spare, links];
  }
  for (let node = 0; node < count; node++) groups.find(node);
  return groups.shiftsMps;
}
