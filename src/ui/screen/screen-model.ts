import { useMemo, useSyncExternalStore } from 'react';
import { coverageKm } from '../../display/compose-pane';
import type { View } from '../../display/layout';
import type { ScreenModel } from '../../display/screen-model';
import { isGeographic } from '../../products/frames/choices';
import { warningsFor } from '../../products/warnings/shown-warnings';
import { TDWR_RANGE_KM } from '../../radar/site';
import type { Shown } from '../../state/view/shown';
import { activePaneOf } from '../../state/view/view-state';
import { useWorkstation, type PageWorkstation } from '../kit/context';

/** Quarters are linked, so the one with the shortest range sets the scale. */
export function currentView({ view, shown }: PageWorkstation, { frames }: Shown = shown.getState()): View {
  const { centre, rangeKm } = activePaneOf(view.getState());
  const coveragesKm = frames.flatMap(({ product }) => (product ? [coverageKm(product)] : []));
  return { centre, rangeKm: rangeKm ?? (coveragesKm.length > 0 ? Math.min(...coveragesKm) : TDWR_RANGE_KM) };
}

/** The screen as the stores have it now, or with another `shown` in its place. */
export function currentScreenModel(workstation: PageWorkstation, shown = workstation.shown.getState()): ScreenModel {
  const { settings, warnings, tools, panels } = workstation;
  const { mode, windColumns } = settings.display.getState();
  const { frames, activeIndex, provenance, table, markPosition } = shown;
  const { feed, chosenId, nowMs } = warnings.getState();
  const { ruler, section } = tools.getState();
  const open = panels.getState();
  const { siteId, basemap } = workstation.basemap.getState();
  // The newest live frame shows the warnings in force now. Any other frame shows those of its own time.
  const liveEdgeMs = provenance === 'LIVE' || provenance === 'STALE' ? nowMs : null;
  return {
    mode,
    frames,
    activeIndex,
    view: currentView(workstation, shown),
    provenance,
    ageWarning: workstation.shown.ageWarning.getState(),
    controls: settings.controls.getState(),
    maps: settings.maps.getState(),
    colours: settings.colours.getState(),
    // A map is drawn only around the radar that it was projected for.
    basemap: siteId === shown.products[0]?.site.id ? basemap : null,
    table,
    mark: markPosition,
    warnings: frames.map(({ product, choice }) =>
      feed && product && isGeographic(choice) ? warningsFor(feed, product, liveEdgeMs) : null,
    ),
    chosenWarningId: open === 'warnings' ? chosenId : null,
    ruler,
    section: open === 'cross-section' ? section : null,
    windColumns,
  };
}

/** Listens to every store that `currentScreenModel` reads. Returns the function that ends it. */
export function subscribeToScreen(workstation: PageWorkstation, onChange: () => void): () => void {
  const { shown, view, settings, basemap, warnings, tools, panels } = workstation;
  const stores = [shown, shown.ageWarning, view, settings.maps, settings.colours, basemap, warnings, tools, panels];
  const subscriptions = stores.map((store) => store.subscribe(onChange));
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

/** React needs the same object for as long as no store has changed. */
function watchScreenModel(workstation: PageWorkstation): [(onChange: () => void) => () => void, () => ScreenModel] {
  let model: ScreenModel | null = null;
  function subscribe(onChange: () => void): () => void {
    model = null;
    return subscribeToScreen(workstation, () => {
      model = null;
      onChange();
    });
  }
  return [subscribe, () => (model ??= currentScreenModel(workstation))];
}

export function useScreenModel(): ScreenModel {
  const workstation = useWorkstation();
  return useSyncExternalStore(...useMemo(() => watchScreenModel(workstation), [workstation]));
}
