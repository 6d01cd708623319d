import { createStore } from 'zustand/vanilla';
import type { OverlayName } from '../products/catalogue';
import type { Origin } from '../products/types';
import type { ChoiceName } from '../products/viewing/choices';
import type { StormMotionSource } from '../products/viewing/frame';
import type { Wish } from '../products/viewing/series';
import type { Mark, TableName } from '../products/viewing/tables';
import type { Position } from '../radar/geometry';

export interface PaneState extends Wish {
  /** A quarter's own overlays; null follows the Radar Display Controls. */
  overlays: OverlayName[] | null;
  /** A quarter's own preference, for setting our product beside the operational one. */
  origin?: Origin;
}

/** What the operator is looking at. None of it is saved. */
export interface ViewState {
  siteId: string | null;
  /** Null follows the newest. */
  timeMs: number | null;
  isLooping: boolean;
  /** Always four. The full screen shows the active one. */
  panes: readonly PaneState[];
  activePane: number;
  isQuartered: boolean;
  centre: Position;
  /** Null shows the product's whole coverage. */
  rangeKm: number | null;
  /** Preferred where a product exists in both origins. */
  origin: Origin;
  stormMotion: StormMotionSource;
  /** Null takes the ICD's replacement rule. */
  table: TableName | 'none' | null;
  pages: Partial<Record<TableName, number>>;
  mark: Mark | null;
}

export const AT_THE_RADAR: Position = { eastKm: 0, northKm: 0 };

export const paneShowing = (choice: ChoiceName, elevationDeg = 0): PaneState => ({
  choice,
  elevationDeg,
  altitudeFt: 0,
  overlays: null,
});

export const FOUR_PRODUCTS: readonly ChoiceName[] = ['R', 'V', 'SW', 'VIL'];

export const viewStore = createStore<ViewState>(() => ({
  siteId: null,
  timeMs: null,
  isLooping: false,
  panes: FOUR_PRODUCTS.map((choice) => paneShowing(choice)),
  activePane: 0,
  isQuartered: false,
  centre: AT_THE_RADAR,
  rangeKm: null,
  origin: 'operational',
  stormMotion: { from: 'average' },
  table: null,
  pages: {},
  mark: null,
}));

export interface CursorState {
  position: Position | null;
  /** The pane that it is in. */
  pane: number;
  /** Moved by the keys, it has no pointer to show where it is. */
  isByKeyboard: boolean;
}

/** Apart from the rest, since it changes with every move of the mouse. */
export const cursorStore = createStore<CursorState>(() => ({ position: null, pane: 0, isByKeyboard: false }));
