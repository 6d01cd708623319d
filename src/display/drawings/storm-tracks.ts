import type { StormTrackProduct, TrackedCell } from '../../products/types';
import { hasGeneratedPrefix } from '../../products/frames/storm-ids';
import { motionText, plain } from '../annotations/lines';
import { WHITE } from '../shapes';
import { drawStormTrack } from '../symbols/storm-symbols';
import type { DistanceTo, OverlayDrawing, PaneView, StormLabel } from './drawing';

const inWindow = ({ cells }: StormTrackProduct, view: PaneView): TrackedCell[] =>
  cells.filter((cell) => view.isInWindow(cell.position));

/** ICD 2620070 18.2.1.1: of the cells in the window, those with the largest VIL, which is the product's own order. */
const shownCells = (product: StormTrackProduct, view: PaneView): TrackedCell[] =>
  inWindow(product, view).slice(0, view.controls.maxCells);

export const distanceToId = ({ id, position }: StormLabel, distanceTo: DistanceTo): number =>
  hasGeneratedPrefix(id) ? distanceTo(position, 8, 18) : distanceTo(position, 12, 9);

/** A cell can be picked at its centroid and at its ID. */
export const cellTargets = (cells: readonly StormLabel[], distanceTo: DistanceTo): { id: string; distance: number }[] =>
  cells.map((cell) => ({ id: cell.id, distance: Math.min(distanceTo(cell.position), distanceToId(cell, distanceTo)) }));

export const STORM_TRACK_DRAWING: OverlayDrawing<StormTrackProduct> = {
  headline: ({ cellCount }) => `STORM CELLS ${cellCount}`,
  annotation: ({ averageMotion }) => plain(averageMotion && `AVG ${motionText(averageMotion)}`),
  layers(product, view) {
    const cells = shownCells(product, view);
    return [
      {
        name: 'storms',
        flashes: false,
        inputs: cells,
        draw: (shapes) => shapes.rimmed(() => cells.forEach((cell) => drawStormTrack(shapes, cell, view.controls))),
      },
    ];
  },
  stormLabels: shownCells,
  notes(product, view) {
    const count = inWindow(product, view).length - view.controls.maxCells;
    return count > 0
      ? [{ text: `${count} ${count === 1 ? 'CELL' : 'CELLS'} IN WINDOW NOT DISPLAYED`, colour: WHITE }]
      : [];
  },
  targets: (product, view, distanceTo) => cellTargets(shownCells(product, view), distanceTo),
  listed: (product, view) => ({ heading: 'Storm cells', names: shownCells(product, view).map(({ id }) => id) }),
};
