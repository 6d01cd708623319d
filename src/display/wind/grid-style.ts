import type { Wind } from '../../products/types';
import { wholeDegrees } from '../../radar/format';
import { CHARACTER_WIDTH } from '../layout';
import type { Colour, Shapes } from '../shapes';

// The ICD gives the grids no colours. These are dim, and none is a data level's.
export const AXIS_COLOUR = 'A0A8B4';
export const RULE_COLOUR = '2A2F38';
export const LABEL_COLOUR = 'E0E4EA';

/** Ours, not the ICD's: the mark of a wind whose fit covers only part of its circle, and its key. */
export const PARTIAL_CIRCLE_MARK = '?';
export const PARTIAL_CIRCLE_KEY = `${PARTIAL_CIRCLE_MARK} DOUBTFUL: FIT TO UNDER 3/4 OF THE CIRCLE`;
export const PARTIAL_CIRCLE_COLOUR = 'FFB050';

/** From the top of a character cell to its middle row. */
const HALF_CHARACTER_HEIGHT = 4;

const SHARE_BEFORE = { left: 0, centre: 0.5, right: 1 } as const;

/** Text with its middle row on `y`, and its left end, centre or right end at `x`. */
export function alignedText(
  shapes: Shapes,
  x: number,
  y: number,
  text: string,
  align: keyof typeof SHARE_BEFORE,
  colour: Colour = LABEL_COLOUR,
): void {
  const left = x - Math.floor(SHARE_BEFORE[align] * text.length * CHARACTER_WIDTH);
  shapes.text(left, y - HALF_CHARACTER_HEIGHT, text, colour);
}

export const windText = ({ directionDeg, speedKt, partialCircle }: Wind): string =>
  `${wholeDegrees(directionDeg)}° ${Math.round(speedKt)} kt${partialCircle ? ' (doubtful: partial circle)' : ''}`;
