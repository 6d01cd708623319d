// On the page the caption and the credit are HTML. A saved picture needs them painted.
import type { Rect } from '../../layout';
import type { Caption } from '../caption';
import { font, MUTED_TEXT, TEXT } from '../map-style';
import { paintCard, paintHaloText, type Brush } from './text';

const INSET = 6;
const PADDING = 7;
const LINE_HEIGHT = 16;
const GAP = 8;
const CAUTION = '#ffc04d';
const ALARM = '#c81e14';

interface Word {
  text: string;
  font: string;
  colour: string;
}

/** Each row starts a line, and wraps where the pane ends. */
function paintRows(brush: Brush, rows: Word[][], { x, y, width }: Rect): number {
  const room = width - 2 * (INSET + PADDING);
  const placed: (Word & { left: number; line: number })[] = [];
  let [line, widest] = [0, 0];
  for (const row of rows.map((words) => words.filter(({ text }) => text)).filter((words) => words.length > 0)) {
    let left = 0;
    for (const word of row) {
      brush.font = word.font;
      const length = brush.measureText(word.text).width;
      if (left > 0 && left + length > room) [left, line] = [0, line + 1];
      placed.push({ ...word, left, line });
      widest = Math.max(widest, left + length);
      left += length + GAP;
    }
    line++;
  }
  const card = { x: x + INSET, y: y + INSET, width: widest + 2 * PADDING, height: line * LINE_HEIGHT + 8 };
  if (line > 0) paintCard(brush, card);
  for (const word of placed) {
    brush.font = word.font;
    paintHaloText(
      brush,
      word.text,
      card.x + PADDING + word.left,
      card.y + 4 + (word.line + 0.5) * LINE_HEIGHT,
      word.colour,
      0,
    );
  }
  return card.y + card.height;
}

function paintBanner(brush: Brush, text: string, { x, width }: Rect, y: number, colour: string, ground?: string): void {
  brush.font = font(12, 650);
  const length = brush.measureText(text).width;
  paintCard(brush, { x: x + (width - length) / 2 - 10, y, width: length + 20, height: 24 }, ground);
  paintHaloText(brush, text, x + (width - length) / 2, y + 12, colour, 0);
}

export function paintCaption(brush: Brush, caption: Caption, rect: Rect, credit: string | null): void {
  const { provenance, ageWarning, absence } = caption;
  const word = (text: string, sizePx: number, weight: number, colour: string): Word => ({
    text,
    font: font(sizePx, weight),
    colour,
  });
  const isDoubtful = provenance === 'SIMULATED' || provenance === 'STALE' || provenance === 'STOPPED';
  brush.lineJoin = 'round';
  const rows = [
    [
      word(caption.radar, 13, 700, TEXT),
      word(caption.product, 13, 500, TEXT),
      word(provenance ?? '', 10.5, 700, isDoubtful ? CAUTION : MUTED_TEXT),
    ],
    [
      word(`${caption.date} ${caption.time}`.trim(), 11, 550, TEXT),
      word(caption.age, 11, 500, TEXT),
      ...caption.details.map((text) => word(text, 10, 500, MUTED_TEXT)),
    ],
    caption.cautions.map((text) => word(text, 10, 600, CAUTION)),
  ];
  const bottom = paintRows(brush, rows, rect);
  if (absence) paintBanner(brush, absence, rect, rect.y + rect.height / 2 - 12, CAUTION);
  if (ageWarning) {
    paintBanner(brush, ageWarning, rect, bottom + 6, '#fff', ALARM);
    Object.assign(brush, { strokeStyle: ALARM, lineWidth: 3 });
    brush.strokeRect(rect.x + 1.5, rect.y + 1.5, rect.width - 3, rect.height - 3);
  }
  if (!credit) return;
  brush.font = font(9);
  paintHaloText(
    brush,
    credit,
    rect.x + rect.width - 4 - brush.measureText(credit).width,
    rect.y + rect.height - 6,
    MUTED_TEXT,
  );
}
