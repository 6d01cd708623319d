import { OVERLAY_NAMES, type OverlayName } from '../products/catalogue';
import { NO_STORM_ID } from '../products/tables/fields';
import type {
  Circulation,
  MesocycloneProduct,
  ProductOf,
  StormTrackProduct,
  TrackedCell,
  TvsProduct,
  Vortex,
} from '../products/types';
import type { DisplayControls } from '../products/viewing/display-controls';
import { isMarkedGenerated, type Frame } from '../products/viewing/frame';
import { hasGeneratedPrefix, withShownIds } from '../products/viewing/storm-ids';
import type { Position } from '../radar/geometry';
import { isInWindow, type MapWindow } from './layout';
import { GENERATED_COLOUR, Shapes, WHITE, YELLOW, type ScreenMode } from './shapes';
import { drawCirculation, drawCirculationId, drawCirculationTrack, drawVortex } from './symbols/circulation-symbols';
import { drawHailSymbol, hailSymbolFor } from './symbols/hail-symbol';
import { drawStormId, drawStormTrack } from './symbols/storm-symbols';

const VORTEX_RIM = 3.2;

/** A frame's products of symbols, whether overlaid or standing alone, with their storm IDs as shown. */
export type SymbolProducts = { [Name in OverlayName]: ProductOf<Name> | null };

export function symbolProductsOf({ product, overlays, usesOperationalIds }: Frame): SymbolProducts {
  function find<Name extends OverlayName>(name: Name): ProductOf<Name> | null {
    const found = product?.abbreviation === name ? product : overlays[name]?.product;
    return found ? (withShownIds(found, usesOperationalIds) as ProductOf<Name>) : null;
  }
  return { STI: find('STI'), HI: find('HI'), MD: find('MD'), TVS: find('TVS') };
}

/** 18.2.1.1: of the cells in the window, those with the largest VIL, which is the product's own order. */
export function chooseCells(
  tracks: StormTrackProduct | null,
  map: MapWindow,
  maxCells: number,
): { shown: TrackedCell[]; hiddenCount: number } {
  const inWindow = (tracks?.cells ?? []).filter((cell) => isInWindow(map, cell.position));
  return { shown: inWindow.slice(0, maxCells), hiddenCount: Math.max(0, inWindow.length - maxCells) };
}

export function shownCirculations(product: MesocycloneProduct | null, controls: DisplayControls): Circulation[] {
  const features = [
    ...(product?.features ?? []),
    ...(controls.overlappingCirculations ? (product?.overlappingFeatures ?? []) : []),
  ];
  return features.filter((feature) => feature.rank >= controls.minRank);
}

export const shownVortices = (product: TvsProduct | null, controls: DisplayControls): Vortex[] =>
  (product?.features ?? []).filter((feature) => feature.type === 'TVS' || controls.elevatedTvs);

/** Tracks, and the storm IDs of tracks, hail symbols and vortices (Appendix A II(3)). */
export function drawStorms(
  mode: ScreenMode,
  { HI, TVS }: SymbolProducts,
  cells: readonly TrackedCell[],
  controls: DisplayControls,
): Float32Array {
  const shapes = new Shapes(mode);
  shapes.rimmed(() => cells.forEach((cell) => drawStormTrack(shapes, cell, controls)));
  const vortices = shownVortices(TVS, controls);
  const vortexStormIds = vortices.map((vortex) => vortex.stormId);
  // 21.2: a vortex without a storm has "??" for its ID. There is no centroid, so the label goes at the vortex.
  for (const { stormId, position } of vortices)
    if (stormId === null) drawStormId(shapes, { id: NO_STORM_ID, position });
  const labelled: { id: string; position: Position }[] = [
    ...cells,
    ...(HI?.cells ?? []).filter((cell) => hailSymbolFor(cell.hail, controls)),
    ...(TVS?.storms ?? []).filter((storm) => vortexStormIds.includes(storm.id)),
  ];
  // The strongest cell's ID goes on last, where two would cover each other.
  const once = labelled.filter((storm, index) => labelled.findIndex((other) => other.id === storm.id) === index);
  // Operational IDs go over generated ones.
  const isGenerated = ({ id }: { id: string }): number => Number(hasGeneratedPrefix(id));
  for (const storm of once.toSorted((a, b) => isGenerated(a) - isGenerated(b)).toReversed()) drawStormId(shapes, storm);
  return shapes.finish();
}

export function drawHail(mode: ScreenMode, { HI }: SymbolProducts, controls: DisplayControls): Float32Array {
  const shapes = new Shapes(mode);
  for (const cell of HI?.cells.toReversed() ?? []) drawHailSymbol(shapes, cell, controls);
  return shapes.finish();
}

/** The part of the mesocyclone overlay that does not flash. */
export function drawCirculationTracks(
  mode: ScreenMode,
  { MD }: SymbolProducts,
  controls: DisplayControls,
  pixelsPerKm: number,
): Float32Array {
  const shapes = new Shapes(mode);
  const features = shownCirculations(MD, controls).toReversed();
  shapes.rimmed(() => features.forEach((feature) => drawCirculationTrack(shapes, feature, controls)));
  if (controls.circulationIds) for (const feature of features) drawCirculationId(shapes, feature, pixelsPerKm);
  return shapes.finish();
}

export function drawCirculations(
  mode: ScreenMode,
  { MD }: SymbolProducts,
  controls: DisplayControls,
  pixelsPerKm: number,
): Float32Array {
  const shapes = new Shapes(mode);
  return shapes
    .rimmed(() => shownCirculations(MD, controls).forEach((feature) => drawCirculation(shapes, feature, pixelsPerKm)))
    .finish();
}

export function drawVortices(mode: ScreenMode, { TVS }: SymbolProducts, controls: DisplayControls): Float32Array {
  const shapes = new Shapes(mode);
  // Each has its own wide rim, because a TVS usually lies in red echo and often next to another TVS.
  for (const vortex of shownVortices(TVS, controls).toReversed())
    shapes.rimmed(() => drawVortex(shapes, vortex), VORTEX_RIM);
  return shapes.finish();
}

export interface Note {
  text: string;
  colour: string;
}

/** What the overlays say in the lower left corner, top line first (18.2.1.1, 20.5). */
export function overlayNotes(frame: Frame, map: MapWindow, controls: DisplayControls): Note[] {
  const symbols = symbolProductsOf(frame);
  const { STI, MD } = symbols;
  const generated = OVERLAY_NAMES.filter((name) => symbols[name] && isMarkedGenerated(frame, symbols[name]));
  const { hiddenCount } = chooseCells(STI, map, controls.maxCells);
  const weakCount = MD?.features.filter((feature) => feature.rank < controls.minRank).length ?? 0;
  const { settings } = MD ?? {};
  const circulationNotes = [
    MD?.features.length === 0 && 'No Circulations',
    weakCount > 0 && `${weakCount} CIRC UNDER RANK ${controls.minRank} NOT DISPLAYED`,
    settings &&
      `MDA ${settings.minReflectivityDbz ?? 'UNK'} DBZ, OVERLAP ${settings.overlapFilter ? 'ON' : 'OFF'}, RANK ${settings.minDisplayRank}`,
  ];
  const notes = (colour: string, texts: (string | false | null | undefined)[]): Note[] =>
    texts.flatMap((text) => (text ? [{ text, colour }] : []));
  return [
    ...notes(GENERATED_COLOUR, [generated.length > 0 && `GEN: ${generated.join(' ')}`]),
    ...notes(YELLOW, circulationNotes),
    ...notes(WHITE, [
      hiddenCount > 0 && `${hiddenCount} ${hiddenCount === 1 ? 'CELL' : 'CELLS'} IN WINDOW NOT DISPLAYED`,
    ]),
  ];
}
