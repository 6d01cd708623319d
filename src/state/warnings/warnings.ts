// The NWS warnings feed.
import { createStore } from 'zustand/vanilla';
import type { WarningFeed } from '../../products/warnings/shown-warnings';
import type { WarningsEvent } from '../../workers/warnings-client';
import type { Workers } from '../base/environment';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import type { Settings } from '../settings/settings';
import type { Status } from '../status/status';
import type { ShownStore } from '../view/shown';

/** How soon an expired warning leaves the live picture. */
const TICK_MS = 5000;

interface WarningState {
  /** Null while warnings are switched off. */
  feed: WarningFeed | null;
  failure: string | null;
  nowMs: number;
  /** The warning whose text is open. */
  chosenId: string | null;
}

export interface Warnings extends ReadonlyStore<WarningState> {
  setOn: (isOn: boolean) => void;
  choose: (id: string | null) => void;
}

interface Dependencies {
  workers: Workers;
  timers: Timers;
  signal: AbortSignal;
  status: Status;
  settings: Pick<Settings, 'warnings'>;
  shown: ShownStore;
}

export function createWarnings({ workers, timers, signal, status, settings, shown }: Dependencies): Warnings {
  const store = createStore<WarningState>(() => ({ feed: null, failure: null, nowMs: timers.nowMs(), chosenId: null }));
  const update = (patch: Partial<WarningState> = {}): void => store.setState({ ...patch, nowMs: timers.nowMs() });
  let stops: (() => void)[] = [];
  let isAskedInThisVisit = false;

  function onEvent(event: WarningsEvent): void {
    if (event.type === 'notice') status.log(event.severity, `NWS warnings: ${event.text}`);
    else if (event.type === 'failure')
      update({ feed: { ...store.getState().feed!, state: 'failed' }, failure: event.cause });
    else update({ feed: { state: 'following', warnings: event.warnings, span: event.span }, failure: null });
  }

  /** The service is never contacted for the simulator, and for files only if the user has asked in this visit. */
  function startIfWanted(): void {
    const { isOn, address } = settings.warnings.getState();
    const isWanted = shown
      .getState()
      .panes.some(({ provenance }) =>
        provenance === 'FILE' ? isAskedInThisVisit : provenance !== null && provenance !== 'SIMULATED',
      );
    if (stops.length > 0 || !isOn || !isWanted || signal.aborted) return;
    update({ feed: { state: 'connecting', warnings: [], span: null } });
    stops = [workers.startWarnings(address, onEvent), timers.every(TICK_MS, update)];
  }

  const stop = (): void => stops.splice(0).forEach((stopPart) => stopPart());
  function restart(): void {
    stop();
    const feed = settings.warnings.getState().isOn ? { state: 'paused' as const, warnings: [], span: null } : null;
    update({ feed, failure: null, chosenId: null });
    startIfWanted();
  }

  settings.warnings.subscribe(restart);
  shown.subscribe(startIfWanted);
  signal.addEventListener('abort', stop);
  restart();

  return {
    ...readOnly(store),
    setOn(isOn) {
      isAskedInThisVisit = isOn;
      settings.warnings.change({ isOn });
    },
    choose: (chosenId) => store.setState({ chosenId }),
  };
}
