import type { HailCell, HailEstimate } from '../../products/types';
import type { DisplayControls } from '../../products/frames/display-controls';
import { GREEN, WHITE, type Shapes } from '../shapes';
import { drawIsosceles } from './triangle';

// ICD 2620070 19.2.1.1: the top left corner, which puts it just right of the storm ID. Sizes: 19.3.2.
const CORNER = { x: 19, y: 2 };
const SIZES = { small: { width: 8, height: 12 }, large: { width: 16, height: 20 } } as const;
/** The digit's cell from the corner, set low, where the triangle is wide enough to hold it. */
const DIGIT_OFFSETS = { small: { x: 0, y: 3 }, large: { x: 4, y: 9 } } as const;

const SMALL_MARK_SIZE = 0.65;

export interface HailSymbol {
  size: keyof typeof SIZES;
  isFilled: boolean;
}

/**
 * The table of 19.3.2. Small triangles are for any POSH under the low threshold, not only the table's 0%, which would
 * leave a storm with POSH 20% and POH 100% unmarked beside a weaker, marked one. A size that is switched off is not
 * replaced by the other: that would show severe hail as small hail.
 */
export function hailSymbolFor(hail: HailEstimate | null, controls: DisplayControls): HailSymbol | null {
  if (!hail) return null;
  const { posh, poh } = hail;
  if (posh > 0 && posh >= controls.poshLow)
    return controls.largeTriangles ? { size: 'large', isFilled: posh >= controls.poshHigh } : null;
  if (controls.smallTriangles && poh > 0 && poh >= controls.pohLow)
    return { size: 'small', isFilled: poh >= controls.pohHigh };
  return null;
}

/** 19.2.1.1. */
export const hailSizeMark = (sizeIn: number): string => (sizeIn < 0.75 ? '*' : String(Math.min(4, Math.round(sizeIn))));

export function drawHailSymbol(shapes: Shapes, { position, hail }: HailCell, controls: DisplayControls): void {
  const symbol = hailSymbolFor(hail, controls);
  if (!symbol || !hail) return;
  shapes
    .at(position)
    .rimmed(() => drawIsosceles(shapes, { ...CORNER, ...SIZES[symbol.size] }, 'up', symbol.isFilled, GREEN));
  const mark = hailSizeMark(hail.sizeIn);
  const digit = DIGIT_OFFSETS[symbol.size];
  if (shapes.mode === 'exact') return void shapes.text(CORNER.x + digit.x, CORNER.y + digit.y, mark, WHITE);
  // In Fit mode the digit is centred exactly, and reduced so that it does not hide a small triangle.
  const size = symbol.size === 'small' ? SMALL_MARK_SIZE : 1;
  const x = CORNER.x + (SIZES[symbol.size].width - 1) / 2 - 3 * size;
  shapes.rimmed(() => shapes.text(x, CORNER.y + digit.y + 7 * (1 - size), mark, WHITE, size), size);
}
