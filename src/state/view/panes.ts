// How the panes change together: their cameras, their number and their products.
import { isGeographic, type ChoiceName } from '../../products/frames/choices';
import { reproject } from '../../radar/geometry';
import { sharesCoverage, type Site } from '../../radar/site';
import { FOUR_PRODUCTS, withProduct, type Camera, type PaneCount, type PaneState, type ViewState } from './view-state';

const STAND_INS: readonly ChoiceName[] = [...FOUR_PRODUCTS, 'SRM', 'CR', 'ET'];

export type SiteOf = (siteId: string | null) => Site | null;

/**
 * Linked panes look at the same place on the earth, which each measures from its own radar. A radar that is too far
 * away is left alone, because its empty picture of that place would look like calm weather.
 */
export function panesWithCamera(
  { panes, isLinked }: ViewState,
  moved: number,
  camera: Partial<Camera>,
  siteOf: SiteOf,
): PaneState[] {
  const { siteId, centre, rangeKm } = { ...panes[moved], ...camera };
  const from = siteOf(siteId);
  return panes.map((pane, index) => {
    if (!isLinked && index !== moved) return pane;
    const to = pane.siteId === siteId ? null : siteOf(pane.siteId);
    if (from && to && !sharesCoverage(from, to)) return pane;
    return { ...pane, rangeKm, centre: from && to ? reproject(from, to, centre) : centre };
  });
}

/** An angle of 0 stands for the lowest, which may be the other pane's. */
const looksAlike = (a: PaneState, b: PaneState): boolean =>
  a.siteId === b.siteId &&
  a.choice === b.choice &&
  a.origin === b.origin &&
  (a.elevationDeg === b.elevationDeg || a.elevationDeg === 0 || b.elevationDeg === 0);

/**
 * The active pane stays in sight and keeps its product. A pane that would repeat another gets a product of its own,
 * and so does one whose product `isHeld` denies.
 */
export function withPaneCount(
  view: ViewState,
  count: PaneCount,
  isHeld: (siteId: string | null, choice: ChoiceName) => boolean = () => true,
): Partial<ViewState> {
  if (count === 1) return { isQuartered: false, isPaired: false };
  const activePane = view.activePane < count ? view.activePane : 0;
  const panes = view.panes.with(activePane, view.panes[view.activePane]).with(view.activePane, view.panes[activePane]);
  const others = panes.map((_, index) => index).filter((index) => index < count && index !== activePane);
  const kept: PaneState[] = [];
  const changed: number[] = [];
  for (const index of [activePane, ...others]) {
    const pane = panes[index];
    const isWanted = index === activePane || isHeld(pane.siteId, pane.choice);
    if (isWanted && isGeographic(pane.choice) && !kept.some((other) => looksAlike(pane, other))) kept.push(pane);
    else changed.push(index);
  }
  for (const index of changed) {
    const unused = STAND_INS.filter((name) => !kept.some((other) => other.choice === name));
    const choice = unused.find((name) => isHeld(panes[index].siteId, name)) ?? unused[0];
    panes[index] = withProduct(panes[index], choice);
    kept.push(panes[index]);
  }
  return { isQuartered: true, isPaired: count === 2, activePane, panes };
}
