// Format III (ICD 2620070 Appendix B): five lines of 7 x 9 characters between one-pixel rules.
import type { AttributeEntry, AttributePage } from '../products/tables/attribute-table';
import { ATTRIBUTE_STRIP, CHARACTER_WIDTH, contains, type Point, type Rect } from './layout';
import type { ShownTable } from './screen-model';
import { BLACK, GENERATED_COLOUR, Shapes, WHITE, type ScreenMode } from './shapes';

const LINE_PITCH = 10;
const LINE_COUNT = 5;
const TEXT_LEFT = 3;
/** Rules stand in the middle of a blank character. */
const RULE_INSET = 3;
const MARKED_GROUND = '24405F';
/** Under the table's right corner, because the ICD's five lines are full. */
const ORIGIN_TAB: Rect = { x: ATTRIBUTE_STRIP.width - 27, y: LINE_COUNT * LINE_PITCH, width: 27, height: 13 };

function entryRect({ area }: AttributeEntry): Rect {
  return {
    x: TEXT_LEFT + area.column * CHARACTER_WIDTH + RULE_INSET,
    y: area.line * LINE_PITCH + 1,
    width: Math.min(area.columnCount * CHARACTER_WIDTH, ATTRIBUTE_STRIP.width - TEXT_LEFT - RULE_INSET - 1),
    height: area.lineCount * LINE_PITCH - 1,
  };
}

export const entryAt = (page: AttributePage, point: Point): AttributeEntry | undefined =>
  page.entries.find((entry) => contains(entryRect(entry), point));

export function drawAttributeStrip(mode: ScreenMode, shown: ShownTable): Float32Array {
  const { table, pageIndex, markedId } = shown;
  const shapes = new Shapes(mode).box(ATTRIBUTE_STRIP, BLACK);
  const { lines, ruleColumns, ruledLineCount, entries } = table.pages[pageIndex];
  const marked = entries.find((entry) => entry.id === markedId);
  if (marked) shapes.box(entryRect(marked), MARKED_GROUND);

  const colour = table.outlineColour;
  const right = ATTRIBUTE_STRIP.width - 1;
  shapes.outline({ ...ATTRIBUTE_STRIP, height: LINE_COUNT * LINE_PITCH + 1 }, colour);
  for (let line = 1; line < lines.length; line++) shapes.line(0, line * LINE_PITCH, right, line * LINE_PITCH, colour);
  for (const column of ruleColumns) {
    const x = TEXT_LEFT + column * CHARACTER_WIDTH + RULE_INSET;
    shapes.line(x, 0, x, ruledLineCount * LINE_PITCH, colour);
  }
  lines.forEach((text, line) => shapes.text(TEXT_LEFT, line * LINE_PITCH + 1, text, WHITE));
  if (shown.isMarkedGenerated)
    shapes
      .box(ORIGIN_TAB, BLACK)
      .outline(ORIGIN_TAB, colour)
      .text(ORIGIN_TAB.x + 3, ORIGIN_TAB.y + 2, 'GEN', GENERATED_COLOUR);
  return shapes.finish();
}
