// Whether products from a live feed are still live, and what to say when they are not.
import { isBaseProduct } from '../../products/catalogue';
import { isSameAngle } from '../../products/scan/identity';
import type { Product } from '../../products/types';
import { ageText } from '../../radar/format';
import type { Provenance } from '../../radar/provenance';
import { MS_PER_MINUTE } from '../../radar/units';
import type { History } from '../history/history';
import { isEndless } from '../jobs/job';
import type { Feed, Feeds } from './feeds';
import { TROUBLE_NAMES } from './trouble';

/** A volume and a minute: by then the radar has scanned every tilt again. */
const TILT_CYCLE_MS = { tdwr: 7 * MS_PER_MINUTE, wsr88d: 11 * MS_PER_MINUTE };

/** What a screen shows of one or more radars. */
export interface Picture {
  /** The active pane's first. */
  products: readonly Product[];
  /** The radar that is waited for while there are no products. */
  siteId: string | null;
  isFollowing: boolean;
}

export interface Freshness {
  /** For a product that is saved by itself, which is LIVE only if no later one has replaced it. */
  provenanceOfProduct: (product: Product) => Provenance;
  /** It is LIVE only if all its products are. */
  provenanceOfPicture: (picture: Picture) => Provenance | null;
  /** The live feeds that a picture comes from, or the one that it waits for. */
  feedsOfPicture: (picture: Picture) => Feed[];
  /** At most 40 characters, to draw across a picture whose live data is too old. */
  ageWarningOf: (picture: Picture, nowMs: number) => string | null;
}

/** Seconds are left out, because each change redraws the picture. */
const withAge = (what: string, ageMs: number): string =>
  ageMs < 1.5 * MS_PER_MINUTE ? what : `${what}: data ${ageText(ageMs)} old`;

export function createFreshness(history: History, feeds: Feeds): Freshness {
  const isFromLiveFeed = (product: Product): boolean => history.provenanceOf(product) === 'LIVE';
  const liveFeedOf = (product: Product): Feed | undefined =>
    isFromLiveFeed(product) ? feeds.feedsOf(product).at(-1) : undefined;

  /** The feed brings other cuts, but has not brought this tilt when it should have. */
  function isOverdue(product: Product): boolean {
    const newestMs = liveFeedOf(product)?.newestMs ?? product.timeMs;
    const isOwnCut = isBaseProduct(product) && product.origin === 'generated';
    return isOwnCut && newestMs - product.timeMs > TILT_CYCLE_MS[product.site.kind];
  }

  function provenanceNow(product: Product, isFollowing: boolean): Provenance {
    if (!isFromLiveFeed(product)) return history.provenanceOf(product);
    const feed = liveFeedOf(product);
    if (!feed?.isRunning) return 'STOPPED';
    if (!isFollowing) return 'REPLAY';
    return feed.trouble !== null || isOverdue(product) ? 'STALE' : 'LIVE';
  }

  function feedsOfPicture({ products, siteId }: Picture): Feed[] {
    if (products.length > 0) return [...new Set(products.flatMap((product) => liveFeedOf(product) ?? []))];
    const ofRadar = feeds.getState().feeds.filter(({ request }) => request.siteId === siteId && isEndless(request));
    return ofRadar.slice(-1);
  }

  function ageWarningOf(picture: Picture, nowMs: number): string | null {
    const { products, isFollowing } = picture;
    if (products.length === 0) {
      const trouble = feedsOfPicture(picture)[0]?.trouble;
      return trouble && trouble !== 'connecting' ? `${TROUBLE_NAMES[trouble]}: no data` : null;
    }
    for (const product of products.filter(isFromLiveFeed).sort((a, b) => a.timeMs - b.timeMs)) {
      const feed = liveFeedOf(product);
      const trouble = feed ? feed.trouble : 'stopped';
      if (trouble === 'future') return `${TROUBLE_NAMES.future}: check clock`;
      const timeMs = isFollowing ? product.timeMs : (feed?.newestMs ?? product.timeMs);
      if (trouble) return withAge(TROUBLE_NAMES[trouble], nowMs - timeMs);
      if (isFollowing && isOverdue(product)) return withAge('Tilt overdue', nowMs - timeMs);
    }
    return null;
  }

  return {
    provenanceOfProduct(product) {
      const replacesIt = (other: Product): boolean =>
        other.timeMs > product.timeMs &&
        other.code === product.code &&
        (!isBaseProduct(other) || !isBaseProduct(product) || isSameAngle(other.elevationDeg, product.elevationDeg));
      return provenanceNow(product, !history.productsOf(product.site.id).some(replacesIt));
    },
    provenanceOfPicture({ products, isFollowing }) {
      const all = products.map((product) => provenanceNow(product, isFollowing));
      return all.find((provenance) => provenance !== 'LIVE') ?? all[0] ?? null;
    },
    feedsOfPicture,
    ageWarningOf: (picture, nowMs) => ageWarningOf(picture, nowMs)?.toUpperCase() ?? null,
  };
}
