import type { DebrisProduct } from '../../products/types';
import { plain, warnings } from '../annotations/lines';
import { WHITE, type Shapes } from '../shapes';
import type { OverlayDrawing } from './drawing';

/** The diamond is open and wide, so that the gates and a TVS inside it stay in sight. */
const REACH = 17;

export const DEBRIS_DRAWING: OverlayDrawing<DebrisProduct> = {
  headline: ({ features }) => `TDS ${features.length}`,
  annotation: ({ elevationDeg, maxRangeNmi }) =>
    plain(`ELEV ${elevationDeg.toFixed(1)} DEG`, `WITHIN ${Math.round(maxRangeNmi)} NMI`),
  cautions: ({ uncheckedCount }) => warnings(uncheckedCount > 0 && `TDS ${uncheckedCount} UNCHECKED`),
  layers({ features }) {
    function draw(shapes: Shapes): void {
      for (const { position } of features) {
        shapes.at(position);
        for (const x of [-REACH, REACH]) for (const y of [-REACH, REACH]) shapes.line(x, 0, 0, y, WHITE, 2);
        shapes.label(REACH - 4, -REACH - 4, 'TDS', WHITE);
      }
    }
    return [{ name: 'debris', flashes: false, inputs: [], draw }];
  },
  targets: () => [],
  listed: ({ features }) => ({
    heading: 'Debris signatures',
    names: features.map(({ minCc }) => `CC ${minCc.toFixed(2)}`),
  }),
};
