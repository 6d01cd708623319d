import { wrapDeg } from '../../radar/geometry';
import { DisjointSets } from '../velocity/disjoint-sets';
import { gatesWithin, type VelocityGrid } from '../velocity/grid';
import { MAX_RANK } from './rank';
import { findSegments, type Segment } from './segments';
import { measureGroup, MIN_SEGMENTS, type Bounds, type Feature2d, type Shape } from './shape';

const GROUPING_RANGE_KM = 1;
/** One shared end radial is an overlap, however its azimuth was rounded. */
const AZIMUTH_TOLERANCE_DEG = 1e-6;

interface Candidate extends Shape {
  /** Any one segment of its group. */
  segment: number;
}

/** Calls `link` for each overlapping pair from two clockwise lists of segments, the second turned by `turnDeg`. */
function linkOverlaps(
  segments: Segment[],
  inner: number[],
  outer: number[],
  turnDeg: number,
  link: (a: number, b: number) => void,
): void {
  let first = 0;
  for (const a of inner) {
    const startDeg = segments[a].startDeg - turnDeg - AZIMUTH_TOLERANCE_DEG;
    const endDeg = segments[a].endDeg - turnDeg + AZIMUTH_TOLERANCE_DEG;
    while (first < outer.length && segments[outer[first]].endDeg < startDeg) first++;
    if (first === outer.length) return;
    for (let b = first; b < outer.length && segments[outer[b]].startDeg <= endDeg; b++) link(a, outer[b]);
  }
}

/** For each rank, the pairs of neighbouring segments whose weaker has that rank, flattened. */
function findLinksByRank(segments: Segment[], grid: VelocityGrid): number[][] {
  const links = Array.from({ length: MAX_RANK + 1 }, (): number[] => []);
  const link = (a: number, b: number): void => void links[Math.min(segments[a].rank, segments[b].rank)].push(a, b);
  const byGate = Array.from(grid.rangesKm, (): number[] => []);
  segments.forEach(({ gate }, index) => byGate[gate].push(index));
  const reach = gatesWithin(grid, GROUPING_RANGE_KM);
  byGate.forEach((inner, gate) => {
    if (inner.length === 0) return;
    for (const outer of byGate.slice(gate + 1, gate + 1 + reach)) {
      for (const turnDeg of [-360, 0, 360]) linkOverlaps(segments, inner, outer, turnDeg, link);
    }
  });
  return links;
}

function measureGroups(segments: Segment[], groups: DisjointSets, rank: number, elevationDeg: number): Candidate[] {
  const members = new Map<number, Segment[]>();
  segments.forEach((segment, index) => {
    if (segment.rank < rank) return;
    const root = groups.find(index);
    const group = members.get(root);
    if (group) group.push(segment);
    else members.set(root, [segment]);
  });
  return Array.from(members).flatMap(([segment, group]) => {
    const shape = group.length >= MIN_SEGMENTS ? measureGroup(group, elevationDeg) : null;
    return shape ? [{ ...shape, segment }] : [];
  });
}

const liesWithin = ({ azimuthDeg, rangeKm }: Feature2d, { startDeg, widthDeg, nearKm, farKm }: Bounds): boolean =>
  rangeKm >= nearKm && rangeKm <= farKm && wrapDeg(azimuthDeg - startDeg) <= widthDeg;

/**
 * For each candidate, the places in `saved` of the features that it overlaps: those whose segments it contains, and one
 * whose centre it only encloses, if that comes before all of them.
 */
function findOverlaps(saved: Candidate[], candidates: Candidate[], groups: DisjointSets): number[][] {
  const containedByGroup = new Map(candidates.map(({ segment }): [number, number[]] => [segment, []]));
  const savedByKm: number[][] = [];
  saved.forEach(({ segment, feature }, place) => {
    containedByGroup.get(groups.find(segment))?.push(place);
    (savedByKm[Math.floor(feature.rangeKm)] ??= []).push(place);
  });
  return candidates.map(({ segment, bounds }) => {
    const contained = containedByGroup.get(segment) ?? [];
    const atItsRanges = savedByKm.slice(Math.floor(bounds.nearKm), Math.floor(bounds.farKm) + 1).flat();
    const firstEnclosed = Math.min(...atItsRanges.filter((place) => liesWithin(saved[place].feature, bounds)));
    return firstEnclosed < (contained[0] ?? Infinity) ? [firstEnclosed, ...contained] : contained;
  });
}

/** A weaker, wider feature replaces a saved one if they overlap one to one. One that joins two cores is discarded. */
function keepSeparateCores(saved: Candidate[], candidates: Candidate[], groups: DisjointSets): Candidate[] {
  const overlaps = findOverlaps(saved, candidates, groups);
  const replacements = saved.map((): Candidate[] => []);
  overlaps.forEach((places, index) => {
    if (places.length === 1) replacements[places[0]].push(candidates[index]);
  });
  return [
    ...saved.map((core, place) => (replacements[place].length === 1 ? replacements[place][0] : core)),
    ...candidates.filter((_, index) => overlaps[index].length === 0),
  ];
}

/** The circulations on one cut, strongest first. */
export function findFeatures2d(grid: VelocityGrid): Feature2d[] {
  const segments = findSegments(grid);
  const links = findLinksByRank(segments, grid);
  const groups = new DisjointSets(segments.length);
  const highestRank = segments.reduce((highest, { rank }) => Math.max(highest, rank), 0);
  let saved: Candidate[] = [];
  for (let rank = highestRank; rank >= 1; rank--) {
    for (let index = 0; index < links[rank].length; index += 2) groups.join(links[rank][index], links[rank][index + 1]);
    saved = keepSeparateCores(saved, measureGroups(segments, groups, rank, grid.elevationDeg), groups);
  }
  return saved.map(({ feature }) => feature).sort((a, b) => b.rank - a.rank);
}
