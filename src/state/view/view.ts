import { createStore } from 'zustand/vanilla';
import { isBaseProduct, type OverlayName } from '../../products/catalogue';
import type { Origin, Product } from '../../products/types';
import { CHOICES, hasElevations, isGeographic, type ChoiceName } from '../../products/frames/choices';
import type { StormMotionSource } from '../../products/frames/frame';
import { elevationsFor, frameAt, nearestBy, productsFor, REACH_MS } from '../../products/frames/series';
import { pageOf, type Mark, type TableName } from '../../products/frames/tables';
import type { Position } from '../../radar/geometry';
import { SIMULATED_SITE_ID } from '../../radar/site';
import { clamp } from '../../radar/units';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { ViewMode } from '../settings/fields';
import { withRadarBeside, withRadarInPane } from './pane-radars';
import { panesWithCamera, withPaneCount } from './panes';
import { createShown, type Shown, type ShownDependencies, type ShownStore } from './shown';
import { activePaneOf, activeSiteIdOf, FIRST_VIEW, FOUR_PRODUCTS, WHOLE_COVERAGE, withProduct } from './view-state';
import { shownSiteIdsOf, visiblePanesOf } from './view-state';
import type { Camera, PaneCount, PaneState, ViewState } from './view-state';

export interface View extends ReadonlyStore<ViewState> {
  /** For a link, which describes a whole view. */
  restore: (view: Partial<ViewState>) => void;
  /** In every pane. Where several radars are shown, in the pane that has it already, or else in the active one. */
  showRadar: (siteId: string | null) => void;
  /** Deals the radars out to the panes in turn, each at its whole coverage. */
  showRadars: (siteIds: readonly (string | null)[]) => void;
  /** In the active pane alone, for the Map view. The time stays if another pane or this radar has data for it. */
  showRadarInPane: (siteId: string | null) => void;
  /** Gives a radar a pane beside the active one, unless it has one. That needs the Map view. */
  showRadarBeside: (siteId: string) => void;
  /** For a radar that has been closed. */
  replaceRadar: (siteId: string, byId: string | null) => void;
  /** Moves the active pane, or the one given, and those linked to it. */
  moveCamera: (camera: Partial<Camera>, pane?: number) => void;
  /** Also saves it as the mode to open in. Fit and Exact show one radar, in one or four linked panes. */
  showMode: (mode: ViewMode) => void;
  /** Linking brings the other panes to the active one's place. */
  setLinked: (isLinked: boolean) => void;

  chooseProduct: (choice: ChoiceName) => void;
  stepProduct: (step: number) => void;
  chooseElevation: (elevationDeg: number) => void;
  chooseWind: (altitudeFt: number) => void;
  /** One of `levelsOf`. */
  chooseLevel: (value: number) => void;
  stepLevel: (step: number) => void;
  preferOrigin: (origin: Origin) => void;
  setStormMotion: (source: StormMotionSource) => void;

  /** Null follows the newest. */
  showTime: (timeMs: number | null, isLooping?: boolean) => void;
  /** Choosing the frame that following would show goes back to following. */
  showFrame: (product: Product) => void;
  stepTime: (step: number) => void;
  toggleLoop: () => void;

  activatePane: (index: number) => void;
  showPanes: (count: PaneCount) => void;
  setQuartered: (isQuartered: boolean) => void;
  showFourProducts: () => void;
  /** The active pane's product at its angle and the next three, or at the highest four. */
  showFourTilts: () => void;
  /** The active product and the other base moment, each as generated here and as the NWS made it. */
  compareOrigins: () => void;

  /** Changes the set that applies: a quarter's own, the product's own, or the general one. */
  setOverlay: (name: OverlayName, isOn: boolean) => void;
  restoreDefaultControls: () => void;
  chooseTable: (table: TableName | 'none') => void;
  stepTable: () => void;
  /** After the last page comes the first, as on the operational display. */
  stepPage: (step: number) => void;
  setMark: (mark: Mark | null) => void;
  /** For a storm chosen in a table. */
  markAndCentre: (mark: Mark, centre: Position) => void;
  /** For a storm chosen on the map. The table on the screen is preferred to another that also lists it. */
  markAndTurnTo: (mark: Mark | null) => void;
}

/** The angles, or for VAD the altitudes, that the active pane can show. */
export function levelsOf(
  { products, frame, timeMs }: Shown,
  view: ViewState,
): { values: number[]; current: number | null } {
  const { product } = frame;
  if (product?.abbreviation === 'VAD') {
    const values = products.flatMap((fit) =>
      fit.abbreviation === 'VAD' && fit.timeMs === product.timeMs && fit.origin === product.origin
        ? fit.altitudeFt
        : [],
    );
    return { values: values.sort((a, b) => a - b), current: product.altitudeFt };
  }
  const values = elevationsFor(products, frame.choice, timeMs);
  const wantedDeg = product && isBaseProduct(product) ? product.elevationDeg : activePaneOf(view).elevationDeg;
  return { values, current: nearestBy(values, (angleDeg) => Math.abs(angleDeg - wantedDeg)) ?? null };
}

/** A window that opens narrow starts in the Map view, and neither reads nor changes the saved mode. */
export function createView(dependencies: ShownDependencies, isNarrow = false): { view: View; shown: ShownStore } {
  const store = createStore<ViewState>(() => ({
    ...FIRST_VIEW,
    mode: isNarrow ? 'map' : dependencies.settings.display.getState().mode,
  }));
  const shownStore = createShown(store, dependencies);
  const { getState: state, setState: set } = store;
  const shown = shownStore.getState;
  const { controls, display } = dependencies.settings;
  const { siteOf } = dependencies.history;

  /** The panes after a change to the active one, or to all. */
  const panesWith = (patch: Partial<PaneState>, isForAll = false): PaneState[] =>
    state().panes.map((pane, index) => (isForAll || index === state().activePane ? { ...pane, ...patch } : pane));
  const changePane = (patch: Partial<PaneState>): void => set({ panes: panesWith(patch) });
  /** Each quarter is made from the active pane, and so has its radar. */
  function showQuarters(make: (pane: PaneState, index: number) => PaneState): void {
    const panes = state().panes.map((_, index) => make(activePaneOf(state()), index));
    set({ isQuartered: true, isPaired: false, activePane: 0, panes });
  }
  const movedPanes = (camera: Partial<Camera>, pane = state().activePane, from = state()): PaneState[] =>
    panesWithCamera(from, pane, camera, siteOf);

  /** Storm IDs and pages belong to one radar. A cell's motion is kept as numbers where the weather stays the same. */
  function setAcrossRadars(patch: Partial<ViewState>, keepsMotion = true): void {
    const next = { ...state(), ...patch };
    if (activeSiteIdOf(next) === activeSiteIdOf(state())) return set(patch);
    const motion = keepsMotion && shown().frame.stormMotion;
    const replacement: StormMotionSource = motion ? { from: 'typed', ...motion } : { from: 'average' };
    set({ ...patch, mark: null, pages: {}, ...(next.stormMotion.from === 'cell' && { stormMotion: replacement }) });
  }

  /** If the active pane has nothing at this time, goes to the nearest time at which it has. */
  function seekProduct(): void {
    const { frame, timeMs } = shown();
    const nearest = nearestBy(frame.series, (product) => Math.abs(product.timeMs - timeMs));
    if (nearest && Math.abs(nearest.timeMs - timeMs) > REACH_MS) set({ timeMs: nearest.timeMs });
  }

  const view: View = {
    ...readOnly(store),
    restore: (patch) => set(patch),
    showRadar(siteId) {
      const { isLinked } = state();
      if (siteId === activeSiteIdOf(state())) return;
      // Simulated weather never stands beside real weather.
      const isSimulation = [siteId, activeSiteIdOf(state())].includes(SIMULATED_SITE_ID);
      const isAlone = shownSiteIdsOf(state()).length < 2 && (isLinked || !state().isQuartered);
      if (isAlone || isSimulation) return view.showRadars([siteId]);
      const index = visiblePanesOf(state()).findIndex((pane) => pane.siteId === siteId);
      if (index >= 0) view.activatePane(index);
      else view.showRadarInPane(siteId);
    },
    showRadars(siteIds) {
      const panes = state().panes.map((pane, index) => ({
        ...pane,
        siteId: siteIds[index % siteIds.length],
        ...WHOLE_COVERAGE,
      }));
      setAcrossRadars({ panes, timeMs: null, isLooping: false }, false);
    },
    showRadarInPane(siteId) {
      if ([siteId, activeSiteIdOf(state())].includes(SIMULATED_SITE_ID)) return view.showRadar(siteId);
      const { activePane, isQuartered, timeMs } = state();
      const products = dependencies.history.productsOf(siteId);
      const isAwaited = dependencies.feeds
        .getState()
        .feeds.some((feed) => feed.request.siteId === siteId && feed.isRunning);
      const keepsTime = isQuartered || isAwaited || (timeMs !== null && frameAt(products, timeMs, false) !== null);
      const next = withRadarInPane(state(), activePane, siteId, siteOf);
      setAcrossRadars({ ...next, ...(!keepsTime && { timeMs: null, isLooping: false }) });
    },
    showRadarBeside(siteId) {
      if (activeSiteIdOf(state()) === null) view.showRadar(siteId);
      else if (!shownSiteIdsOf(state()).includes(siteId)) set(withRadarBeside(state(), siteId, siteOf));
    },
    replaceRadar(siteId, byId) {
      if (activeSiteIdOf(state()) === siteId && shownSiteIdsOf(state()).length === 1) return view.showRadars([byId]);
      const countBefore = shownSiteIdsOf(state()).length;
      for (const [index, pane] of state().panes.entries())
        if (pane.siteId === siteId) setAcrossRadars(withRadarInPane(state(), index, byId, siteOf), false);
      // Two panes would now show the same picture.
      if (shownSiteIdsOf(state()).length < countBefore) view.showPanes(state().isPaired ? 1 : 4);
    },
    moveCamera: (camera, pane) => set({ panes: movedPanes(camera, pane) }),
    showMode(mode) {
      const { siteId, centre, rangeKm } = activePaneOf(state());
      const panes = panesWith({ siteId, centre, rangeKm }, true);
      set({
        mode,
        ...(mode !== 'map' && { panes, isLinked: true, ...(state().isPaired && withPaneCount(state(), 1)) }),
      });
      if (!isNarrow) display.change({ mode });
    },
    setLinked: (isLinked) => set({ isLinked, panes: movedPanes({}, state().activePane, { ...state(), isLinked }) }),

    chooseProduct(choice) {
      // The wind grids need the full screen (ICD 2620070 12.2).
      if (!isGeographic(choice)) set({ isQuartered: false });
      changePane({ choice, ...(!state().isQuartered && { overlays: null }) });
      seekProduct();
    },
    stepProduct(step) {
      const { choices, frame } = shown();
      if (choices.length > 0) view.chooseProduct(choices.at((choices.indexOf(frame.choice) + step) % choices.length)!);
    },
    chooseElevation(elevationDeg) {
      changePane({ elevationDeg });
      seekProduct();
    },
    chooseWind: (altitudeFt) => changePane({ choice: 'VAD', altitudeFt }),
    chooseLevel: (value) => (shown().frame.choice === 'VAD' ? view.chooseWind(value) : view.chooseElevation(value)),
    stepLevel(step) {
      const { values, current } = levelsOf(shown(), state());
      if (current !== null) view.chooseLevel(values[clamp(values.indexOf(current) + step, 0, values.length - 1)]);
    },
    preferOrigin: (origin) => set({ origin }),
    setStormMotion: (stormMotion) => set({ stormMotion }),

    showTime: (timeMs, isLooping = false) => set({ timeMs, isLooping }),
    showFrame(product) {
      const { frame, products } = shown();
      const followed = frameAt(frame.series, products.at(-1)!.timeMs, true);
      view.showTime(product === frame.series.at(-1) && product === followed ? null : product.timeMs);
    },
    stepTime(step) {
      const { frame, timeMs } = shown();
      const { series, product } = frame;
      const next = product
        ? series[clamp(series.indexOf(product) + step, 0, series.length - 1)]
        : step > 0
          ? series.find((later) => later.timeMs > timeMs)
          : series.findLast((earlier) => earlier.timeMs < timeMs);
      if (next) view.showFrame(next);
    },
    toggleLoop: () => set({ isLooping: !state().isLooping }),

    activatePane: (activePane) => setAcrossRadars({ activePane }),
    showPanes(count) {
      const isHeld = (siteId: string | null, choice: ChoiceName): boolean =>
        state().mode !== 'map' || productsFor(dependencies.history.productsOf(siteId), choice).length > 0;
      set(withPaneCount(state(), count, isHeld));
    },
    setQuartered: (isQuartered) => view.showPanes(isQuartered ? 4 : 1),
    showFourProducts() {
      const { elevationDeg } = activePaneOf(state());
      showQuarters((pane, index) => withProduct(pane, FOUR_PRODUCTS[index], elevationDeg));
    },
    showFourTilts() {
      const { products, frame, timeMs } = shown();
      const choice = hasElevations(frame.choice) ? frame.choice : 'R';
      const anglesDeg = elevationsFor(products, choice, timeMs);
      const current = anglesDeg.indexOf(levelsOf(shown(), state()).current ?? NaN);
      const first = clamp(current, 0, Math.max(0, anglesDeg.length - 4));
      showQuarters((pane, index) => withProduct(pane, choice, anglesDeg[first + index] ?? anglesDeg.at(-1)));
    },
    compareOrigins() {
      const { choice, elevationDeg } = activePaneOf(state());
      const upper = isGeographic(choice) ? choice : 'R';
      showQuarters((pane, index) => ({
        ...withProduct(pane, index < 2 ? upper : upper === 'R' ? 'V' : 'R', elevationDeg),
        origin: index % 2 === 0 ? 'generated' : 'operational',
      }));
    },

    setOverlay(name, isOn) {
      const { overlays: before, frame } = shown();
      const overlays = isOn ? [...new Set([...before, name])] : before.filter((other) => other !== name);
      const { overlaysByChoice } = controls.getState();
      if (state().isQuartered || activePaneOf(state()).overlays) changePane({ overlays });
      else if (overlaysByChoice[frame.choice])
        controls.change({ overlaysByChoice: { ...overlaysByChoice, [frame.choice]: overlays } });
      else controls.change({ overlays });
      // The newest overlay's table replaces the one shown (ICD 2620070 Appendix A II(4)).
      if (isOn && state().table !== 'none' && name !== CHOICES[frame.choice].abbreviation) set({ table: name });
    },
    restoreDefaultControls() {
      controls.restoreDefaults();
      set({ panes: panesWith({ overlays: null }, true), table: null });
    },
    chooseTable: (table) => set({ table }),
    stepTable() {
      const names = [...shown().tables.map(({ name }) => name), 'none' as const];
      view.chooseTable(names[(names.indexOf(shown().table?.name ?? 'none') + 1) % names.length]);
    },
    stepPage(step) {
      const { table } = shown();
      if (!table) return;
      const count = table.table.pages.length;
      set({ pages: { ...state().pages, [table.name]: (table.pageIndex + step + count) % count } });
    },
    setMark: (mark) => set({ mark }),
    markAndCentre: (mark, centre) => set({ mark, panes: movedPanes({ centre }) }),
    markAndTurnTo(mark) {
      const { table, tables } = shown();
      const listing = mark && [...(table ? [table] : []), ...tables].find((candidate) => pageOf(candidate, mark) >= 0);
      if (!listing) return set({ mark });
      set({ mark, table: listing.name, pages: { ...state().pages, [listing.name]: pageOf(listing, mark) } });
    },
  };
  return { view, shown: shownStore };
}
