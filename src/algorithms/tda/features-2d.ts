import { beamHeightKm, positionAt, turnDeg, wrapDeg, type Position } from '../../radar/geometry';
import { RADIANS_PER_DEGREE } from '../../radar/units';
import type { VelocityGrid } from '../velocity/grid';
import { AZIMUTH_TOLERANCE_DEG, groupVectors } from './groups';
import type { TdaParameters } from './parameters';
import { findPatternVectors, type PatternVector } from './pattern-vectors';

/** The operational aspect ratio takes a feature to be this many radial spacings wide. */
const WIDTH_IN_SPACINGS = (3 * Math.PI) / 8;

interface Centre {
  /** Slant range is used as ground range, as in the operational algorithm. */
  position: Position;
  azimuthDeg: number;
  rangeKm: number;
  heightKm: number;
}

/** Gate-to-gate shear on one cut. */
export interface Couplet extends Centre {
  deltaMps: number;
  shearMpsPerKm: number;
}

/** Gates and radials, edges included. The radials run clockwise from `firstRadial`, and may pass the last. */
interface Bounds {
  nearGate: number;
  farGate: number;
  firstRadial: number;
  radialSpan: number;
}

interface Saved {
  couplet: Couplet;
  bounds: Bounds;
}

function nearestInAzimuth(vectors: PatternVector[], azimuthDeg: number): PatternVector {
  return vectors.reduce((best, vector) => {
    const gainDeg = Math.abs(turnDeg(azimuthDeg, best.azimuthDeg)) - Math.abs(turnDeg(azimuthDeg, vector.azimuthDeg));
    const isTie = Math.abs(gainDeg) <= AZIMUTH_TOLERANCE_DEG;
    return (isTie ? vector.deltaMps > best.deltaMps : gainDeg > 0) ? vector : best;
  });
}

/** One vector for each range, following the straightest line outward. */
function thin(group: PatternVector[]): PatternVector[] {
  const byRange: PatternVector[][] = [];
  group.forEach((vector, index) => {
    if (index > 0 && vector.gate === group[index - 1].gate) byRange[byRange.length - 1].push(vector);
    else byRange.push([vector]);
  });
  let last = (byRange[1] ?? byRange[0])[0];
  return byRange.map((vectors) => (last = nearestInAzimuth(vectors, last.azimuthDeg)));
}

/** Null for too few vectors, or for a long line of them such as a gust front gives. */
function measure(vectors: PatternVector[], grid: VelocityGrid, parameters: TdaParameters): Couplet | null {
  if (vectors.length < parameters.minVectorsPer2dFeature) return null;
  const [first] = vectors;
  const sumOf = (valueOf: (vector: PatternVector) => number): number =>
    vectors.reduce((sum, vector) => sum + valueOf(vector) * vector.deltaMps * vector.spacingDeg, 0);
  const weight = sumOf(() => 1);
  const rangeKm = sumOf(({ gate }) => grid.rangesKm[gate]) / weight;
  const azimuthDeg = wrapDeg(
    first.azimuthDeg + sumOf((vector) => turnDeg(first.azimuthDeg, vector.azimuthDeg)) / weight,
  );
  const { deltaMps, spacingDeg } = vectors.reduce((best, vector) => (vector.deltaMps > best.deltaMps ? vector : best));
  const spacingKm = rangeKm * spacingDeg * RADIANS_PER_DEGREE;
  const extentKm = grid.rangesKm[vectors[vectors.length - 1].gate] - grid.rangesKm[first.gate];
  if (extentKm / (spacingKm * WIDTH_IN_SPACINGS) >= parameters.maxAspectRatio) return null;
  return {
    position: positionAt(azimuthDeg, rangeKm),
    azimuthDeg,
    rangeKm,
    heightKm: beamHeightKm(rangeKm, grid.elevationDeg),
    deltaMps,
    shearMpsPerKm: deltaMps / spacingKm,
  };
}

function boundsOf(group: PatternVector[], radialCount: number): Bounds {
  const [first] = group;
  const half = Math.floor(radialCount / 2);
  const offsets = group.map(({ radial }) => ((radial - first.radial + radialCount + half) % radialCount) - half);
  const least = Math.min(...offsets);
  return {
    nearGate: first.gate,
    farGate: group[group.length - 1].gate,
    firstRadial: (first.radial + least + radialCount) % radialCount,
    radialSpan: Math.max(...offsets) - least,
  };
}

const encloses = (outer: Bounds, inner: Bounds, radialCount: number): boolean =>
  inner.nearGate >= outer.nearGate &&
  inner.farGate <= outer.farGate &&
  ((inner.firstRadial - outer.firstRadial + radialCount) % radialCount) + inner.radialSpan <= outer.radialSpan;

/** The 2D features of one cut, strongest first. */
export function findCouplets(grid: VelocityGrid, parameters: TdaParameters): Couplet[] {
  const radialCount = grid.azimuthsDeg.length;
  // Indexed by nearest gate, so that bounds are compared only with those at their own ranges.
  const savedByGate = Array.from(grid.rangesKm, () => new Set<Saved>());
  for (const group of groupVectors(findPatternVectors(grid, parameters), grid, parameters)) {
    const couplet = measure(thin(group), grid, parameters);
    if (!couplet) continue;
    const bounds = boundsOf(group, radialCount);
    const cores: Saved[] = [];
    for (let gate = bounds.nearGate; gate <= bounds.farGate; gate++) {
      for (const saved of savedByGate[gate]) if (encloses(bounds, saved.bounds, radialCount)) cores.push(saved);
    }
    if (cores.length > 1) continue;
    if (cores.length === 1) savedByGate[cores[0].bounds.nearGate].delete(cores[0]);
    const { deltaMps, shearMpsPerKm } = cores[0]?.couplet ?? couplet;
    savedByGate[bounds.nearGate].add({ couplet: { ...couplet, deltaMps, shearMpsPerKm }, bounds });
  }
  return savedByGate
    .flatMap((saved) => Array.from(saved, ({ couplet }) => couplet))
    .sort((a, b) => b.deltaMps - a.deltaMps);
}
