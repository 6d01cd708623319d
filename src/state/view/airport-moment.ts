import type { RadarMoment } from '../../products/frames/airport-report';
import type { Feeds } from '../feeds/feeds';
import type { History } from '../history/history';
import type { Settings } from '../settings/settings';
import type { ShownStore } from './shown';

interface Dependencies {
  settings: Pick<Settings, 'routine'>;
  history: History;
  feeds: Feeds;
  shown: ShownStore;
}

/** The active pane's radar and time, as the Airport panel judges them. */
export function airportMoment({ settings, history, feeds, shown }: Dependencies, clockMs: number): RadarMoment {
  const { products, failures, frame, picture, timeMs } = shown.getState();
  const newest = products.findLast((product) => product.timeMs <= timeMs);
  // A followed radar's newest products can be from the archive, and a stopped feed's stay on the screen.
  const isLive =
    feeds.followed().some(({ request }) => request.siteId === picture.siteId) ||
    (newest !== undefined && history.provenanceOf(newest) === 'LIVE');
  return {
    products,
    failures,
    leftOut: settings.routine.getState().leftOut,
    timeMs: picture.isFollowing ? timeMs : (frame.product?.timeMs ?? timeMs),
    nowMs: picture.isFollowing && isLive ? clockMs : null,
  };
}
