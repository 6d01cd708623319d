import type { DisplayControls } from '../../products/frames/display-controls';
import type { Position } from '../../radar/geometry';
import type { Line } from '../annotations/lines';
import type { ScreenMode, Shapes } from '../shapes';

/** What a drawing may know of the pane that it is in. */
export interface PaneView {
  controls: DisplayControls;
  pixelsPerKm: number;
  isInWindow: (position: Position) => boolean;
}

export interface SymbolLayer {
  name: string;
  /** While the overlay flashes, this layer does. */
  flashes: boolean;
  /** What it depends on besides the product and the controls. It is drawn again when one of them changes. */
  inputs: readonly unknown[];
  draw: (shapes: Shapes) => void;
}

/** A line in the pane's lower left corner. */
export interface Note {
  text: string;
  colour: string;
}

/** The pointer's distance in pixels from a place, or from a point some pixels right of and below it. */
export type DistanceTo = (position: Position, right?: number, down?: number) => number;

export interface StormLabel {
  id: string;
  position: Position;
}

/** How a product of symbols is drawn, alone or as an overlay. */
export interface OverlayDrawing<Kind> {
  /** The first line of its annotation, which a quarter also shows. */
  headline(product: Kind): string;
  /** The rest of its annotation when it stands alone. */
  annotation?(product: Kind): Line[];
  /** Annotated whether it stands alone or is overlaid. */
  cautions?(product: Kind): Line[];
  /** Bottom first. */
  layers(product: Kind, view: PaneView): SymbolLayer[];
  /** Several products can call for one storm's ID, which is drawn once, with the tracks (Appendix A II(3)). */
  stormLabels?(product: Kind, view: PaneView): StormLabel[];
  notes?(product: Kind, view: PaneView): Note[];
  /** Each symbol, under the ID that it has in the attribute table. */
  targets(product: Kind, view: PaneView, distanceTo: DistanceTo): { id: string; distance: number }[];
  /** The symbols in sight, as text for the page. */
  listed?(product: Kind, view: PaneView): { heading: string; names: (string | number)[] };
}

/** How a product that fills the graphic area with a grid of its own is drawn (Format IV). */
export interface WindDrawing<Kind> {
  annotation(product: Kind): Line[];
  draw(product: Kind, mode: ScreenMode, columnCount: number): Float32Array;
  text(product: Kind, columnCount: number): string[];
}
