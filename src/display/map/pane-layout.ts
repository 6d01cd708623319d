import type { Rect } from '../layout';

export interface Size {
  width: number;
  height: number;
}

const GAP = 2;

/** In reading order. Two panes stand side by side, or one above the other where the space is upright. */
export function paneRects(count: number, { width, height }: Size): Rect[] {
  const columns = count === 1 || (count === 2 && height > width) ? 1 : 2;
  const rows = Math.ceil(count / columns);
  const share = (length: number, parts: number): number =>
    Math.max(1, Math.floor((length - GAP * (parts - 1)) / parts));
  const pane = { width: share(width, columns), height: share(height, rows) };
  return Array.from({ length: count }, (_, index) => ({
    x: (index % columns) * (pane.width + GAP),
    y: Math.floor(index / columns) * (pane.height + GAP),
    ...pane,
  }));
}
