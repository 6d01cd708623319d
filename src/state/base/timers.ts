import type { Clock } from './environment';

export interface Timers extends Pick<Clock, 'nowMs' | 'after'> {
  /** Returns the function that cancels it. */
  every: (periodMs: number, task: () => void) => () => void;
}

/** Timers that are all cancelled when the signal is aborted. */
export function createTimers(clock: Clock, signal: AbortSignal): Timers {
  const pending = new Set<() => void>();
  signal.addEventListener('abort', () => pending.forEach((cancel) => cancel()));

  function after(delayMs: number, task: () => void): () => void {
    if (signal.aborted) return () => {};
    const cancelTimer = clock.after(delayMs, () => {
      pending.delete(cancel);
      task();
    });
    const cancel = (): void => void (pending.delete(cancel) && cancelTimer());
    pending.add(cancel);
    return cancel;
  }

  function every(periodMs: number, task: () => void): () => void {
    let cancel = after(periodMs, function repeat() {
      cancel = after(periodMs, repeat);
      task();
    });
    return () => cancel();
  }

  return { nowMs: clock.nowMs, after, every };
}
