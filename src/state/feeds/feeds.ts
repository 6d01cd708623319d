// The remote sources that the user has chosen, and the state of each. A feed is kept after its job ends, as its data is.
import { createStore } from 'zustand/vanilla';
import { isBaseProduct } from '../../products/catalogue';
import { isFromLevel3 } from '../../products/scan/identity';
import type { Product } from '../../products/types';
import type { RemoteRequest } from '../../radar/source-request';
import type { Clock } from '../base/environment';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import type { History } from '../history/history';
import { isEndless } from '../jobs/job';
import { showsWeather, type Jobs } from '../jobs/jobs';
import type { Status } from '../status/status';
import { troubleOf, type FeedFacts, type Trouble } from './trouble';

/** Each has a worker of its own. */
export const MAX_FOLLOWED_RADARS = 4;

export interface FeedPick {
  request: RemoteRequest;
  /** The archive that fills in the hour before live chunks. */
  backfillUrl?: string;
}

export interface Feed extends FeedFacts, FeedPick {
  jobId: number;
  /** Another radar whose data it has sent, which a wrong mirror can do. */
  otherSiteId: string | null;
  trouble: Trouble | null;
}

/** `feeds` stand oldest first. */
export interface Feeds extends ReadonlyStore<{ feeds: readonly Feed[] }> {
  /** The present time, updated every second, for showing ages. */
  now: ReadonlyStore<{ nowMs: number }>;
  open: (pick: FeedPick, keepsView: boolean) => void;
  followed: () => Feed[];
  followedSiteIds: () => string[];
  /** One radar, or all. */
  stopFollowing: (siteId?: string) => void;
  /** For a radar that has been closed. */
  forget: (siteId: string) => void;
  /** The feeds from which a product can have come, oldest first. There are none for a file's. */
  feedsOf: (product: Product) => Feed[];
}

interface Dependencies {
  clock: Clock;
  timers: Timers;
  signal: AbortSignal;
  status: Status;
  history: History;
  jobs: Jobs;
}

export const isFollowed = (feed: Feed): boolean => feed.isRunning && isEndless(feed.request);
export const isLevel3 = (request: RemoteRequest): boolean => request.kind === 'level3';

/** When tracking is replayed, a job also reissues what other sources brought. Those products are not its own. */
const isOwnProduct = ({ request }: Feed, product: Product): boolean =>
  product.site.id === request.siteId &&
  showsWeather(product) &&
  (isLevel3(request) ? product.origin === 'operational' : !isFromLevel3(product));

export function createFeeds({ clock, timers, signal, status, history, jobs }: Dependencies): Feeds {
  const store = createStore<{ feeds: readonly Feed[] }>(() => ({ feeds: [] }));
  const now = createStore(() => ({ nowMs: timers.nowMs() }));
  let offlineSinceMs: number | null = null;

  /** Changes one job's feed, if any, and works out the trouble of all. The store changes only if a feed does. */
  function review(jobId?: number, change?: (feed: Feed) => Partial<Feed>): void {
    const before = store.getState().feeds;
    const feeds = before.map((feed) => {
      const changed = { ...feed, ...(feed.jobId === jobId && change?.(feed)) };
      changed.trouble = isEndless(feed.request) ? troubleOf(changed, timers.nowMs(), offlineSinceMs) : null;
      return (Object.keys(feed) as (keyof Feed)[]).every((key) => feed[key] === changed[key]) ? feed : changed;
    });
    if (feeds.some((feed, index) => feed !== before[index])) store.setState({ feeds });
  }

  function noteOtherRadar({ request: { siteId }, otherSiteId }: Feed, sentId: string | undefined): string | null {
    if (otherSiteId === null && sentId)
      status.notify('warning', `The source of ${siteId} has sent data from ${sentId}.`, siteId);
    return otherSiteId ?? sentId ?? null;
  }

  function noteArrival(feed: Feed, products: readonly Product[]): Partial<Feed> {
    const otherSiteId = noteOtherRadar(feed, products.find(({ site }) => site.id !== feed.request.siteId)?.site.id);
    const own = products.filter((product) => isOwnProduct(feed, product));
    if (own.length === 0) return { otherSiteId };
    return {
      otherSiteId,
      newestMs: own.reduce((newestMs, { timeMs }) => Math.max(newestMs, timeMs), feed.newestMs ?? 0),
      arrivalMs: timers.nowMs(),
      hasCuts: feed.hasCuts || own.some(isBaseProduct),
    };
  }

  function tick(): void {
    review();
    now.setState({ nowMs: timers.nowMs() });
  }

  /** The feeds poll again as soon as the tab is visible or the network is back. */
  function wake(): void {
    offlineSinceMs = clock.isOnline() ? null : (offlineSinceMs ?? timers.nowMs());
    tick();
    if (clock.isOnline() && clock.isVisible() && store.getState().feeds.some((feed) => feed.isRunning)) jobs.wake();
  }

  jobs.onArrival((products, job) => review(job?.id, (feed) => noteArrival(feed, products)));
  jobs.onOtherRadar(({ id }, siteId) => review(id, (feed) => ({ otherSiteId: noteOtherRadar(feed, siteId) })));
  jobs.onChange(({ id, isCancelled, health }) => review(id, () => ({ isRunning: !isCancelled, health })));
  jobs.onEnd(({ id }, { error = null }) => review(id, () => ({ isRunning: false, error })));
  timers.every(1000, tick);
  clock.onWake(wake, signal);
  wake();

  const followed = (): Feed[] => store.getState().feeds.filter(isFollowed);
  return {
    ...readOnly(store),
    now: readOnly(now),
    open({ request, backfillUrl }, keepsView) {
      const feed: Feed = {
        jobId: jobs.start(request, { keepsView }).id,
        request,
        backfillUrl,
        startedMs: timers.nowMs(),
        isRunning: true,
        health: null,
        error: null,
        newestMs: null,
        arrivalMs: null,
        hasCuts: false,
        otherSiteId: null,
        trouble: isEndless(request) ? 'connecting' : null,
      };
      const isInUse = (other: Feed): boolean =>
        other.isRunning ||
        history.productsOf(other.request.siteId).length > 0 ||
        // Its pane may still have to say why it is empty.
        (other.error !== null && other.request.siteId !== request.siteId);
      store.setState(({ feeds }) => ({ feeds: [...feeds.filter(isInUse), feed] }));
    },
    followed,
    followedSiteIds: () => [...new Set(followed().map(({ request }) => request.siteId))],
    stopFollowing(siteId) {
      for (const { jobId, request } of followed())
        if (request.siteId === (siteId ?? request.siteId)) jobs.cancel(jobId);
    },
    forget: (siteId) =>
      store.setState(({ feeds }) => ({ feeds: feeds.filter(({ request }) => request.siteId !== siteId) })),
    feedsOf(product) {
      const provenance = history.provenanceOf(product);
      if (provenance === 'FILE') return [];
      return store
        .getState()
        .feeds.filter(
          ({ request }) => request.siteId === product.site.id && isLevel3(request) === isFromLevel3(product),
        )
        .filter(({ request }) => provenance === 'SIMULATED' || isEndless(request) === (provenance === 'LIVE'));
    },
  };
}
