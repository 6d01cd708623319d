import { createStore } from 'zustand/vanilla';
import type { Product } from '../../products/types';
import { companionOf } from '../../products/frames/companions';
import { nearestBy } from '../../products/frames/series';
import { azranText, hourAndMinute } from '../../radar/format';
import { distanceKm, type Position } from '../../radar/geometry';
import { isSimulated } from '../../radar/site';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Motion } from '../../radar/vector';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import type { Feeds } from '../feeds/feeds';
import { CLOCK_SLACK_MS } from '../feeds/trouble';
import type { History } from '../history/history';
import type { Jobs } from '../jobs/jobs';
import { activeRules, thresholdOf, type ProductAlarm } from '../settings/alarm-fields';
import type { Settings } from '../settings/settings';
import type { Status } from '../status/status';
import { FeatureMemory } from './feature-memory';

const MAX_ALARMS = 20;
/** A product is dated by the start of its volume: this is the longest volume, and three minutes to arrive. */
const OLDEST_CURRENT_MS = { tdwr: 9 * MS_PER_MINUTE, wsr88d: 13 * MS_PER_MINUTE };
/** The TDA's default distance for associating a feature with a storm cell. */
const PARENT_STORM_KM = 20;

export interface Alarm {
  serial: number;
  siteId: string;
  timeMs: number;
  position: Position;
  text: string;
}

/** Those not yet dismissed, newest first. */
export interface Alarms extends ReadonlyStore<readonly Alarm[]> {
  dismiss: () => void;
}

interface Dependencies {
  timers: Timers;
  status: Status;
  settings: Pick<Settings, 'alarms'>;
  history: History;
  jobs: Jobs;
  feeds: Feeds;
}

export function createAlarms({ timers, status, settings, history, jobs, feeds }: Dependencies): Alarms {
  const store = createStore<readonly Alarm[]>(() => []);
  const memories = new Map<string, FeatureMemory>();
  let serial = 0;

  /** It is recent, real, and the newest of its kind. */
  function isCurrent({ site, timeMs, abbreviation, origin }: Product): boolean {
    const ageMs = timers.nowMs() - timeMs;
    if (isSimulated(site) || ageMs > OLDEST_CURRENT_MS[site.kind] || ageMs < -CLOCK_SLACK_MS) return false;
    const isNewer = (other: Product): boolean =>
      other.abbreviation === abbreviation && other.origin === origin && other.timeMs > timeMs;
    return !history.productsOf(site.id).some(isNewer);
  }

  function parentStormMotion(product: Product, position: Position): Motion | null {
    const cells = companionOf(history.productsOf(product.site.id), 'STI', product, product.origin).product?.cells ?? [];
    const parent = nearestBy(cells, (cell) => distanceKm(cell.position, position));
    return parent && distanceKm(parent.position, position) <= PARENT_STORM_KM ? parent.motion : null;
  }

  function alarmsFor(rule: ProductAlarm, product: Product): Alarm[] {
    const sightings = rule.sightings(product, thresholdOf(rule, settings.alarms.getState()));
    if (sightings.length === 0 || !isCurrent(product)) return [];
    const { site, timeMs, abbreviation } = product;
    const key = `${site.id}/${abbreviation}`;
    if (!memories.has(key)) memories.set(key, new FeatureMemory());
    const moving = sightings.map((one) => ({ ...one, motion: one.motion ?? parentStormMotion(product, one.position) }));
    return memories
      .get(key)!
      .takeNew(moving, timeMs)
      .map(({ what, position, azimuthDeg, rangeNmi }) => {
        const text = `New ${what} at ${azranText(azimuthDeg, rangeNmi)} from ${site.id}, ${hourAndMinute(timeMs)}Z`;
        return { serial: ++serial, siteId: site.id, timeMs, position, text };
      });
  }

  jobs.onArrival((products, job) => {
    if (!feeds.followed().some(({ jobId }) => jobId === job?.id)) return;
    const raised = activeRules(settings.alarms.getState()).flatMap((rule) =>
      products.flatMap((product) => (product.abbreviation === rule.abbreviation ? alarmsFor(rule, product) : [])),
    );
    if (raised.length === 0) return;
    for (const { text, siteId } of raised) status.log('warning', text, siteId);
    store.setState([...raised, ...store.getState()].slice(0, MAX_ALARMS), true);
  });

  return { ...readOnly(store), dismiss: () => store.setState([], true) };
}
