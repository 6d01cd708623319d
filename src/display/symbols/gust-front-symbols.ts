import { GUST_FRONT_COLOUR } from '../../products/tables/gust-front-tables';
import type { GustFront } from '../../products/types';
import { distanceKm, type Position } from '../../radar/geometry';
import { CHARACTER_HEIGHT, CHARACTER_WIDTH } from '../layout';
import type { Shapes } from '../shapes';
import { drawPath } from './storm-symbols';

// Sizes are in pixels.
const CURVE_WIDTH = 2;
const DASH_LENGTH = 4;
const BEAD_DIAMETER = 5;
const BEAD_SPACING = 8;
const LABEL_GAP = 4;

/** Places along a curve at even distances, whatever the spacing of its points. */
function placesAlong(points: readonly Position[], stepKm: number): Position[] {
  const places: Position[] = [];
  let nextKm = 0;
  points.slice(1).forEach((to, index) => {
    const from = points[index];
    const lengthKm = distanceKm(from, to);
    for (; nextKm < lengthKm; nextKm += stepKm) {
      const share = nextKm / lengthKm;
      places.push({
        eastKm: from.eastKm + share * (to.eastKm - from.eastKm),
        northKm: from.northKm + share * (to.northKm - from.northKm),
      });
    }
    nextKm -= lengthKm;
  });
  return places;
}

/** A confirmed front is a solid curve with dashed forecasts. An unconfirmed one is a row of open circles. */
export function drawGustFront(shapes: Shapes, front: GustFront, pixelsPerKm: number): void {
  for (const { points } of front.forecasts) {
    const ends = placesAlong(points, DASH_LENGTH / pixelsPerKm);
    for (let index = 1; index < ends.length; index += 2) shapes.link(ends[index - 1], ends[index], GUST_FRONT_COLOUR);
  }
  if (front.confirmed) drawPath(shapes, front.points, GUST_FRONT_COLOUR, CURVE_WIDTH);
  else {
    for (const place of placesAlong(front.points, BEAD_SPACING / pixelsPerKm))
      shapes.at(place).circle(0, 0, BEAD_DIAMETER, GUST_FRONT_COLOUR, 1);
  }
}

/** Beyond the curve's southern end, where it covers neither the front nor the storm's symbols at its middle. */
function labelEnd(shapes: Shapes, points: readonly Position[], text: string): void {
  const [first, last] = [points[0], points[points.length - 1]];
  const left = -Math.round((text.length * CHARACTER_WIDTH) / 2);
  shapes.at(first.northKm < last.northKm ? first : last).label(left, LABEL_GAP, text, GUST_FRONT_COLOUR);
}

export function drawGustFrontLabels(shapes: Shapes, front: GustFront, pixelsPerKm: number): void {
  // A forecast too near the curve before it has no room for a label.
  const [nearest] = front.forecasts;
  const hasRoom = nearest && distanceKm(front.points[0], nearest.points[0]) * pixelsPerKm > 2 * CHARACTER_HEIGHT;
  for (const { minutesAhead, points } of hasRoom ? front.forecasts : []) {
    const middle = points[points.length >> 1];
    shapes.at(middle).label(-CHARACTER_WIDTH, -LABEL_GAP, String(minutesAhead), GUST_FRONT_COLOUR);
  }
  labelEnd(shapes, front.points, `GF${front.id}${front.confirmed ? '' : '?'}`);
}
