// Moves the view to what a job brings, until the user moves it elsewhere.
import { CATALOGUE } from '../../products/catalogue';
import type { Product } from '../../products/types';
import { CHOICE_NAMES, CHOICES, type ChoiceName } from '../../products/frames/choices';
import { newestTimeMs, REACH_MS } from '../../products/frames/series';
import type { History } from '../history/history';
import { showsWeather, type Jobs } from '../jobs/jobs';
import type { Panels } from '../view/panels';
import type { View } from '../view/view';
import { activePaneOf, activeSiteIdOf, shownSiteIdsOf } from '../view/view-state';

interface Tally {
  count: number;
  newestMs: number;
  choices: Set<ChoiceName>;
}

interface Focus {
  bySite: Map<string, Tally>;
  /** Where the job last put the view. */
  placed: { siteId: string; activeSiteId: string | null; timeMs: number | null } | null;
}

export function focusOnJobs(jobs: Jobs, history: History, view: View, panels: Panels): void {
  const focuses = new Map<number, Focus>();

  /** With several radars on the screen, the panes keep theirs, and a job shows in those that it is for. */
  function candidatesOf({ bySite }: Focus, isFinished: boolean): [string, Tally][] {
    const shownIds = shownSiteIdsOf(view.getState());
    if (shownIds.length < 2) return [...bySite];
    const inPanes = [...bySite].filter(([siteId]) => shownIds.includes(siteId));
    return inPanes.length > 0 || !isFinished ? inPanes : [...bySite];
  }

  /** False if the user has moved the view since the job last did. */
  function moveView(focus: Focus, siteId: string): boolean {
    const [state, { placed }] = [view.getState(), focus];
    if (placed && (activeSiteIdOf(state) !== placed.activeSiteId || state.timeMs !== placed.timeMs)) return false;
    const { newestMs } = focus.bySite.get(siteId)!;
    const timeMs = newestMs >= (newestTimeMs(history.productsOf(siteId)) ?? newestMs) ? null : newestMs;
    if (!shownSiteIdsOf(state).includes(siteId)) view.showRadar(siteId);
    if (timeMs !== placed?.timeMs) view.showTime(timeMs);
    focus.placed = { siteId, activeSiteId: activeSiteIdOf(view.getState()), timeMs };
    return true;
  }

  function count({ bySite }: Focus, product: Product): void {
    const tally = bySite.get(product.site.id) ?? { count: 0, newestMs: -Infinity, choices: new Set() };
    bySite.set(product.site.id, tally);
    tally.count++;
    tally.newestMs = Math.max(tally.newestMs, product.timeMs);
    for (const name of CHOICE_NAMES) if (CHOICES[name].matches(product)) tally.choices.add(name);
  }

  /** Ends on the radar that the job brought most of, and on a product that it brought. */
  function finish(focus: Focus): void {
    const [siteId, tally] = candidatesOf(focus, true).sort(([, a], [, b]) => b.count - a.count)[0] ?? [];
    if (!tally || !moveView(focus, siteId)) return;
    const { choice } = activePaneOf(view.getState());
    const brought = CHOICE_NAMES.filter((name) => tally.choices.has(name));
    if (brought.length === 0) return panels.open('alphanumeric');
    // An overlay that was opened for the shown image stays on that image.
    const isOverlayOnly = brought.every((name) => CATALOGUE[CHOICES[name].abbreviation].form === 'symbols');
    const hasImageNear = history
      .productsOf(siteId)
      .some((product) => CHOICES[choice].matches(product) && Math.abs(product.timeMs - tally.newestMs) <= REACH_MS);
    const isBrought = brought.includes(choice) || brought.includes(CHOICES[choice].substitute ?? choice);
    if (!isBrought && !view.getState().isQuartered && !(isOverlayOnly && hasImageNear)) view.chooseProduct(brought[0]);
  }

  jobs.onArrival((products, job) => {
    if (!job || job.isBackground || job.keepsView) return;
    const focus: Focus = focuses.get(job.id) ?? { bySite: new Map(), placed: null };
    focuses.set(job.id, focus);
    for (const product of products.filter(showsWeather)) count(focus, product);
    const siteId = focus.placed?.siteId ?? candidatesOf(focus, false).at(0)?.[0];
    if (siteId !== undefined) moveView(focus, siteId);
  });
  jobs.onEnd(({ id }, { kind }) => {
    if (kind === 'finished' && focuses.has(id)) finish(focuses.get(id)!);
    focuses.delete(id);
  });
}
