import { createStore } from 'zustand/vanilla';
import { buildStatusProduct, nextIssueMs } from '../../products/status-product';
import type { StatusProduct } from '../../products/types';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import { showsWeather } from '../jobs/jobs';
import type { Settings } from '../settings/settings';
import type { Status } from '../status/status';
import type { ShownStore } from '../view/shown';

/** Ten days at the default interval. */
const MAX_ISSUED = 30;
/** With this many entries waiting, a product is issued early. */
const MAX_ENTRIES = 20_000;
/** The clock is checked often, because a long timer would not run while the computer sleeps. */
const CHECK_MS = 5000;

interface StatusProductState {
  /** Oldest first. */
  issued: readonly StatusProduct[];
  /** What the status panel shows; null for the running log. */
  viewed: StatusProduct | null;
}

export interface StatusProducts extends ReadonlyStore<StatusProductState> {
  /** An ASP of every log entry since the last one (ICD 2620070 45.1). */
  issue: () => StatusProduct;
  nextIssueMs: () => number;
  view: (product: StatusProduct | null) => void;
}

interface Dependencies {
  timers: Timers;
  status: Status;
  settings: Pick<Settings, 'adaptation'>;
  shown: ShownStore;
}

export function createStatusProducts({ timers, status, settings, shown }: Dependencies): StatusProducts {
  const store = createStore<StatusProductState>(() => ({ issued: [], viewed: null }));
  const dueAfter = (timeMs: number): number =>
    nextIssueMs(timeMs, settings.adaptation.getState().system.statusIntervalHours);

  function issue(): StatusProduct {
    const latest = shown.getState().products.findLast(showsWeather) ?? null;
    const product = buildStatusProduct(status.takeUnissued(), latest, timers.nowMs());
    store.setState(({ issued }) => ({ issued: [...issued.slice(1 - MAX_ISSUED), product] }));
    status.log('info', `Issued a status product (ASP). Messages in it: ${product.entries.length}`);
    return product;
  }

  let checkedMs = timers.nowMs();
  timers.every(CHECK_MS, () => {
    const nowMs = timers.nowMs();
    if (nowMs >= dueAfter(checkedMs) || status.unissuedCount() >= MAX_ENTRIES) issue();
    checkedMs = nowMs;
  });

  return {
    ...readOnly(store),
    issue,
    nextIssueMs: () => dueAfter(timers.nowMs()),
    view: (viewed) => store.setState({ viewed }),
  };
}
