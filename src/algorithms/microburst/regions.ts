// Joins the segments of neighbouring radials into outflows, strongest first, and fits a shape to each.
import { distanceKm, positionAt, type Position } from '../../radar/geometry';
import { lengthKmOf, type Segment } from './segments';
import { distanceToLineKm, fitShape, type Shape } from './shape';
import { radialBeside, radialWidthKm, rangeKmAt, type SurfaceGrid } from './surface-grid';

/** Segments are joined across one radial that has none. */
const NEIGHBOUR_STEPS = [-2, -1, 1, 2];
/** Neighbours share this much of the shorter one's range. */
const MIN_OVERLAP_SHARE = 0.5;
/** A beam that only touches the ring of strongest wind of a round outflow sees half its loss. The shape ends there. */
const EDGE_SHARE = 0.5;
/** Where the loss grows again by this share of the peak, another outflow begins. */
const NEW_PEAK_SHARE = 0.25;
/** A longer line of divergence becomes several shapes, each with its own loss. */
const MAX_REACH_KM = 3;
/** Weaker segments within this many radii of a shape's axis are its margin, not another outflow. */
const MARGIN_IN_RADII = 1.5;
const MIN_RADIALS = 2;
/** An outflow spreads across the beam too. Interference and second-trip echo lie along it in narrow streaks. */
const MIN_WIDTH_KM = 0.8;
const MIN_WIDTH_TO_LENGTH = 1 / 3;

export interface Region {
  shape: Shape;
  lossMps: number;
  /** The segments inside the shape, the strongest first. */
  segments: Segment[];
}

const placeOf = (grid: SurfaceGrid, radial: number, gate: number, turnDeg = 0): Position =>
  positionAt(grid.azimuthsDeg[radial] + turnDeg, rangeKmAt(grid, gate));

const middleGateOf = ({ nearGate, farGate }: Segment): number => (nearGate + farGate) / 2;
const middleOf = (grid: SurfaceGrid, segment: Segment): Position =>
  placeOf(grid, segment.radial, middleGateOf(segment));

function overlaps(a: Segment, b: Segment): boolean {
  const sharedGates = Math.min(a.farGate, b.farGate) - Math.max(a.nearGate, b.nearGate);
  return sharedGates >= MIN_OVERLAP_SHARE * Math.min(a.farGate - a.nearGate, b.farGate - b.nearGate);
}

/** The free segments that belong with a peak. Each is reached by the path whose weakest loss is greatest. */
function growFrom(grid: SurfaceGrid, peak: Segment, free: readonly Set<Segment>[]): Segment[] {
  const weakestOnPath = new Map([[peak, peak.lossMps]]);
  const centre = middleOf(grid, peak);
  const reachKm = Math.max(MAX_REACH_KM, lengthKmOf(grid, peak) / 2);
  const pending = [peak];
  for (const member of pending) {
    const weakestMps = weakestOnPath.get(member)!;
    for (const steps of NEIGHBOUR_STEPS) {
      for (const next of free[radialBeside(grid, member.radial, steps)]) {
        const throughMps = Math.min(weakestMps, next.lossMps);
        if (throughMps <= (weakestOnPath.get(next) ?? 0) || !overlaps(member, next)) continue;
        const isOwn =
          next.lossMps >= EDGE_SHARE * peak.lossMps &&
          next.lossMps <= weakestMps + NEW_PEAK_SHARE * peak.lossMps &&
          distanceKm(middleOf(grid, next), centre) <= reachKm;
        if (!isOwn) continue;
        weakestOnPath.set(next, throughMps);
        pending.push(next);
      }
    }
  }
  return [...weakestOnPath.keys()];
}

function isLargeEnough(grid: SurfaceGrid, segments: readonly Segment[], minAreaKm2: number): boolean {
  const areaKm2 = segments.reduce(
    (sum, one) => sum + lengthKmOf(grid, one) * radialWidthKm(grid, middleGateOf(one)),
    0,
  );
  const radialCount = new Set(segments.map((one) => one.radial)).size;
  const widthKm = radialCount * radialWidthKm(grid, segments[0].farGate);
  const minWidthKm = Math.max(MIN_WIDTH_KM, MIN_WIDTH_TO_LENGTH * lengthKmOf(grid, segments[0]));
  return areaKm2 >= minAreaKm2 && radialCount >= MIN_RADIALS && widthKm >= minWidthKm;
}

function shapeAround(grid: SurfaceGrid, segments: readonly Segment[]): Shape {
  const edgesDeg = [-grid.radialWidthDeg / 2, grid.radialWidthDeg / 2];
  return fitShape(
    segments.flatMap(({ radial, nearGate, farGate }) =>
      [nearGate, farGate].flatMap((gate) => edgesDeg.map((edgeDeg) => placeOf(grid, radial, gate, edgeDeg))),
    ),
  );
}

/** The outflows, strongest first. `canBePeak` says whether a segment is strong enough to be the strongest of one. */
export function findRegions(
  grid: SurfaceGrid,
  segments: Segment[],
  canBePeak: (segment: Segment) => boolean,
  minAreaKm2: number,
): Region[] {
  const free = Array.from(grid.azimuthsDeg, () => new Set<Segment>());
  for (const segment of segments) free[segment.radial].add(segment);
  const regions: Region[] = [];
  for (const peak of segments.filter(canBePeak).sort((a, b) => b.lossMps - a.lossMps)) {
    if (!free[peak.radial].has(peak)) continue;
    const members = growFrom(grid, peak, free);
    if (!isLargeEnough(grid, members, minAreaKm2)) {
      // One wild radial must not take its neighbours with it: they may still make a weaker outflow.
      free[peak.radial].delete(peak);
      continue;
    }
    const shape = shapeAround(grid, members);
    regions.push({ shape, lossMps: peak.lossMps, segments: members });
    const isMargin = (one: Segment): boolean =>
      distanceToLineKm(middleOf(grid, one), shape.axis) <=
      shape.radiusKm * (one.lossMps < EDGE_SHARE * peak.lossMps ? MARGIN_IN_RADII : 1);
    for (const taken of [...members, ...segments.filter(isMargin)]) free[taken.radial].delete(taken);
  }
  return regions;
}
