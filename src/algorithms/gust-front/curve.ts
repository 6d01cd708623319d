import { distanceKm, positionBetween, type Position } from '../../radar/geometry';

/** A horizontal direction, as a vector of length 1. */
export interface Direction {
  east: number;
  north: number;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The value with this share of the others below it. NaN for no values. */
export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? NaN;

/** The items within `reach` places of one. */
export const around = <Item>(items: readonly Item[], index: number, reach: number): Item[] =>
  items.slice(Math.max(0, index - reach), index + reach + 1);

export const lengthKmOf = (points: readonly Position[]): number =>
  points.reduce((sum, point, index) => sum + (index > 0 ? distanceKm(points[index - 1], point) : 0), 0);

export const moved = ({ eastKm, northKm }: Position, { east, north }: Direction, km: number): Position => ({
  eastKm: eastKm + east * km,
  northKm: northKm + north * km,
});

/** Weights 1, 2, 1 along the curve, repeated. The ends stay. */
export function smoothed(points: readonly Position[], passes: number): Position[] {
  let curve = points.map(({ eastKm, northKm }) => ({ eastKm, northKm }));
  for (let pass = 0; pass < passes; pass++) {
    curve = curve.map((point, index, all) =>
      index === 0 || index === all.length - 1
        ? point
        : positionBetween(point, positionBetween(all[index - 1], all[index + 1], 0.5), 0.5),
    );
  }
  return curve;
}

/** Joins the ends of a ring: a curve whose end points at its start, from no more than `maxGapKm` away. */
export function closedIfRing(points: readonly Position[], maxGapKm: number): readonly Position[] {
  if (points.length < 3) return points;
  const [first, beforeLast, last] = [points[0], ...points.slice(-2)];
  const pointsAtStart =
    (last.eastKm - beforeLast.eastKm) * (first.eastKm - last.eastKm) +
      (last.northKm - beforeLast.northKm) * (first.northKm - last.northKm) >
    0;
  return pointsAtStart && distanceKm(last, first) <= maxGapKm ? [...points, first] : points;
}

/** The same curve with even steps of at most `maxStepKm`. */
export function evenlySpaced(points: readonly Position[], maxStepKm: number): Position[] {
  const lengthKm = lengthKmOf(points);
  const steps = Math.ceil(lengthKm / maxStepKm);
  let index = 0;
  let passedKm = 0;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const wantedKm = (lengthKm * step) / steps;
    while (index < points.length - 2 && passedKm + distanceKm(points[index], points[index + 1]) < wantedKm)
      passedKm += distanceKm(points[index], points[++index]);
    const share = (wantedKm - passedKm) / (distanceKm(points[index], points[index + 1]) || 1);
    return positionBetween(points[index], points[index + 1], share);
  });
}

/** At each point, the direction to the right of the chord that joins the points `reach` places before and after. */
export function rightNormals(points: readonly Position[], reach: number): Direction[] {
  return points.map((_, index) => {
    const from = points[Math.max(0, index - reach)];
    const to = points[Math.min(points.length - 1, index + reach)];
    const chordKm = distanceKm(from, to) || 1;
    return { east: (to.northKm - from.northKm) / chordKm, north: (from.eastKm - to.eastKm) / chordKm };
  });
}
