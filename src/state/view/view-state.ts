import type { OverlayName } from '../../products/catalogue';
import type { Origin } from '../../products/types';
import type { ChoiceName } from '../../products/frames/choices';
import type { StormMotionSource } from '../../products/frames/frame';
import type { SeriesRequest } from '../../products/frames/series';
import type { Mark, TableName } from '../../products/frames/tables';
import type { Position } from '../../radar/geometry';
import type { ViewMode } from '../settings/fields';

export interface Camera {
  /** From the pane's radar. */
  centre: Position;
  /** Null shows the product's whole coverage. */
  rangeKm: number | null;
}

export interface PaneState extends SeriesRequest, Camera {
  siteId: string | null;
  /** A quarter's own overlays; null follows the Radar Display Controls. */
  overlays: OverlayName[] | null;
  /** A quarter's own preference, for showing our product beside the operational one. */
  origin?: Origin;
}

/** What the operator is looking at. None of it is saved. */
export interface ViewState {
  mode: ViewMode;
  /** Always four. The full screen shows the active one. */
  panes: readonly PaneState[];
  activePane: number;
  /** More than one pane is shown. */
  isQuartered: boolean;
  /** They are the first two, not all four. Only the Map view can show two. */
  isPaired: boolean;
  /** The panes look at the same place. It is always on in Fit and Exact. */
  isLinked: boolean;
  /** Null follows the newest. */
  timeMs: number | null;
  isLooping: boolean;
  /** Preferred where a product exists in both origins. */
  origin: Origin;
  stormMotion: StormMotionSource;
  /** Null takes the ICD's replacement rule. */
  table: TableName | 'none' | null;
  pages: Partial<Record<TableName, number>>;
  mark: Mark | null;
}

export const WHOLE_COVERAGE: Camera = { centre: { eastKm: 0, northKm: 0 }, rangeKm: null };
export const FOUR_PRODUCTS: readonly ChoiceName[] = ['R', 'V', 'SW', 'VIL'];

/** The same radar and camera with another product, and without the pane's own overlays and origin. */
export const withProduct = (
  { siteId, centre, rangeKm }: Camera & { siteId: string | null },
  choice: ChoiceName,
  elevationDeg = 0,
): PaneState => ({ siteId, centre, rangeKm, choice, elevationDeg, altitudeFt: 0, overlays: null });

export const FIRST_VIEW: ViewState = {
  mode: 'fit',
  panes: FOUR_PRODUCTS.map((choice) => withProduct({ siteId: null, ...WHOLE_COVERAGE }, choice)),
  activePane: 0,
  isQuartered: false,
  isPaired: false,
  isLinked: true,
  timeMs: null,
  isLooping: false,
  origin: 'operational',
  stormMotion: { from: 'average' },
  table: null,
  pages: {},
  mark: null,
};

export type PaneCount = 1 | 2 | 4;

export const paneCountOf = ({ isQuartered, isPaired }: ViewState): PaneCount => (!isQuartered ? 1 : isPaired ? 2 : 4);
export const activePaneOf = ({ panes, activePane }: ViewState): PaneState => panes[activePane];
export const activeSiteIdOf = (view: ViewState): string | null => activePaneOf(view).siteId;
export const visiblePanesOf = (view: ViewState): readonly PaneState[] =>
  view.isQuartered ? view.panes.slice(0, paneCountOf(view)) : [activePaneOf(view)];
/** The radars on the screen, in the order of their panes. Only the Map view can show more than one. */
export const shownSiteIdsOf = (view: ViewState): string[] => [
  ...new Set(visiblePanesOf(view).flatMap(({ siteId }) => siteId ?? [])),
];
export const isInOtherPane = (view: ViewState, siteId: string | null): boolean =>
  visiblePanesOf(view).some((pane) => pane !== activePaneOf(view) && pane.siteId === siteId);
