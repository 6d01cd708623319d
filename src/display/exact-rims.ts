// Symbols share their colours with the image: a TVS has the red of 50 dBZ. In Exact mode a black rim separates them.
import type { Memo } from './memo';
import type { ShapesDrawing } from './scene';
import { FLOATS_PER_SHAPE, SHAPE_FIELD, SHAPE_KIND } from './shapes';

const NEIGHBOURS = [-1, 0, 1]
  .flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })))
  .filter(({ x, y }) => x !== 0 || y !== 0);

/** Black copies of the shapes, moved one pixel in each of the eight directions. */
function rimOf(shapes: Float32Array): Float32Array {
  const { x1, y1, x2, y2, kind, x3, y3, red, alpha } = SHAPE_FIELD;
  const rim = new Float32Array(shapes.length * NEIGHBOURS.length);
  let length = 0;
  for (let start = 0; start < shapes.length; start += FLOATS_PER_SHAPE) {
    const shape = shapes.subarray(start, start + FLOATS_PER_SHAPE);
    // The black ground of a label keeps its size.
    if (shape.subarray(red, alpha).every((channel) => channel === 0)) continue;
    const isTriangle = shape[kind] === SHAPE_KIND.triangle;
    const [xFields, yFields] = isTriangle
      ? [
          [x1, x2, x3],
          [y1, y2, y3],
        ]
      : [
          [x1, x2],
          [y1, y2],
        ];
    for (const { x, y } of NEIGHBOURS) {
      rim.set(shape, length);
      rim.fill(0, length + red, length + alpha);
      for (const field of xFields) rim[length + field] += x;
      for (const field of yFields) rim[length + field] += y;
      length += FLOATS_PER_SHAPE;
    }
  }
  return rim.subarray(0, length);
}

/** All rims go under all symbols, so that a rim covers only the image and the maps. Each flashes with its symbols. */
export function withExactRims(symbols: readonly ShapesDrawing[], memo: Memo): ShapesDrawing[] {
  const rims = symbols.map((drawing) => {
    const id = `${drawing.id}-rim`;
    return { ...drawing, id, shapes: memo.get(id, [drawing.shapes], () => rimOf(drawing.shapes)) };
  });
  return [...rims.filter(({ shapes }) => shapes.length > 0), ...symbols];
}
