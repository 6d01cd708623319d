// Format IVA (ICD 2620070 12.2, Appendix B): winds by time and altitude.
import { rmsColour } from '../../products/colours/wind-colours';
import type { Wind, WindColumn, WindProfileProduct } from '../../products/types';
import { hourAndMinute } from '../../radar/format';
import { sinDeg } from '../../radar/geometry';
import { clamp } from '../../radar/units';
import { contains, type Point, type Rect } from '../layout';
import { Shapes, type ScreenMode } from '../shapes';
import { distanceToBarb, drawBarb } from './barb';
import {
  alignedText,
  AXIS_COLOUR,
  PARTIAL_CIRCLE_COLOUR,
  PARTIAL_CIRCLE_KEY,
  PARTIAL_CIRCLE_MARK,
  RULE_COLOUR,
  windText,
} from './grid-style';

export const MOST_COLUMNS = 11;

const FRAME: Rect = { x: 26, y: 14, width: 460, height: 474 };
const [RIGHT, BOTTOM] = [FRAME.x + FRAME.width - 1, FRAME.y + FRAME.height - 1];
/** Room for a barb between the outermost grid points and the frame. Thirty rows are then 14 or 15 pixels apart. */
const MARGIN = 23;
const PICK_REACH = 14;
const NO_DATA_COLOUR = '6C7482';

export interface PickedWind {
  wind: Wind;
  timeMs: number;
  isNewest: boolean;
}

interface GridLayout {
  columns: WindColumn[];
  columnXs: number[];
  /** One for each of the product's altitudes, lowest first. */
  rowYs: number[];
}

/** Evenly spaced whole pixels about the middle of a length of the frame. */
function spread(count: number, start: number, length: number): number[] {
  const step = Math.floor(Math.min(length / count, (length - 2 * MARGIN) / (count - 1)));
  const first = start + Math.floor((length - step * (count - 1)) / 2);
  return Array.from({ length: count }, (_, index) => first + index * step);
}

export function gridLayout(product: WindProfileProduct, columnCount: number): GridLayout {
  const columns = product.columns.slice(-clamp(columnCount, 1, MOST_COLUMNS));
  return {
    columns,
    columnXs: spread(columns.length, FRAME.x, FRAME.width),
    rowYs: spread(product.altitudesFt.length, FRAME.y, FRAME.height).reverse(),
  };
}

const windAt = ({ winds }: WindColumn, altitudeFt: number): Wind | undefined =>
  winds.find((wind) => wind.altitudeFt === altitudeFt);

function drawAxes(shapes: Shapes, altitudesFt: readonly number[], { columns, columnXs, rowYs }: GridLayout): void {
  altitudesFt.forEach((altitudeFt, row) => {
    const [y, label] = [rowYs[row], String(altitudeFt / 1000)];
    shapes.line(FRAME.x, y, RIGHT, y, RULE_COLOUR);
    alignedText(shapes, FRAME.x - 3, y, label, 'right');
    alignedText(shapes, RIGHT + 4, y, label, 'left');
  });
  columns.forEach(({ timeMs }, column) => {
    const x = columnXs[column];
    shapes.line(x, FRAME.y, x, BOTTOM, RULE_COLOUR).line(x, BOTTOM, x, BOTTOM + 2, AXIS_COLOUR);
    alignedText(shapes, x, BOTTOM + 8, hourAndMinute(timeMs).replace(':', ''), 'centre');
  });
  shapes.outline(FRAME, AXIS_COLOUR);
  alignedText(shapes, 4, 7, 'ALT KFT MSL', 'left', AXIS_COLOUR);
  alignedText(shapes, 508, 7, 'ALT KFT MSL', 'right', AXIS_COLOUR);
  alignedText(shapes, 256, BOTTOM + 19, 'TIME (UTC)', 'centre', AXIS_COLOUR);
}

/** Beside the grid point, on the side away from the shaft. */
function drawPartialCircleMark(shapes: Shapes, { x, y }: Point, { directionDeg }: Wind): void {
  shapes.label(sinDeg(directionDeg) > 0 ? x - 11 : x + 5, y - 4, PARTIAL_CIRCLE_MARK, PARTIAL_CIRCLE_COLOUR);
}

/** The grid with the newest `columnCount` profiles, oldest at the left. */
export function drawWindProfile(product: WindProfileProduct, columnCount: number, mode: ScreenMode): Float32Array {
  const shapes = new Shapes(mode);
  const layout = gridLayout(product, columnCount);
  drawAxes(shapes, product.altitudesFt, layout);
  const cells = layout.columns.flatMap((column, index) =>
    product.altitudesFt.map((altitudeFt, row) => {
      return { x: layout.columnXs[index], y: layout.rowYs[row], wind: windAt(column, altitudeFt) };
    }),
  );
  for (const { x, y, wind } of cells) if (!wind) shapes.label(x - 7, y - 4, 'ND', NO_DATA_COLOUR);
  for (const { x, y, wind } of cells) if (wind?.partialCircle) drawPartialCircleMark(shapes, { x, y }, wind);
  if (cells.some(({ wind }) => wind?.partialCircle)) {
    alignedText(shapes, 256, 7, PARTIAL_CIRCLE_KEY, 'centre', PARTIAL_CIRCLE_COLOUR);
  }
  // Barbs reach into the rows beside their own, so they go on top.
  for (const { x, y, wind } of cells) {
    if (wind) shapes.rimmed(() => drawBarb(shapes, { x, y }, wind, rmsColour(wind.rmsKt)));
  }
  return shapes.finish();
}

/** The wind whose barb is nearest to a point of the screen. Null on ND, or away from every barb. */
export function windAtPoint(product: WindProfileProduct, columnCount: number, point: Point): PickedWind | null {
  if (!contains(FRAME, point)) return null;
  const { columns, columnXs, rowYs } = gridLayout(product, columnCount);
  let [picked, nearest]: [PickedWind | null, number] = [null, PICK_REACH];
  for (const [index, column] of columns.entries()) {
    for (const [row, altitudeFt] of product.altitudesFt.entries()) {
      const wind = windAt(column, altitudeFt);
      // A pixel's centre is half a pixel from its corner.
      const offset = { x: point.x - columnXs[index] - 0.5, y: point.y - rowYs[row] - 0.5 };
      const distance = wind ? distanceToBarb(offset, wind) : Math.hypot(offset.x, offset.y);
      if (distance >= nearest) continue;
      nearest = distance;
      picked = wind ? { wind, timeMs: column.timeMs, isNewest: index === columns.length - 1 } : null;
    }
  }
  return picked;
}

/** What the grid shows, a line for each profile. */
export function profileText(product: WindProfileProduct, columnCount: number): string[] {
  return gridLayout(product, columnCount).columns.map((column) => {
    const levels = product.altitudesFt.map((altitudeFt) => {
      const wind = windAt(column, altitudeFt);
      return `${altitudeFt} ft ${wind ? windText(wind) : 'ND'}`;
    });
    return `${hourAndMinute(column.timeMs)} UTC: ${levels.join('; ')}`;
  });
}
