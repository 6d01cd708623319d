import type { Point, Rect } from '../../layout';

const CELL_PX = 64;

export interface Taken {
  box: Rect;
  /** The radius of the free space in the middle of an open circle. */
  hollow?: number;
  /** Where its symbol is anchored. */
  anchor?: Point;
}

const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const grown = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

function blocks({ box, hollow = 0 }: Taken, wanted: Rect): boolean {
  if (!overlap(box, wanted)) return false;
  const [x, y] = [box.x + box.width / 2 - wanted.x, box.y + box.height / 2 - wanted.y];
  return Math.hypot(Math.max(x, wanted.width - x), Math.max(y, wanted.height - y)) >= hollow;
}

/** The space on a pane that symbols and labels have taken. Whatever asks first gets it. */
export class Collisions {
  private readonly cells = new Map<number, Taken[]>();

  take(taken: Taken): void {
    for (const key of cellsOf(taken.box)) if (!this.cells.get(key)?.push(taken)) this.cells.set(key, [taken]);
  }

  /** What is anchored at `ownAnchor` is ignored, since a drawing places a label clear of its own symbol. */
  isFree(box: Rect, ownAnchor?: Point): boolean {
    const isOwn = ({ anchor }: Taken): boolean =>
      anchor !== undefined && anchor.x === ownAnchor?.x && anchor.y === ownAnchor.y;
    return cellsOf(box).every((key) => !this.cells.get(key)?.some((taken) => blocks(taken, box) && !isOwn(taken)));
  }
}

function cellsOf({ x, y, width, height }: Rect): number[] {
  const keys: number[] = [];
  for (let row = Math.floor(y / CELL_PX); row * CELL_PX <= y + height; row++)
    for (let column = Math.floor(x / CELL_PX); column * CELL_PX <= x + width; column++)
      keys.push(row * 2 ** 24 + column);
  return keys;
}
