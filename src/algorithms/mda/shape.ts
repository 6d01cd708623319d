import {
  azimuthOf,
  beamHeightKm,
  distanceKm,
  positionAt,
  rangeKmOf,
  turnDeg,
  wrapDeg,
  type Position,
} from '../../radar/geometry';
import { strengthRank } from './rank';
import { isTooLong, makeSegment, type Segment } from './segments';

export const MIN_SEGMENTS = 4;
const MIN_RADIAL_EXTENT_KM = 1;
export const MAX_DIAMETER_KM = 15;
const MAX_ASPECT_RATIO = 2;
/**
 * A departure from the operational algorithm. A tornado that is faster than its mesocyclone holds both velocity peaks,
 * so the diameter is the tornado's, and the aspect test would reject the whole circulation.
 */
const MIN_ASPECT_DIAMETER_KM = 2;
const MAX_HEIGHT_KM = 12;

/** A circulation on one cut. */
export interface Feature2d {
  /** Slant range is used as ground range, as in the operational algorithm. */
  position: Position;
  azimuthDeg: number;
  rangeKm: number;
  heightKm: number;
  diameterKm: number;
  rotationMps: number;
  shearMpsPerKm: number;
  gateToGateMps: number;
  rank: number;
}

/** From the lowest velocity's azimuth to the highest's, and from the nearest segment to the farthest. */
export interface Bounds {
  startDeg: number;
  widthDeg: number;
  nearKm: number;
  farKm: number;
}

export interface Shape {
  feature: Feature2d;
  bounds: Bounds;
}

/** One segment in place of two at the same range, or none. `a` wins ties. */
export function fusePair(a: Segment, b: Segment): Segment | null {
  const lowest = b.startMps < a.startMps ? b : a;
  const highest = b.endMps > a.endMps ? b : a;
  const stronger = b.rank > a.rank ? b : a;
  const widthDeg = turnDeg(lowest.startDeg, highest.startDeg) + highest.endDeg - highest.startDeg;
  const gateToGateMps = Math.max(a.gateToGateMps, b.gateToGateMps);
  // With the highest end counterclockwise of the lowest start, the fused segment would be anticyclonic.
  const ends = widthDeg > 0 ? { ...lowest, endDeg: lowest.startDeg + widthDeg, endMps: highest.endMps } : stronger;
  const fused = makeSegment({ ...ends, gateToGateMps });
  if (!isTooLong(fused)) return fused;
  return a.rank === b.rank ? null : stronger;
}

/** Segments at one range fuse two by two, from the highest starting azimuth down. An odd one stays separate. */
function fuseByRange(group: Segment[]): Segment[] {
  const farthestFirst = group.toSorted((a, b) => b.gate - a.gate || wrapDeg(b.startDeg) - wrapDeg(a.startDeg));
  const fused: Segment[] = [];
  for (let index = 0; index < farthestFirst.length; index++) {
    const segment = farthestFirst[index];
    const hasPartner = farthestFirst[index + 1]?.gate === segment.gate;
    const kept = hasPartner ? fusePair(segment, farthestFirst[++index]) : segment;
    if (kept) fused.push(kept);
  }
  return fused;
}

/** The greatest mean over three successive segments, and the middle one of the three. The earliest wins a tie. */
function smoothedPeak(segments: Segment[], valueOf: (segment: Segment) => number): { value: number; at: Segment } {
  let peakSum = -Infinity;
  let middle = 1;
  for (let index = 1; index < segments.length - 1; index++) {
    const sum = valueOf(segments[index - 1]) + valueOf(segments[index]) + valueOf(segments[index + 1]);
    if (sum <= peakSum) continue;
    peakSum = sum;
    middle = index;
  }
  return { value: peakSum / 3, at: segments[middle] };
}

/** The feature that a group of segments, in order of range, makes; null if it is not shaped like a vortex. */
export function measureGroup(group: Segment[], elevationDeg: number): Shape | null {
  if (group[group.length - 1].rangeKm - group[0].rangeKm < MIN_RADIAL_EXTENT_KM - 1e-4) return null;
  // Farthest first, so that of equal peaks the farthest is taken.
  const segments = fuseByRange(group);
  if (segments.length < MIN_SEGMENTS) return null;
  const farKm = segments[0].rangeKm;
  const nearKm = segments[segments.length - 1].rangeKm;

  const inbound = smoothedPeak(segments, (segment) => -segment.startMps);
  const outbound = smoothedPeak(segments, (segment) => segment.endMps);
  const widthDeg = turnDeg(inbound.at.startDeg, outbound.at.endDeg);
  const from = positionAt(inbound.at.startDeg, inbound.at.rangeKm);
  const to = positionAt(outbound.at.endDeg, outbound.at.rangeKm);
  const diameterKm = distanceKm(from, to);
  const aspectRatio = (farKm - nearKm) / Math.max(diameterKm, MIN_ASPECT_DIAMETER_KM);
  if (widthDeg <= 0 || diameterKm >= MAX_DIAMETER_KM || aspectRatio > MAX_ASPECT_RATIO) return null;

  const position = { eastKm: (from.eastKm + to.eastKm) / 2, northKm: (from.northKm + to.northKm) / 2 };
  const rangeKm = rangeKmOf(position);
  const heightKm = beamHeightKm(rangeKm, elevationDeg);
  if (heightKm > MAX_HEIGHT_KM) return null;

  const spreadMps = outbound.value + inbound.value;
  const gateToGateMps = smoothedPeak(segments, (segment) => segment.gateToGateMps).value;
  const segmentDeltaMps = smoothedPeak(segments, (segment) => segment.endMps - segment.startMps).value;
  const segmentShear = smoothedPeak(segments, (segment) => segment.shearMpsPerKm).value;
  return {
    feature: {
      position,
      azimuthDeg: azimuthOf(position),
      rangeKm,
      heightKm,
      diameterKm,
      rotationMps: spreadMps / 2,
      shearMpsPerKm: spreadMps / diameterKm,
      gateToGateMps,
      rank: strengthRank(segmentDeltaMps, segmentShear, gateToGateMps, rangeKm),
    },
    bounds: { startDeg: inbound.at.startDeg, widthDeg, nearKm, farKm },
  };
}
