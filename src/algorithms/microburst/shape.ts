import { distanceKm, positionBetween, type Position } from '../../radar/geometry';
import { clamp } from '../../radar/units';

/** A straight line, given by its ends. */
export type Line = readonly [Position, Position];

/** Every place within `radiusKm` of the line from one end of `axis` to the other: a rectangle with round ends. */
export interface Shape {
  axis: Line;
  radiusKm: number;
}

const MIN_RADIUS_KM = 0.5;
const POINTS_PER_HALF_CIRCLE = 12;

export const centreOf = ({ axis }: Shape): Position => positionBetween(axis[0], axis[1], 0.5);

export const areaKm2Of = ({ axis, radiusKm }: Shape): number =>
  radiusKm * (Math.PI * radiusKm + 2 * distanceKm(axis[0], axis[1]));

export function distanceToLineKm(point: Position, [a, b]: Line): number {
  const [eastKm, northKm] = [b.eastKm - a.eastKm, b.northKm - a.northKm];
  const along = (point.eastKm - a.eastKm) * eastKm + (point.northKm - a.northKm) * northKm;
  return distanceKm(point, positionBetween(a, b, clamp(along / (eastKm ** 2 + northKm ** 2 || 1), 0, 1)));
}

/** 1 to the left of a line, -1 to its right. */
export const sideOf = (point: Position, [a, b]: Line): number =>
  Math.sign((b.eastKm - a.eastKm) * (point.northKm - a.northKm) - (b.northKm - a.northKm) * (point.eastKm - a.eastKm));

/** The least distance between two lines. */
export function distanceBetweenLinesKm(a: Line, b: Line): number {
  if (sideOf(a[0], b) * sideOf(a[1], b) < 0 && sideOf(b[0], a) * sideOf(b[1], a) < 0) return 0;
  return Math.min(...a.map((end) => distanceToLineKm(end, b)), ...b.map((end) => distanceToLineKm(end, a)));
}

/** The shape that spans some points along their principal direction and across it. */
export function fitShape(points: readonly Position[]): Shape {
  const mean = (valueOf: (point: Position) => number): number =>
    points.reduce((sum, point) => sum + valueOf(point), 0) / points.length;
  const [east, north] = [mean((point) => point.eastKm), mean((point) => point.northKm)];
  const angle =
    Math.atan2(
      2 * mean((point) => (point.eastKm - east) * (point.northKm - north)),
      mean((point) => (point.eastKm - east) ** 2 - (point.northKm - north) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const alongKm = points.map((point) => point.eastKm * cos + point.northKm * sin);
  const acrossKm = points.map((point) => point.northKm * cos - point.eastKm * sin);
  const [first, last] = [Math.min(...alongKm), Math.max(...alongKm)];
  const [right, left] = [Math.min(...acrossKm), Math.max(...acrossKm)];
  const radiusKm = Math.max(MIN_RADIUS_KM, (left - right) / 2);
  const halfAxisKm = Math.max(0, (last - first) / 2 - radiusKm);
  const endAt = (offsetKm: number): Position => {
    const [along, across] = [(first + last) / 2 + offsetKm, (left + right) / 2];
    return { eastKm: along * cos - across * sin, northKm: along * sin + across * cos };
  };
  return { axis: [endAt(-halfAxisKm), endAt(halfAxisKm)], radiusKm };
}

/** The outline, anticlockwise. The first point is not repeated. */
export function outlineOf({ axis, radiusKm }: Shape): Position[] {
  const heading = Math.atan2(axis[1].northKm - axis[0].northKm, axis[1].eastKm - axis[0].eastKm);
  return axis.flatMap(({ eastKm, northKm }, end) =>
    Array.from({ length: POINTS_PER_HALF_CIRCLE + 1 }, (_, step) => {
      const angle = heading + Math.PI * (0.5 + end + step / POINTS_PER_HALF_CIRCLE);
      return { eastKm: eastKm + radiusKm * Math.cos(angle), northKm: northKm + radiusKm * Math.sin(angle) };
    }),
  );
}
