import { describeError } from '../radar/errors';
import { MS_PER_MINUTE } from '../radar/units';
import { faultKindOf, HttpError, type Connection } from './http';
import { describeTime, type Clock } from './http-clock';
import type { FeedHealth, SourceContext } from './source';

const FIRST_BACK_OFF_MS = 5000;
const LONGEST_BACK_OFF_MS = 120_000;
const LONGEST_RETRY_AFTER_MS = 10 * MS_PER_MINUTE;
/** Waits are shortened by up to this share, so that an office's workstations do not all retry at once. */
const JITTER = 0.2;

/** The retry policy and health reports of a source that polls a server. It backs off, and never stops retrying. */
export class Poller implements Connection {
  readonly signal: AbortSignal;
  readonly notify: SourceContext['onNotice'];
  private failureCount = 0;
  private hasAnswered = false;
  private health: FeedHealth | null = null;
  private isStalled = false;

  constructor(
    private readonly context: Omit<SourceContext, 'onProgress'>,
    readonly clock: Clock,
    readonly rootUrl: URL,
  ) {
    this.signal = context.signal;
    this.notify = context.onNotice;
    this.report({ state: 'connecting', detail: `Connecting to ${rootUrl.host}` });
  }

  wait(durationMs: number): Promise<void> {
    return this.clock.sleep(durationMs, this.signal);
  }

  /** Repeats until it works. It throws only if the very first request is refused, which means a wrong address. */
  async retryUntilDone<Value>(work: () => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        const value = await work();
        this.hasAnswered = true;
        return value;
      } catch (error) {
        if (!this.hasAnswered && faultKindOf(error) !== 'temporary') throw error;
        await this.backOff(error);
      }
    }
  }

  async backOff(error: unknown): Promise<void> {
    this.signal.throwIfAborted();
    if (!(error instanceof HttpError)) throw error;
    if (this.failureCount === 0) this.notify('warning', `${describeError(error)}. Trying again.`);
    if (this.clock.isOnline()) this.report({ state: 'retrying', detail: describeError(error) });
    else this.report({ state: 'offline', detail: 'This computer is offline' });
    const backOffMs = Math.min(LONGEST_BACK_OFF_MS, FIRST_BACK_OFF_MS * 2 ** this.failureCount++);
    const askedMs = Math.min(LONGEST_RETRY_AFTER_MS, error.retryAfterMs);
    await this.wait(Math.max(askedMs, backOffMs * (1 - JITTER * Math.random())));
  }

  /** To be called when a whole round of requests has worked, which ends the back-off. */
  succeed(): void {
    if (this.failureCount > 0) this.notify('info', `${this.rootUrl.host} is answering again.`);
    this.failureCount = 0;
  }

  /** After a round that worked. `newestMs` is the time of the newest data, or null if there is none. */
  reportData(siteId: string, newestMs: number | null, isStalled: boolean): void {
    this.succeed();
    const stall =
      newestMs === null
        ? `${this.rootUrl.host} has no data from ${siteId}`
        : `No data from ${siteId} since ${describeTime(newestMs)}`;
    if (isStalled && !this.isStalled) this.notify('warning', `${stall}.`);
    if (!isStalled && this.isStalled) this.notify('info', `Data from ${siteId} is arriving.`);
    this.isStalled = isStalled;
    this.report(
      isStalled ? { state: 'stalled', detail: stall } : { state: 'following', detail: `Following ${siteId}` },
    );
  }

  private report(health: FeedHealth): void {
    if (health.state === this.health?.state && health.detail === this.health.detail) return;
    this.health = health;
    this.context.onHealth(health);
  }
}

/** Ends quietly, with no error, when the signal is aborted. */
export async function* untilAborted<Item>(signal: AbortSignal, items: AsyncIterable<Item>): AsyncGenerator<Item> {
  try {
    for await (const item of items) {
      if (signal.aborted) return;
      yield item;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
