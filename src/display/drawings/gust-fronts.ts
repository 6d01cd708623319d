import { GUST_FRONT_COLOUR } from '../../products/tables/gust-front-tables';
import { AVIATION_NOTICE } from '../../products/tables/microburst-tables';
import type { GustFrontProduct } from '../../products/types';
import { plain } from '../annotations/lines';
import type { Shapes } from '../shapes';
import { drawGustFront, drawGustFrontLabels } from '../symbols/gust-front-symbols';
import type { OverlayDrawing } from './drawing';

export const GUST_FRONT_DRAWING: OverlayDrawing<GustFrontProduct> = {
  headline: ({ fronts }) => `GUST FRONTS ${fronts.length}`,
  annotation: ({ seenPercent, searchedRangeNmi }) =>
    plain(`SEARCHED TO ${Math.round(searchedRangeNmi)} NM`, `${Math.round(seenPercent)}% HAS VELOCITY`),
  layers({ fronts }, { pixelsPerKm }) {
    function draw(shapes: Shapes): void {
      const urgentLast = fronts.toReversed();
      shapes.rimmed(() => urgentLast.forEach((front) => drawGustFront(shapes, front, pixelsPerKm)));
      for (const front of urgentLast) drawGustFrontLabels(shapes, front, pixelsPerKm);
    }
    return [{ name: 'gust-fronts', flashes: false, inputs: [pixelsPerKm], draw }];
  },
  notes: ({ fronts }) =>
    fronts.length > 0 ? [{ text: AVIATION_NOTICE.toUpperCase(), colour: GUST_FRONT_COLOUR }] : [],
  // A curve is long, so a storm's symbol on it is picked first.
  targets: ({ fronts }, _view, distanceTo) =>
    fronts.map(({ id, points }) => ({
      id: String(id),
      distance: 5 + Math.min(...points.map((point) => distanceTo(point))),
    })),
  listed: ({ fronts }, { isInWindow }) => ({
    heading: 'Gust fronts',
    names: fronts
      .filter(({ points }) => points.some(isInWindow))
      .map(({ id, confirmed }) => `GF${id}${confirmed ? '' : ' (unconfirmed)'}`),
  }),
};
