import { createStore } from 'zustand/vanilla';
import type { StatusEntry } from '../../products/types';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';

export interface LogEntry extends StatusEntry {
  /** Counts up from 1. */
  serial: number;
  siteId: string | null;
}

interface StatusState {
  log: readonly LogEntry[];
  /** Entries that stay on the screen until the user dismisses them. */
  alerts: readonly LogEntry[];
}

type Report = (severity: StatusEntry['severity'], text: string, siteId?: string | null) => void;

export interface Status extends ReadonlyStore<StatusState> {
  /** Adds to the status log (ICD 2620070 45.1). */
  log: Report;
  /** Adds to the log and shows an alert. */
  notify: Report;
  dismissAlerts: (isDismissed?: (alert: LogEntry) => boolean) => void;
  /** The entries that no status product holds yet, including those too old for `log`. */
  unissuedCount: () => number;
  takeUnissued: () => LogEntry[];
}

/** A day of a busy radar. */
const MAX_LOG_ENTRIES = 5000;
const MAX_ALERTS = 50;

export function createStatus(timers: Pick<Timers, 'nowMs'>): Status {
  const store = createStore<StatusState>(() => ({ log: [], alerts: [] }));
  const unissued: LogEntry[] = [];
  let serial = 0;

  function log(severity: StatusEntry['severity'], text: string, siteId: string | null = null): LogEntry {
    const entry = { serial: ++serial, timeMs: timers.nowMs(), severity, text, siteId };
    unissued.push(entry);
    store.setState((state) => ({ log: [...state.log.slice(1 - MAX_LOG_ENTRIES), entry] }));
    return entry;
  }

  return {
    ...readOnly(store),
    log,
    notify(severity, text, siteId) {
      const entry = log(severity, text, siteId);
      const others = store.getState().alerts.filter((alert) => alert.text !== text);
      store.setState({ alerts: [...others.slice(1 - MAX_ALERTS), entry] });
    },
    dismissAlerts: (isDismissed = () => true) =>
      store.setState(({ alerts }) => ({ alerts: alerts.filter((alert) => !isDismissed(alert)) })),
    unissuedCount: () => unissued.length,
    takeUnissued: () => unissued.splice(0),
  };
}
