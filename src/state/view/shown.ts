// The frames, table and mark that are on the screen, derived from the other stores.
import { shallow } from 'zustand/vanilla/shallow';
import { createStore } from 'zustand/vanilla';
import type { OverlayName } from '../../products/catalogue';
import type { Product, ProductFailure } from '../../products/types';
import { CHOICE_NAMES, CHOICES, type ChoiceName } from '../../products/frames/choices';
import type { DisplayControls } from '../../products/frames/display-controls';
import { resolveFrame, type Frame, type StormMotionSource } from '../../products/frames/frame';
import { availableChoices, newestTimeMs, productsFor } from '../../products/frames/series';
import { entryOf, positionOf, tablesOf, type NamedTable } from '../../products/frames/tables';
import type { Position } from '../../radar/geometry';
import type { Provenance } from '../../radar/provenance';
import { SIMULATED_SITE_ID } from '../../radar/site';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Feeds } from '../feeds/feeds';
import type { Freshness, Picture } from '../feeds/freshness';
import type { History } from '../history/history';
import type { Jobs } from '../jobs/jobs';
import type { Settings } from '../settings/settings';
import { isSimulatingPast, withAwaited } from './awaited';
import {
  activePaneOf,
  activeSiteIdOf,
  visiblePanesOf,
  WHOLE_COVERAGE,
  type PaneState,
  type ViewState,
} from './view-state';

export interface Shown {
  /** Those of the active pane's radar, oldest first. */
  products: readonly Product[];
  failures: readonly ProductFailure[];
  choices: ChoiceName[];
  /** The time looked at, which is the radar's newest while following. */
  timeMs: number;
  /** One, or four for quarters. */
  frames: Frame[];
  activeIndex: number;
  frame: Frame;
  /** The overlays that are switched on in the active frame. */
  overlays: readonly OverlayName[];
  /** What the panes show of the active pane's radar. */
  picture: Picture;
  provenance: Provenance | null;
  /** The same for each frame by itself. */
  panes: { picture: Picture; provenance: Provenance | null }[];
  tables: NamedTable[];
  table: (NamedTable & { pageIndex: number; markedId: string | null }) | null;
  markPosition: Position | null;
}

export interface ShownStore extends ReadonlyStore<Shown> {
  /** The screen for any view, as an export needs for each frame of a loop. */
  resolve: (view: ViewState) => Shown;
  /** Kept apart from the rest, because it changes with the clock. */
  ageWarning: ReadonlyStore<string | null>;
}

export interface ShownDependencies {
  settings: Pick<Settings, 'controls' | 'display' | 'routine'>;
  history: History;
  jobs: Jobs;
  feeds: Feeds;
  freshness: Freshness;
}

export const overlaysFor = (pane: PaneState, choice: ChoiceName, controls: DisplayControls): readonly OverlayName[] =>
  pane.overlays ?? controls.overlaysByChoice[choice] ?? controls.overlays;

function tableFor(view: ViewState, tables: NamedTable[]): Shown['table'] {
  const chosen = tables.find(({ name }) => name === view.table) ?? tables[0];
  if (!chosen || view.table === 'none') return null;
  // The page number is kept when a new volume has fewer pages, and applies again when one has more.
  const pageIndex = Math.min(view.pages[chosen.name] ?? 0, chosen.table.pages.length - 1);
  return { ...chosen, pageIndex, markedId: entryOf(chosen, view.mark)?.id ?? null };
}

const differsOnlyInCameras = (a: ViewState, b: ViewState): boolean =>
  shallow({ ...a, panes: null }, { ...b, panes: null }) &&
  a.panes.every((pane, index) => shallow({ ...pane, ...WHOLE_COVERAGE }, { ...b.panes[index], ...WHOLE_COVERAGE }));

export function createShown(
  viewStore: ReadonlyStore<ViewState>,
  { settings, history, jobs, feeds, freshness }: ShownDependencies,
): ShownStore {
  const timeOf = (view: ViewState, products: readonly Product[]): number => view.timeMs ?? newestTimeMs(products) ?? 0;

  /** A product that has failed can be chosen too, and then reads FAILED. */
  function choicesOf(siteId: string | null): ChoiceName[] {
    const available = availableChoices(history.productsOf(siteId));
    const hasFailed = (name: ChoiceName): boolean =>
      history.failuresOf(siteId).some(({ abbreviation }) => abbreviation === name);
    return CHOICE_NAMES.filter((name) => available.includes(name) || hasFailed(name));
  }

  function frameOf(pane: PaneState, view: ViewState, stormMotion: StormMotionSource): Frame {
    const products = history.productsOf(pane.siteId);
    const failures = history.failuresOf(pane.siteId);
    const hasFailed = failures.some(({ abbreviation }) => abbreviation === CHOICES[pane.choice].abbreviation);
    // While a radar has none of the chosen product, the full screen shows one that it does have.
    const isHeld = view.isQuartered || hasFailed || productsFor(products, pane.choice).length > 0;
    const choice = isHeld ? pane.choice : (availableChoices(products)[0] ?? pane.choice);
    const request = {
      ...pane,
      choice,
      overlays: overlaysFor(pane, choice, settings.controls.getState()),
      timeMs: timeOf(view, products),
      isFollowing: view.timeMs === null,
      origin: (view.isQuartered && pane.origin) || view.origin,
      dealias: settings.display.getState().dealias,
      stormMotion,
    };
    const arrivals = { jobs: jobs.getState().jobs, routine: settings.routine.getState().made, products };
    return withAwaited(resolveFrame(products, request, failures), pane.siteId, arrivals);
  }

  function framesOf(view: ViewState): Frame[] {
    const [panes, active] = [visiblePanesOf(view), activePaneOf(view)];
    const activeFrame = frameOf(active, view, view.stormMotion);
    // A cell's ID means nothing to another radar, which gets that cell's motion as numbers.
    const cellMotion: StormMotionSource = activeFrame.stormMotion
      ? { from: 'typed', ...activeFrame.stormMotion }
      : { from: 'average' };
    return panes.map((pane, index) => {
      const { siteId } = pane;
      const isOtherRadar = view.stormMotion.from === 'cell' && siteId !== active.siteId;
      const frame = pane === active ? activeFrame : frameOf(pane, view, isOtherRadar ? cellMotion : view.stormMotion);
      if (history.productsOf(siteId).length === 0 && index === panes.findIndex((other) => other.siteId === siteId))
        frame.absence = siteId ? 'WAITING FOR DATA' : 'DROP RADAR FILES HERE, OR CHOOSE A RADAR';
      return frame;
    });
  }

  function pictureOf(view: ViewState, siteId: string | null, frames: readonly Frame[]): Shown['panes'][number] {
    const drawn = frames.flatMap(({ product }) => (product?.site.id === siteId ? product : []));
    const products = drawn.length > 0 ? drawn : history.productsOf(siteId).slice(-1);
    const picture = { products, siteId, isFollowing: view.timeMs === null };
    return { picture, provenance: freshness.provenanceOfPicture(picture) };
  }

  function resolve(view: ViewState): Shown {
    const panes = visiblePanesOf(view);
    const frames = framesOf(view);
    const siteId = activeSiteIdOf(view);
    const products = history.productsOf(siteId);
    const activeIndex = view.isQuartered ? view.activePane : 0;
    const frame = frames[activeIndex];
    const tables = view.isQuartered && view.mode !== 'map' ? [] : tablesOf(frame);
    const awaitsFirstTable =
      view.table === null &&
      siteId === SIMULATED_SITE_ID &&
      frame.overlays.STI?.status === 'awaited' &&
      isSimulatingPast(jobs.getState().jobs);
    return {
      products,
      failures: history.failuresOf(siteId),
      choices: choicesOf(siteId),
      timeMs: timeOf(view, products),
      frames,
      activeIndex,
      frame,
      overlays: overlaysFor(panes[activeIndex], frame.choice, settings.controls.getState()),
      ...pictureOf(view, siteId, [frame, ...frames]),
      panes: panes.map((pane, index) => pictureOf(view, pane.siteId, [frames[index]])),
      tables,
      table: awaitsFirstTable ? null : tableFor(view, tables),
      markPosition: view.mark && positionOf(frame, view.mark),
    };
  }

  const store = createStore(() => resolve(viewStore.getState()));
  const refresh = (): void => store.setState(resolve(viewStore.getState()), true);
  for (const source of [feeds, settings.controls, settings.display]) source.subscribe(refresh);
  jobs.subscribe((now, before) => now.jobs.length === before.jobs.length || refresh());
  history.subscribe((now, before) => now.scanned === before.scanned && refresh());
  viewStore.subscribe((view, before) => differsOnlyInCameras(view, before) || refresh());

  const ageWarning = createStore<string | null>(() => null);
  for (const source of [store, feeds.now])
    source.subscribe(() =>
      ageWarning.setState(freshness.ageWarningOf(store.getState().picture, feeds.now.getState().nowMs)),
    );

  return { ...readOnly(store), resolve, ageWarning: readOnly(ageWarning) };
}
