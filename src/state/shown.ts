// The frames, table and mark that are on the screen, derived from the other stores.
import { createStore } from 'zustand/vanilla';
import type { OverlayName } from '../products/catalogue';
import type { Product } from '../products/types';
import type { ChoiceName } from '../products/viewing/choices';
import type { DisplayControls } from '../products/viewing/display-controls';
import { resolveFrame, type Frame } from '../products/viewing/frame';
import { availableChoices, newestTimeMs, productsFor } from '../products/viewing/series';
import { entryOf, positionOf, tablesOf, type NamedTable } from '../products/viewing/tables';
import type { Position } from '../radar/geometry';
import type { Provenance } from '../radar/provenance';
import { shownProvenance } from './feed-provenance';
import { feedStore } from './feed-store';
import { historyStore } from './history-store';
import { controlSettings, displaySettings } from './settings';
import { viewStore, type PaneState, type ViewState } from './view-store';

export interface Shown {
  /** The shown radar's, oldest first. */
  products: readonly Product[];
  choices: ChoiceName[];
  /** The time looked at, which is the radar's newest while following. */
  timeMs: number;
  /** One, or four for quarters. */
  frames: Frame[];
  activeIndex: number;
  frame: Frame;
  /** The overlays that are switched on in the active frame. */
  overlays: readonly OverlayName[];
  provenance: Provenance | null;
  tables: NamedTable[];
  table: (NamedTable & { pageIndex: number; markedId: string | null }) | null;
  markPosition: Position | null;
}

const NO_PRODUCTS: readonly Product[] = [];

export const overlaysFor = (pane: PaneState, choice: ChoiceName, controls: DisplayControls): readonly OverlayName[] =>
  pane.overlays ?? controls.overlaysByChoice[choice] ?? controls.overlays;

function tableFor(view: ViewState, tables: NamedTable[]): Shown['table'] {
  const chosen = tables.find(({ name }) => name === view.table) ?? tables[0];
  if (!chosen || view.table === 'none') return null;
  // The page is kept when a new volume has fewer, and comes back when one has more.
  const pageIndex = Math.min(view.pages[chosen.name] ?? 0, chosen.table.pages.length - 1);
  return { ...chosen, pageIndex, markedId: entryOf(chosen, view.mark)?.id ?? null };
}

/** The screen for any view, as an export needs for each frame of a loop. */
export function resolveShown(view: ViewState): Shown {
  const controls = controlSettings.store.getState();
  const { dealias } = displaySettings.store.getState();
  const products = historyStore.getState().bySite.get(view.siteId ?? '') ?? NO_PRODUCTS;
  const choices = availableChoices(products);
  const timeMs = view.timeMs ?? newestTimeMs(products) ?? 0;

  const panes = view.isQuartered ? view.panes : [view.panes[view.activePane]];
  const frames = panes.map((pane) => {
    // While a radar has none of what was asked for, the full screen shows what it does have.
    const isHeld = view.isQuartered || productsFor(products, pane.choice).length > 0;
    const choice = isHeld ? pane.choice : (choices[0] ?? pane.choice);
    const { stormMotion } = view;
    const origin = (view.isQuartered && pane.origin) || view.origin;
    return resolveFrame(products, {
      ...pane,
      choice,
      overlays: overlaysFor(pane, choice, controls),
      timeMs,
      isFollowing: view.timeMs === null,
      origin,
      dealias,
      stormMotion,
    });
  });
  if (products.length === 0)
    frames[0].absence = view.siteId ? 'WAITING FOR DATA' : 'DROP RADAR FILES HERE, OR CHOOSE A RADAR';
  const activeIndex = view.isQuartered ? view.activePane : 0;
  const frame = frames[activeIndex];
  const drawn = [frame, ...frames].flatMap(({ product }) => (product ? [product] : []));
  const tables = view.isQuartered ? [] : tablesOf(frame);
  return {
    products,
    choices,
    timeMs,
    frames,
    activeIndex,
    frame,
    overlays: overlaysFor(panes[activeIndex], frame.choice, controls),
    provenance: shownProvenance(drawn.length > 0 ? drawn : products.slice(-1), view.timeMs === null),
    tables,
    table: tableFor(view, tables),
    markPosition: view.mark && positionOf(frame, view.mark),
  };
}

export const shownStore = createStore<Shown>(() => resolveShown(viewStore.getState()));

const refresh = (): void => shownStore.setState(resolveShown(viewStore.getState()), true);
for (const store of [historyStore, feedStore, controlSettings.store, displaySettings.store]) store.subscribe(refresh);
viewStore.subscribe((view, before) => {
  const changed = (Object.keys(view) as (keyof ViewState)[]).filter((key) => view[key] !== before[key]);
  // Panning and zooming change nothing here.
  if (changed.some((key) => key !== 'centre' && key !== 'rangeKm')) refresh();
});
