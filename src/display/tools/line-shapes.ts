import type { Line } from '../../products/tools/ruler';
import { BLACK, Shapes, WHITE, type ScreenMode } from '../shapes';

const SECTION_COLOUR = '7FE8FF';
const LABEL_DISTANCE = 11;

function drawLine(shapes: Shapes, { from, to }: Line, colour: string, names: string): void {
  shapes.link(from, to, BLACK, 3).link(from, to, colour);
  const angle = Math.atan2(from.northKm - to.northKm, to.eastKm - from.eastKm);
  [from, to].forEach((end, index) => {
    // Rings leave the gate in sight, and each name lies beyond its end.
    const reach = index === 0 ? -LABEL_DISTANCE : LABEL_DISTANCE;
    shapes
      .at(end)
      .circle(0, 0, 9, BLACK, 3)
      .circle(0, 0, 7, colour, 1)
      .label(Math.round(reach * Math.cos(angle)) - 3, Math.round(reach * Math.sin(angle)) - 4, names[index], colour);
  });
}

export function drawToolLines(mode: ScreenMode, ruler: Line | null, section: Line | null): Float32Array {
  const shapes = new Shapes(mode);
  if (section) drawLine(shapes, section, SECTION_COLOUR, 'AB');
  if (ruler) drawLine(shapes, ruler, WHITE, '12');
  return shapes.finish();
}
