import { createStore } from 'zustand/vanilla';
import { isBaseProduct, type OverlayName } from '../../products/catalogue';
import type { Origin, Product } from '../../products/types';
import { CHOICES, hasElevations, isGeographic, type ChoiceName } from '../../products/frames/choices';
import type { StormMotionSource } from '../../products/frames/frame';
import { elevationsFor, frameAt, nearestBy, productsFor, REACH_MS } from '../../products/frames/series';
import { pageOf, type Mark, type TableName } from '../../products/frames/tables';
import type { Position } from '../../radar/geometry';
import { clamp } from '../../radar/units';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { ViewMode } from '../settings/fields';
import { panesWithCamera, withPaneCount } from './panes';
import { createShown, type Shown, type ShownDependencies, type ShownStore } from './shown';
import { activePaneOf, activeSiteIdOf, FIRST_VIEW, FOUR_PRODUCTS, WHOLE_COVERAGE, withProduct } from './view-state';
import type { Camera, PaneCount, PaneState, ViewState } from './view-state';

export interface View extends ReadonlyStore<ViewState> {
  /** For a link, which describes a whole view. */
  restore: (view: Partial<ViewState>) => void;
  showRadar: (siteId: string | null) => void;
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

  /** The panes after a change to the active one, or to all. */
  const panesWith = (patch: Partial<PaneState>, isForAll = false): PaneState[] =>
    state().panes.map((pane, index) => (isForAll || index === state().activePane ? { ...pane, ...patch } : pane));
  const changePane = (patch: Partial<PaneState>): void => set({ panes: panesWith(patch) });
  const showQuarters = (make: (pane: PaneState, index: number) => PaneState): void =>
    set({ isQuartered: true, isPaired: false, activePane: 0, panes: state().panes.map(make) });
  const movedPanes = (camera: Partial<Camera>, pane = state().activePane, from = state()): PaneState[] =>
    panesWithCamera(from, pane, camera, dependencies.history.siteOf);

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
      const { stormMotion, isLinked } = state();
      if (siteId === activeSiteIdOf(state())) return;
      // Storm IDs, pages and positions belong to one radar.
      set({
        panes: panesWith({ siteId, ...WHOLE_COVERAGE }, isLinked),
        timeMs: null,
        isLooping: false,
        mark: null,
        pages: {},
        stormMotion: stormMotion.from === 'cell' ? { from: 'average' } : stormMotion,
      });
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

    activatePane: (activePane) => set({ activePane }),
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
