/** Time and network state for the remote sources. Tests supply their own. */
export interface Clock {
  now: () => number;
  /** May end early, when woken. Throws once aborted. */
  sleep: (durationMs: number, signal: AbortSignal) => Promise<void>;
  /** Returns the function that cancels the deadline. */
  setDeadline: (durationMs: number, onPassed: () => void) => () => void;
  isOnline: () => boolean;
}

const sleepers = new Set<() => void>();

export function wakeSleepers(): void {
  for (const wake of sleepers) wake();
}

async function sleep(durationMs: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  await new Promise<void>((resolve) => {
    const timer = setTimeout(wake, durationMs);
    function wake(): void {
      clearTimeout(timer);
      sleepers.delete(wake);
      signal.removeEventListener('abort', wake);
      resolve();
    }
    sleepers.add(wake);
    signal.addEventListener('abort', wake);
  });
  signal.throwIfAborted();
}

export const SYSTEM_CLOCK: Clock = {
  now: () => Date.now(),
  sleep,
  setDeadline(durationMs, onPassed) {
    const timer = setTimeout(onPassed, durationMs);
    return () => clearTimeout(timer);
  },
  isOnline: () => globalThis.navigator?.onLine !== false,
};

/** As in "2026-08-11 22:58 UTC". */
export const describeTime = (timeMs: number): string =>
  `${new Date(timeMs).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

const TIME_IN_NAME = /(?<!\d)(\d{4})[-_]?(\d\d)[-_]?(\d\d)[-_T]?(\d\d)[-_]?(\d\d)(?:[-_]?(\d\d))?/;

/** The UTC time in a key or file name, with or without separators and seconds. */
export function timeInName(name: string): number | null {
  const match = TIME_IN_NAME.exec(name);
  if (!match) return null;
  const [, year, month, day, hour, minute, second = '00'] = match;
  const timeMs = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`);
  return Number.isNaN(timeMs) ? null : timeMs;
}
