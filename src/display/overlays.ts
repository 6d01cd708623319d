// A frame's products of symbols, whether overlaid or standing alone, and what they draw together.
import { OVERLAY_NAMES, type OverlayName } from '../products/catalogue';
import { NO_STORM_ID } from '../products/tables/fields';
import type { Product } from '../products/types';
import type { DisplayControls } from '../products/frames/display-controls';
import { isMarkedGenerated, type Frame } from '../products/frames/frame';
import { hasGeneratedPrefix, withShownIds } from '../products/frames/storm-ids';
import { overlayDrawingOf } from './drawings';
import type { Note, OverlayDrawing, PaneView, StormLabel } from './drawings/drawing';
import { isInWindow, type MapWindow } from './layout';
import { GENERATED_COLOUR } from './shapes';

export interface ShownSymbols {
  name: OverlayName;
  /** With its storm IDs as shown. */
  product: Product;
  drawing: OverlayDrawing<Product>;
}

export function symbolsOf({ product, overlays, usesOperationalIds }: Frame): ShownSymbols[] {
  return OVERLAY_NAMES.flatMap((name) => {
    const found = product?.abbreviation === name ? product : overlays[name]?.product;
    return found ? { name, product: withShownIds(found, usesOperationalIds), drawing: overlayDrawingOf(found)! } : [];
  });
}

export const paneViewOf = (map: MapWindow, controls: DisplayControls): PaneView => ({
  controls,
  pixelsPerKm: map.pixelsPerKm,
  isInWindow: (position) => isInWindow(map, position),
});

/** Each storm's ID once, the most important first: operational before generated, and the strongest cell first. */
export function stormLabelsOf(frame: Frame, view: PaneView): StormLabel[] {
  const labels = symbolsOf(frame).flatMap(({ product, drawing }) => drawing.stormLabels?.(product, view) ?? []);
  const order = ({ id }: StormLabel): number => (id === NO_STORM_ID ? 2 : Number(hasGeneratedPrefix(id)));
  return labels
    .filter(({ id }, index) => id === NO_STORM_ID || labels.findIndex((other) => other.id === id) === index)
    .sort((a, b) => order(a) - order(b));
}

/** What the overlays say in the lower left corner, top line first. */
export function overlayNotes(frame: Frame, view: PaneView): Note[] {
  const symbols = symbolsOf(frame);
  const generated = symbols.filter(({ product }) => isMarkedGenerated(frame, product)).map(({ name }) => name);
  const notes = symbols.toReversed().flatMap(({ product, drawing }) => drawing.notes?.(product, view) ?? []);
  return [
    ...(generated.length > 0 ? [{ text: `GEN: ${generated.join(' ')}`, colour: GENERATED_COLOUR }] : []),
    // Two overlays can carry the same notice.
    ...notes.filter(({ text }, index) => notes.findIndex((other) => other.text === text) === index),
  ];
}

/** The symbols in sight and the notes, as text for the page. */
export function overlayText(frame: Frame, view: PaneView): string[] {
  const lists = symbolsOf(frame).flatMap(({ product, drawing }) => drawing.listed?.(product, view) ?? []);
  return [
    ...lists.filter(({ names }) => names.length > 0).map(({ heading, names }) => `${heading}: ${names.join(' ')}`),
    ...overlayNotes(frame, view).map((note) => note.text),
  ];
}
