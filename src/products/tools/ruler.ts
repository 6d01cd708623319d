import { azimuthOf, cosDeg, project, rangeKmOf, unproject, type GeoPoint, type Position } from '../../radar/geometry';
import { levelAt } from '../../radar/polar-field';
import { KT_PER_MPS } from '../../radar/units';
import type { Frame } from '../frames/frame';

/** Drawn on the map, for the ruler or a cross-section. */
export interface Line {
  from: Position;
  to: Position;
}

/** Along the great circle, and from true north at the line's start: away from the radar the map's north is not. */
export function measureLine(radar: GeoPoint, { from, to }: Line): { lengthKm: number; bearingDeg: number } {
  const end = project(unproject(radar, from), unproject(radar, to));
  return { lengthKm: rangeKmOf(end), bearingDeg: azimuthOf(end) };
}

/** Null unless the frame shows velocity and both ends lie on gates of this scan that hold one. */
export function measureShear(
  { product, shown }: Frame,
  { from, to }: Line,
): { differenceKt: number; rotationalKt: number } | null {
  if (product?.abbreviation !== 'V' || !shown || shown.field.quantity) return null;
  const [fromMps, toMps] = [from, to].map((end) => {
    const level = levelAt(shown.field, azimuthOf(end), rangeKmOf(end) / cosDeg(product.elevationDeg));
    return level === null ? NaN : shown.field.values[level];
  });
  const differenceKt = Math.abs(toMps - fromMps) * KT_PER_MPS;
  return Number.isNaN(differenceKt) ? null : { differenceKt, rotationalKt: differenceKt / 2 };
}
