import { setMaxListeners } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { createWorkstation } from '../../src/state/workstation';
import { createBrowser, createWorkers } from './fakes';
import { vortices as wholeVortices } from '../../e2e/scenery';
import { identityOf } from '../support/stamp';

// Node.js warns when a signal has more than ten listeners.
setMaxListeners(30);

export const MINUTE = 60_000;
export const NOON = Date.UTC(2026, 4, 21, 12);
export const SERVER = 'http://127.0.0.1:1/';
export const LIVE = { request: { kind: 'live', siteId: 'TORD', chunksUrl: SERVER }, backfillUrl: SERVER };

const site = { id: 'TORD', kind: 'tdwr', latitude: 41.8, longitude: -87.9, elevationM: 227 };
export const stampAt = (timeMs, volumeTimeMs = timeMs) => {
  return { ...identityOf(), site, timeMs, volumeTimeMs, vcp: 90, mode: 'A', incomplete: false };
};

export function cut(timeMs, volumeTimeMs = timeMs, rest = {}) {
  const field = { levels: new Uint8Array(1), azimuthsDeg: [0], gateLengthKm: 0.15, radialWidthDeg: 1 };
  const base = { abbreviation: 'R', code: 180, elevationDeg: 0.5, cutNumber: 2, longRange: false, filling: false };
  return { ...stampAt(timeMs, volumeTimeMs), ...base, field, ...rest };
}

export const located = (eastKm, rest) => ({ position: { eastKm, northKm: 30 }, azimuthDeg: 0, rangeNmi: 16, ...rest });
export function vortices(timeMs, eastsKm, rest = {}) {
  const whole = wholeVortices(eastsKm.map((eastKm) => ({ at: [eastKm, 30] })));
  const features = whole.features.map((feature, index) => ({ ...feature, ...located(eastsKm[index]) }));
  return { ...whole, ...stampAt(timeMs), features, ...rest };
}

/** A workstation in a new tab, which is stopped when the test ends. */
export function openTab(browser = createBrowser(), workers = createWorkers()) {
  const workstation = createWorkstation({ ...browser.openTab(), workers });
  onTestFinished(workstation.stop);
  const alerts = () => workstation.status.getState().alerts.map(({ text }) => text);
  return { ...workstation, browser, workers, alerts };
}

/** A workstation at noon on a clock that the test moves, with the test in the worker's place. */
export function startPage() {
  vi.useFakeTimers({ now: NOON });
  onTestFinished(() => void vi.useRealTimers());
  const page = openTab();
  const tell = (event) => (page.workers.post(event), vi.advanceTimersByTime(100));
  const callsOf = (wanted) => page.workers.calls.filter(([name]) => name === wanted).map((call) => call.slice(1));
  return {
    ...page,
    tell,
    callsOf,
    openFeed: page.sources.openFeed,
    opened: (kind) =>
      callsOf('open').flatMap(([job, request, only]) => (request.kind === kind ? { job, request, only } : [])),
    bring: (job, ...products) => tell({ type: 'changes', job, changes: { products, failures: [], withdrawn: [] } }),
    /** At least until the clock's next second. */
    wait: (minutes) => vi.advanceTimersByTime(minutes * MINUTE + 1000),
    screen: () => [page.shown.getState().provenance, page.shown.ageWarning.getState()],
  };
}
