import { descriptorOf } from '../products/catalogue';
import type { Product } from '../products/types';
import type { DisplayControls } from '../products/frames/display-controls';
import type { Frame } from '../products/frames/frame';
import { nearestBy } from '../products/frames/series';
import { markOf, type Mark } from '../products/frames/tables';
import type { DistanceTo } from './drawings/drawing';
import { cellTargets } from './drawings/storm-tracks';
import { toScreen, type MapWindow, type Point } from './layout';
import { paneViewOf, symbolsOf } from './overlays';

const REACH_PIXELS = 11;

/** The storm or feature whose symbol is at a point. */
export function markAt(frame: Frame, map: MapWindow, controls: DisplayControls, point: Point): Mark | null {
  const distanceTo: DistanceTo = (position, right = 0, down = 0) => {
    const { x, y } = toScreen(map, position);
    return Math.hypot(point.x - x - right, point.y - y - down);
  };
  const view = paneViewOf(map, controls);
  const targets: { product: Product; id: string; distance: number }[] = symbolsOf(frame)
    .toReversed()
    .flatMap(({ product, drawing }) =>
      drawing.targets(product, view, distanceTo).map((target) => ({ product, ...target })),
    );
  // The cells of CR's table have no symbol, but can be picked all the same.
  const { product } = frame;
  if (product?.abbreviation === 'CR')
    targets.push(...cellTargets(product.cells ?? [], distanceTo).map((target) => ({ product, ...target })));
  const nearest = nearestBy(targets, ({ distance }) => distance);
  if (!nearest || nearest.distance > REACH_PIXELS) return null;
  const kind = descriptorOf(nearest.product).attributeTable?.markKind;
  return kind ? markOf(kind, nearest.id, nearest.product.origin) : null;
}
