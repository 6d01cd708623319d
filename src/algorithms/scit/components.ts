import { azimuthOf, beamHeightKm, cosDeg, rangeKmOf, sinDeg, wrapDeg, type Position } from '../../radar/geometry';
import { gateRangeKm, type PolarField } from '../../radar/polar-field';
import { RADIANS_PER_DEGREE } from '../../radar/units';
import { componentAreasKm2, type ScitParameters } from './parameters';
import type { Segment } from './segments';

/** A storm's cross-section on one cut. */
export interface Component {
  position: Position;
  heightKm: number;
  /** In millions of kg for each km of depth. */
  mass: number;
  maxDbz: number;
}

interface Candidate extends Component {
  areaKm2: number;
  centroidAzimuthDeg: number;
  centroidSlantKm: number;
  bounds: Bounds;
}

interface Bounds {
  startDeg: number;
  spanDeg: number;
  nearKm: number;
  farKm: number;
}

/** The cores of a cut, heaviest first: a component is dropped if it contains one of a higher threshold. */
export function findComponents(
  segmentsByThreshold: Segment[][],
  ring: PolarField,
  elevationDeg: number,
  scit: ScitParameters,
): Component[] {
  const areasKm2 = componentAreasKm2(scit);
  const kept: Candidate[] = [];
  segmentsByThreshold.forEach((segments, rank) => {
    const cores = groupSegments(segments, ring, scit)
      .filter((group) => group.length >= scit.minSegmentsPerComponent)
      .map((group) => measure(group, ring, elevationDeg, scit.thresholdsDbz[rank]))
      .filter((candidate) => candidate.areaKm2 >= areasKm2[rank])
      .sort(heaviestFirst)
      .slice(0, scit.maxComponentsPerThreshold)
      .filter((candidate) => !kept.some((core) => encloses(candidate.bounds, core)));
    kept.push(...cores);
  });
  return kept
    .sort(heaviestFirst)
    .slice(0, scit.maxComponentsPerCut)
    .map(({ position, heightKm, mass, maxDbz }) => ({ position, heightKm, mass, maxDbz }));
}

const heaviestFirst = (a: Component, b: Component): number => b.mass - a.mass;

function encloses(bounds: Bounds, { centroidAzimuthDeg, centroidSlantKm }: Candidate): boolean {
  const inRange = centroidSlantKm >= bounds.nearKm && centroidSlantKm <= bounds.farKm;
  return inRange && wrapDeg(centroidAzimuthDeg - bounds.startDeg) <= bounds.spanDeg;
}

/** Each group keeps its segments in clockwise order of radial. */
function groupSegments(segments: Segment[], { azimuthsDeg }: PolarField, scit: ScitParameters): Segment[][] {
  const onRadial = Array.from(azimuthsDeg, (): number[] => []);
  segments.forEach((segment, index) => onRadial[segment.radial].push(index));
  const parents = Int32Array.from(segments, (_, index) => index);
  const rootOf = (index: number): number => {
    while (parents[index] !== index) index = parents[index] = parents[parents[index]];
    return index;
  };

  segments.forEach((segment, index) => {
    for (let step = 1; step < azimuthsDeg.length; step++) {
      const radial = (segment.radial + step) % azimuthsDeg.length;
      if (wrapDeg(azimuthsDeg[radial] - azimuthsDeg[segment.radial]) >= scit.azimuthSeparationDeg) break;
      for (const other of onRadial[radial]) {
        if (overlapGates(segment, segments[other]) >= scit.segmentOverlapGates) parents[rootOf(other)] = rootOf(index);
      }
    }
  });

  const groups = segments.map((): Segment[] => []);
  segments.forEach((segment, index) => groups[rootOf(index)].push(segment));
  return groups.filter((group) => group.length > 0);
}

const overlapGates = (a: Segment, b: Segment): number =>
  Math.min(a.lastGate, b.lastGate) - Math.max(a.firstGate, b.firstGate) + 1;

function measure(group: Segment[], ring: PolarField, elevationDeg: number, thresholdDbz: number): Candidate {
  const widthRadians = ring.radialWidthDeg * RADIANS_PER_DEGREE;
  let [areaKm2, massRange, east, north, maxDbz] = [0, 0, 0, 0, -Infinity];
  for (const segment of group) {
    const lengthKm = (segment.lastGate - segment.firstGate + 1) * ring.gateLengthKm;
    areaKm2 += lengthKm * gateRangeKm(ring, (segment.firstGate + segment.lastGate) / 2) * widthRadians;
    massRange += segment.massRange;
    east += segment.massRangeSquared * sinDeg(ring.azimuthsDeg[segment.radial]);
    north += segment.massRangeSquared * cosDeg(ring.azimuthsDeg[segment.radial]);
    maxDbz = Math.max(maxDbz, segment.maxDbz);
  }
  const cosine = cosDeg(elevationDeg);
  const position = { eastKm: (cosine * east) / massRange, northKm: (cosine * north) / massRange };
  const centroidSlantKm = rangeKmOf(position) / cosine;
  return {
    position,
    heightKm: beamHeightKm(centroidSlantKm, elevationDeg),
    mass: massRange * ring.gateLengthKm * widthRadians,
    maxDbz: Number.isFinite(maxDbz) ? maxDbz : thresholdDbz,
    areaKm2,
    centroidAzimuthDeg: azimuthOf(position),
    centroidSlantKm,
    bounds: boundsOf(group, ring),
  };
}

/** A component may straddle north, so its sector is the circle less the widest gap between its radials. */
function boundsOf(group: Segment[], ring: PolarField): Bounds {
  let [firstGate, lastGate, widestGapDeg, startDeg] = [Infinity, 0, -1, 0];
  let previousDeg = ring.azimuthsDeg[group[group.length - 1].radial];
  for (const segment of group) {
    const azimuthDeg = ring.azimuthsDeg[segment.radial];
    const gapDeg = wrapDeg(azimuthDeg - previousDeg);
    if (gapDeg > widestGapDeg) [widestGapDeg, startDeg] = [gapDeg, azimuthDeg];
    previousDeg = azimuthDeg;
    firstGate = Math.min(firstGate, segment.firstGate);
    lastGate = Math.max(lastGate, segment.lastGate);
  }
  return {
    startDeg: startDeg - ring.radialWidthDeg / 2,
    spanDeg: wrapDeg(-widestGapDeg) + ring.radialWidthDeg,
    nearKm: gateRangeKm(ring, firstGate - 0.5),
    farKm: gateRangeKm(ring, lastGate + 0.5),
  };
}
