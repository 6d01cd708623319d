import type { Rect } from '../../layout';
import { CARD, HALO } from '../map-style';

export type Brush = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** With a dark halo, which keeps it readable over any echo. `y` is the middle of a capital letter. */
export function paintHaloText(brush: Brush, text: string, x: number, y: number, colour: string, haloWidth = 3): void {
  const baseline = Math.round(y + capHeightOf(brush) / 2);
  brush.lineWidth = haloWidth;
  brush.strokeStyle = HALO;
  if (haloWidth > 0) brush.strokeText(text, x, baseline);
  brush.fillStyle = colour;
  brush.fillText(text, x, baseline);
}

/** Inter's capitals are 0.73 of its size. */
const capHeightOf = (brush: Brush): number => 0.73 * Number(/([\d.]+)px/.exec(brush.font)?.[1]);

export function paintCard(brush: Brush, { x, y, width, height }: Rect, colour = CARD): void {
  brush.fillStyle = colour;
  brush.beginPath();
  brush.roundRect(x, y, width, height, 6);
  brush.fill();
}
