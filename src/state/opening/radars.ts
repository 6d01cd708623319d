// Opening one radar beside another, or in its pane, from the same kind of source and for the same time.
import { createStore } from 'zustand/vanilla';
import { newestTimeMs, REACH_MS } from '../../products/frames/series';
import { isSimulated, nearestWsr88d } from '../../radar/site';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import { MAX_FOLLOWED_RADARS, type FeedPick, type Feeds } from '../feeds/feeds';
import { feedsBehind, pickLike, provides } from '../feeds/picks';
import type { History } from '../history/history';
import { isEndless } from '../jobs/job';
import type { Panels } from '../view/panels';
import type { ShownStore } from '../view/shown';
import type { View } from '../view/view';
import { activeSiteIdOf, isInOtherPane } from '../view/view-state';
import type { Sources } from './sources';

/** `wantedId` is the radar that the sources dialog was opened for, because the user has to name its source. */
export interface Radars extends ReadonlyStore<{ wantedId: string | null }> {
  /** Opens a source and gives its radar a pane of its own. False if too many radars are followed. */
  addBeside: (pick: FeedPick) => boolean;
  /** The WSR-88D nearest to the shown radar. Null unless that is a real TDWR. */
  nearestWsr88dId: () => string | null;
  showNearestWsr88d: () => void;
  /** In the active pane. The radar that was there is still followed, unless its place is needed. */
  openInPane: (siteId: string) => void;
}

interface Dependencies {
  timers: Timers;
  history: History;
  feeds: Feeds;
  view: View;
  shown: ShownStore;
  panels: Panels;
  sources: Sources;
}

export function createRadars({ timers, history, feeds, view, shown, panels, sources }: Dependencies): Radars {
  const store = createStore<{ wantedId: string | null }>(() => ({ wantedId: null }));
  panels.subscribe((open, before) => before === 'sources' && open !== before && store.setState({ wantedId: null }));

  function askForSource(wantedId: string): void {
    store.setState({ wantedId });
    panels.open('sources');
  }

  /** The shown radar's sources, for another radar. There are none for files and the simulator. */
  function picksFor(siteId: string): FeedPick[] {
    const { picture } = shown.getState();
    return feedsBehind(feeds, picture.products[0], picture.siteId).map((feed) =>
      pickLike(feed, siteId, timers.nowMs()),
    );
  }

  const openMissing = (picks: readonly FeedPick[]): boolean =>
    picks.every((pick) => feeds.getState().feeds.some((feed) => provides(feed, pick)) || sources.addFeed(pick));

  /** While the view follows, a radar that also holds later data would show that, and not the past case. */
  function holdTimeFor(picks: readonly FeedPick[], siteId: string): void {
    const { timeMs, products } = shown.getState();
    const newestMs = newestTimeMs(history.productsOf(siteId)) ?? -Infinity;
    const isPast = products.length > 0 && picks.some(({ request }) => !isEndless(request));
    if (isPast && view.getState().timeMs === null && newestMs > timeMs + REACH_MS) view.showTime(timeMs);
  }

  function nearestWsr88dId(): string | null {
    const site = history.siteOf(activeSiteIdOf(view.getState()));
    return site?.kind === 'tdwr' && !isSimulated(site) ? nearestWsr88d(site).id : null;
  }

  return {
    ...readOnly(store),
    addBeside(pick) {
      const { siteId } = pick.request;
      if (!sources.addFeed(pick)) return false;
      holdTimeFor([pick], siteId);
      view.showRadarBeside(siteId);
      return true;
    },
    nearestWsr88dId,
    showNearestWsr88d() {
      const siteId = nearestWsr88dId();
      if (siteId === null) return;
      const picks = picksFor(siteId);
      if (!openMissing(picks)) return;
      holdTimeFor(picks, siteId);
      view.showRadarBeside(siteId);
      if (picks.length === 0 && history.productsOf(siteId).length === 0) askForSource(siteId);
    },
    openInPane(siteId) {
      const [state, picks, followed] = [view.getState(), picksFor(siteId), feeds.followedSiteIds()];
      const replacedId = activeSiteIdOf(state);
      if (siteId === replacedId) return;
      if (picks.length === 0 && history.productsOf(siteId).length === 0 && !followed.includes(siteId))
        return askForSource(siteId);
      const needsPlace = picks.some(({ request }) => isEndless(request)) && !followed.includes(siteId);
      if (needsPlace && followed.length >= MAX_FOLLOWED_RADARS && replacedId && !isInOtherPane(state, replacedId))
        feeds.stopFollowing(replacedId);
      if (!openMissing(picks)) return;
      holdTimeFor(picks, siteId);
      view.showRadarInPane(siteId);
    },
  };
}
