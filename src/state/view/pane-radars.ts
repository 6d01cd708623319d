// Which radar each pane shows, and what a change of radar does to the rest of the view.
import { isGeographic } from '../../products/frames/choices';
import { reproject } from '../../radar/geometry';
import { isInCoverage, sharesCoverage } from '../../radar/site';
import { withPaneCount, type SiteOf } from './panes';
import { activePaneOf, paneCountOf, visiblePanesOf, WHOLE_COVERAGE, withProduct } from './view-state';
import type { Camera, PaneState, ViewState } from './view-state';

/** The same place on the earth, if the other radar can see it. */
function cameraFor(siteId: string | null, { siteId: fromId, centre, rangeKm }: PaneState, siteOf: SiteOf): Camera {
  const [from, to] = [siteOf(fromId), siteOf(siteId)];
  if (siteId === fromId) return { centre, rangeKm };
  return from && to && sharesCoverage(from, to) ? { centre: reproject(from, to, centre), rangeKm } : WHOLE_COVERAGE;
}

/** A pane out of sight takes the active radar once its own is no longer shown. */
function withHiddenPanes(view: ViewState): ViewState {
  const visible = visiblePanesOf(view);
  const { siteId, centre, rangeKm } = activePaneOf(view);
  const isShown = (pane: PaneState): boolean => visible.some((other) => other.siteId === pane.siteId);
  return { ...view, panes: view.panes.map((pane) => (isShown(pane) ? pane : { ...pane, siteId, centre, rangeKm })) };
}

/** The pane looks at the place that the panes linked to it do. Alone, it keeps its own if that radar sees it. */
export function withRadarInPane(view: ViewState, index: number, siteId: string | null, siteOf: SiteOf): ViewState {
  const [pane, site] = [view.panes[index], siteOf(siteId)];
  const linked = [activePaneOf(view), ...visiblePanesOf(view)].find((other) => {
    const otherSite = siteOf(other.siteId);
    return view.isLinked && other !== pane && site && otherSite && sharesCoverage(site, otherSite);
  });
  const camera = cameraFor(siteId, linked ?? pane, siteOf);
  const isKept = linked || (site && isInCoverage(site, camera.centre));
  const panes = view.panes.with(index, { ...pane, siteId, ...(isKept ? camera : WHOLE_COVERAGE) });
  return withHiddenPanes({ ...view, panes });
}

/**
 * Gives a radar a pane of the Map view, with the active pane's product and place. It takes a pane that repeats
 * another's radar, or else a new one. Where four radars are shown already, it takes the last pane that is not active.
 */
export function withRadarBeside(before: ViewState, siteId: string, siteOf: SiteOf): ViewState {
  const shownIds = visiblePanesOf(before).map((pane) => pane.siteId);
  const isFull = new Set(shownIds).size === shownIds.length;
  const count = !isFull ? paneCountOf(before) : shownIds.length === 1 ? 2 : 4;
  // With a single pane, the radar that was there first stays on the left.
  const first = before.isQuartered
    ? before
    : { ...before, activePane: 0, panes: before.panes.with(0, { ...activePaneOf(before) }) };
  const view = { ...first, ...(isFull && withPaneCount(first, count)), mode: 'map' as const };
  const others = [0, 1, 2, 3].filter((index) => index < count && index !== view.activePane);
  const repeats = (index: number): boolean =>
    [view.activePane, ...others.filter((other) => other < index)].some(
      (other) => view.panes[other].siteId === view.panes[index].siteId,
    );
  const index = others.find((other) => other >= shownIds.length || repeats(other)) ?? others.at(-1)!;
  const active = activePaneOf(view);
  const pane = withProduct(
    { siteId, ...cameraFor(siteId, active, siteOf) },
    isGeographic(active.choice) ? active.choice : 'R',
    active.elevationDeg,
  );
  return withHiddenPanes({ ...view, panes: view.panes.with(index, pane) });
}
