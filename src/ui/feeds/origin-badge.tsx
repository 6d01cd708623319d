import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { Product } from '../../products/types';
import { ageText, clockTime, isoDate } from '../../radar/format';
import { MS_PER_HOUR } from '../../radar/units';
import type { Feed } from '../../state/feeds/feeds';
import { CLOCK_SLACK_MS, TROUBLE_NAMES } from '../../state/feeds/trouble';
import { addressOf, PUBLIC_ADDRESSES } from '../../state/settings/addresses';
import { activeSiteIdOf } from '../../state/view/view-state';
import { useWorkstation } from '../kit/context';
import './feeds.css';

/** The servers other than the public ones that these feeds read. */
function ownHosts(feeds: readonly Feed[]): string[] {
  const addresses = feeds.flatMap(({ request, backfillUrl }) => [addressOf(request)[1], backfillUrl ?? '']);
  const own = addresses.filter((address) => !Object.values(PUBLIC_ADDRESSES).includes(address));
  return [...new Set(own.map((address) => new URL(address).host))];
}

function secondsText(ageMs: number): string {
  const seconds = Math.max(0, Math.floor(ageMs / 1000));
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${String(seconds % 60).padStart(2, '0')} s`;
}

function Age({ product, ticks }: { product: Product; ticks: boolean }): ReactElement {
  const { feeds } = useWorkstation();
  const isRecent = useStore(feeds.now, ({ nowMs }) => nowMs - product.timeMs < MS_PER_HOUR);
  const text = useStore(feeds.now, ({ nowMs }) => {
    const ageMs = nowMs - product.timeMs;
    if (ageMs < -CLOCK_SLACK_MS) return `dated ${ageText(-ageMs)} ahead`;
    return `${ticks && isRecent ? secondsText(ageMs) : ageText(ageMs)} old`;
  });
  return <span className={ticks ? `age ${isRecent ? 'ticking' : ''}` : 'muted'}>{text}</span>;
}

function Origin(): ReactElement | null {
  const { shown, view, feeds, freshness } = useWorkstation();
  const { provenance, frames, frame, products, picture } = useStore(shown);
  const siteId = useStore(view, activeSiteIdOf);
  const isWarning = useStore(shown.ageWarning) !== null;
  const today = useStore(feeds.now, ({ nowMs }) => isoDate(nowMs));
  const awaited = useStore(feeds, ({ feeds }) => feeds.findLast(({ request }) => request.siteId === siteId));
  if (!provenance && !awaited) return null;

  const drawn = frames.flatMap(({ product }) => (product ? [product] : []));
  // Where nothing is drawn, the age is still that of the radar's newest.
  const product = frame.product ?? drawn[0] ?? products.at(-1);
  const sources = product ? [product, ...drawn].flatMap(feeds.feedsOf) : [awaited!];
  const hosts = ownHosts([
    ...sources.filter((feed) => !product || feed.newestMs !== null),
    ...freshness.feedsOfPicture(picture),
  ]).join(', ');
  const waiting = awaited?.trouble ? TROUBLE_NAMES[awaited.trouble] : awaited?.isRunning ? 'Loading' : 'No data';
  const ticks = provenance === 'LIVE' || provenance === 'REPLAY' || provenance === 'STALE' || provenance === 'STOPPED';
  return (
    <section className={isWarning ? 'origin row is-old' : 'origin row'} aria-label="Data origin">
      <strong className={`badge ${provenance?.toLowerCase() ?? ''}`}>{provenance ?? waiting.toUpperCase()}</strong>{' '}
      <span className="origin-lines">
        {product && (
          <span>
            {!(ticks && isoDate(product.timeMs) === today) && `${isoDate(product.timeMs)} `}
            {clockTime(product.timeMs)}Z{' '}
            {provenance === 'SIMULATED' ? (
              <span className="muted">not real weather</span>
            ) : (
              <Age product={product} ticks={ticks} />
            )}
          </span>
        )}{' '}
        {hosts && (
          <span className="host warning" title={`From ${hosts}, not from the public feeds`}>
            {hosts}
          </span>
        )}
      </span>
    </section>
  );
}

/** Where the picture came from, when it was scanned and how old it is: always on the screen. */
export function OriginBadge(): ReactElement {
  const { panels } = useWorkstation();
  return (
    <>
      <button type="button" title="Live or past radar (B)" onClick={() => panels.open('sources')}>
        Radars…
      </button>
      <Origin />
    </>
  );
}
