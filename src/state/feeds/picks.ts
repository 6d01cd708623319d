// Which sources stand behind a picture, and the same sources for another radar.
import { REACH_MS } from '../../products/frames/series';
import type { Product } from '../../products/types';
import { MS_PER_HOUR } from '../../radar/units';
import { isEndless } from '../jobs/job';
import { isLevel3, type Feed, type FeedPick, type Feeds } from './feeds';

export const covers = ({ request }: FeedPick, timeMs: number): boolean =>
  !('toMs' in request) ||
  request.toMs === null ||
  (timeMs >= request.fromMs - REACH_MS && timeMs <= request.toMs + REACH_MS);

/** The source of a product, or of a radar that has none yet, and its companion of the other level. Level II is first. */
export function feedsBehind(feeds: Feeds, product: Product | undefined, siteId: string | null): Feed[] {
  const ofRadar = feeds.getState().feeds.filter(({ request }) => request.siteId === siteId);
  const main = product ? feeds.feedsOf(product).findLast((feed) => covers(feed, product.timeMs)) : ofRadar.at(-1);
  if (!main) return [];
  const companion = ofRadar.findLast(
    (feed) =>
      isLevel3(feed.request) !== isLevel3(main.request) &&
      isEndless(feed.request) === isEndless(main.request) &&
      (feed.isRunning || feed.newestMs !== null) &&
      (!product || covers(feed, product.timeMs)),
  );
  if (!companion) return [main];
  return isLevel3(main.request) ? [companion, main] : [main, companion];
}

/** The same server and time span, for any radar. Level III is followed from an hour ago. */
export function pickLike({ request, backfillUrl }: FeedPick, siteId: string, nowMs: number): FeedPick {
  const isFollowedLevel3 = request.kind === 'level3' && isEndless(request);
  return { request: { ...request, siteId, ...(isFollowedLevel3 && { fromMs: nowMs - MS_PER_HOUR }) }, backfillUrl };
}

/** Whether a feed brings, or has brought, what a pick asks for. */
export function provides(feed: Feed, { request }: FeedPick): boolean {
  const own = feed.request;
  if (own.siteId !== request.siteId || isLevel3(own) !== isLevel3(request)) return false;
  if (isEndless(request)) return feed.isRunning && isEndless(own);
  const hasSpan = 'toMs' in own && 'toMs' in request && own.fromMs === request.fromMs && own.toMs === request.toMs;
  return hasSpan && (feed.isRunning || (feed.error === null && feed.newestMs !== null));
}
