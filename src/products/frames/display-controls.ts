import { OVERLAY_NAMES, OVERLAYS, type OverlayName } from '../catalogue';
import type { ChoiceName } from './choices';

export const FLASHING_OVERLAYS = OVERLAY_NAMES.filter((name) => OVERLAYS[name].flashingLabel !== null);

/** The Radar Display Controls (ICD 2620070 18.2.1.1, 19.3.2, 20.2.1, 21.2.1.1). */
export interface DisplayControls {
  overlays: OverlayName[];
  /** Products with default overlays of their own (Appendix A II, note 3). */
  overlaysByChoice: Partial<Record<ChoiceName, OverlayName[]>>;
  /** Pixel precedence, topmost first (Appendix A II(3)). */
  precedence: OverlayName[];
  flashing: boolean;
  /** Overlays whose flashing the operator has stopped. */
  steady: OverlayName[];
  maxCells: number;
  cellPastTracks: boolean;
  cellForecastTracks: boolean;
  /** Percentages at which a triangle is drawn open, and filled. */
  pohLow: number;
  pohHigh: number;
  poshLow: number;
  poshHigh: number;
  smallTriangles: boolean;
  largeTriangles: boolean;
  circulationPastTracks: boolean;
  circulationForecastTracks: boolean;
  circulationIds: boolean;
  minRank: number;
  overlappingCirculations: boolean;
  elevatedTvs: boolean;
}

export const DEFAULT_CONTROLS: DisplayControls = {
  overlays: OVERLAY_NAMES.filter((name) => OVERLAYS[name].isOnByDefault),
  // Stand-alone, these start bare.
  overlaysByChoice: Object.fromEntries(OVERLAY_NAMES.map((name) => [name, []])),
  precedence: OVERLAY_NAMES.toSorted((a, b) => OVERLAYS[a].precedence - OVERLAYS[b].precedence),
  flashing: true,
  steady: [],
  maxCells: 20,
  cellPastTracks: true,
  cellForecastTracks: true,
  pohLow: 30,
  pohHigh: 50,
  poshLow: 30,
  poshHigh: 50,
  smallTriangles: true,
  largeTriangles: true,
  circulationPastTracks: true,
  circulationForecastTracks: true,
  circulationIds: true,
  minRank: 5,
  overlappingCirculations: false,
  elevatedTvs: false,
};

export interface MapControls {
  /** Whether maps lie over the data or under it (Appendix A II(3)). */
  inFront: boolean;
  states: boolean;
  counties: boolean;
  cities: boolean;
  airports: boolean;
  rings: boolean;
}

export const DEFAULT_MAPS: MapControls = {
  inFront: true,
  states: true,
  counties: true,
  cities: true,
  airports: true,
  rings: true,
};
