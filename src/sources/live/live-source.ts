import { MAX_RECORD_BYTES } from '../../formats/limits';
import { describeError } from '../../radar/errors';
import { feedIdsOf, type LiveRequest } from '../../radar/source-request';
import { MS_PER_MINUTE } from '../../radar/units';
import { faultKindOf, parseFolderAddress } from '../http';
import { inOrder } from '../http-batch';
import type { Clock } from '../http-clock';
import { Poller, untilAborted } from '../http-poller';
import { Bucket } from '../s3/bucket';
import type { Input, SourceContext } from '../source';
import { ChunkFolders, type ChunkVolume } from './chunk-folders';
import { ChunkQueue } from './chunk-queue';
import { QUIET_MS, NextVolumeFinder } from './next-volume';

const POLL_MS = 5000;
const QUIET_POLL_MS = 10_000;
const OUTAGE_POLL_MS = 30_000;
const STALLED_MS = 2 * MS_PER_MINUTE;
const OUTAGE_MS = 10 * MS_PER_MINUTE;
/** The slowest scan pattern takes ten minutes, so an older volume is not live, even if its chunks have just arrived. */
const OLDEST_LIVE_VOLUME_MS = 15 * MS_PER_MINUTE;
const PARALLEL_DOWNLOADS = 6;

class LiveFeed {
  private readonly finder: NextVolumeFinder;
  /** When a new chunk was last listed. */
  private arrivalMs = 0;
  private successor: ChunkVolume | undefined;

  constructor(
    private readonly siteId: string,
    private readonly store: ChunkFolders,
    private readonly poller: Poller,
  ) {
    this.finder = new NextVolumeFinder(store, feedIdsOf(siteId), poller);
  }

  async *inputs(): AsyncGenerator<Input> {
    let volume = await this.firstVolume();
    // The newest volume may be old, so start from the server's time. Later silences are timed by our own clock.
    this.arrivalMs = Math.min(this.nowMs, volume.chunks.at(-1)?.modifiedMs ?? Infinity);
    for (;;) {
      this.successor = undefined;
      yield { kind: 'level2', name: volume.name, bytes: untilAborted(this.poller.signal, this.stream(volume)) };
      volume = await this.volumeAfter(volume);
      this.arrivalMs = this.nowMs;
    }
  }

  private get nowMs(): number {
    return this.poller.clock.now();
  }

  private get quietMs(): number {
    return this.nowMs - this.arrivalMs;
  }

  private async firstVolume(): Promise<ChunkVolume> {
    for (;;) {
      const volume = await this.poller.retryUntilDone(() => this.finder.newest());
      if (volume) return volume;
      this.poller.reportData(this.siteId, null, true);
      await this.poller.wait(MS_PER_MINUTE);
    }
  }

  private async volumeAfter(volume: ChunkVolume): Promise<ChunkVolume> {
    while (!(this.successor ??= await this.findSuccessor(volume))) await this.waitForNextPoll(volume);
    return this.successor;
  }

  private findSuccessor(volume: ChunkVolume): Promise<ChunkVolume | undefined> {
    return this.poller.retryUntilDone(() => this.finder.after(volume, this.quietMs));
  }

  /** Ends with the end chunk, or, where there is none, once a later volume has begun. */
  private async *stream(volume: ChunkVolume): AsyncGenerator<Uint8Array> {
    const queue = new ChunkQueue((cause) => this.poller.notify('warning', `${volume.name}: ${cause}.`));
    queue.add(volume.chunks, this.nowMs);
    for (;;) {
      const fault = yield* this.drain(volume, queue);
      if (queue.last?.isEnd || (this.successor && queue.isEmpty)) return;
      if (fault) await this.poller.backOff(fault);
      else {
        if (queue.isEmpty && this.quietMs >= QUIET_MS) this.successor = await this.findSuccessor(volume);
        // Once the next volume is found, one more listing finds the last chunks of this one.
        if (!this.successor || !queue.isEmpty) await this.waitForNextPoll(volume);
      }
      const chunks = await this.poller.retryUntilDone(() => this.store.chunksAfter(volume, queue.last));
      if (queue.add(chunks, this.nowMs)) this.arrivalMs = this.nowMs;
    }
  }

  /** Yields every chunk that is due. Returns the server's fault, if that is what stopped it. */
  private async *drain(volume: ChunkVolume, queue: ChunkQueue): AsyncGenerator<Uint8Array, unknown> {
    const { bucket } = this.store;
    const downloads = inOrder(queue.due(this.nowMs), PARALLEL_DOWNLOADS, ({ key }) =>
      bucket.read(key, MAX_RECORD_BYTES),
    );
    for await (const outcome of downloads) {
      this.poller.signal.throwIfAborted();
      if ('value' in outcome) {
        queue.take(outcome.item);
        this.reportHealth(volume);
        yield outcome.value;
      } else if (queue.isWorthRetrying(outcome.item, outcome.error, this.nowMs)) {
        return faultKindOf(outcome.error) === 'temporary' ? outcome.error : null;
      } else {
        queue.take(outcome.item);
        this.poller.notify('warning', `A chunk is lost: ${describeError(outcome.error)}.`);
      }
    }
    return null;
  }

  private reportHealth(volume: ChunkVolume): void {
    const isOld = this.nowMs - volume.timeMs > OLDEST_LIVE_VOLUME_MS;
    const isQuiet = this.quietMs >= STALLED_MS;
    const isArrivalPlausible = this.arrivalMs - volume.timeMs < OLDEST_LIVE_VOLUME_MS;
    const newestMs = isArrivalPlausible ? Math.max(this.arrivalMs, volume.timeMs) : volume.timeMs;
    this.poller.reportData(this.siteId, newestMs, isOld || isQuiet);
  }

  private waitForNextPoll(volume: ChunkVolume): Promise<void> {
    this.reportHealth(volume);
    return this.poller.wait(
      this.quietMs < QUIET_MS ? POLL_MS : this.quietMs < OUTAGE_MS ? QUIET_POLL_MS : OUTAGE_POLL_MS,
    );
  }
}

/** Follows a radar through the chunk bucket: one input for each volume, whose bytes arrive as it is scanned. */
export async function* liveInputs(request: LiveRequest, context: SourceContext, clock: Clock): AsyncGenerator<Input> {
  const url = parseFolderAddress(request.chunksUrl);
  const poller = new Poller(context, clock, url);
  yield* new LiveFeed(request.siteId, new ChunkFolders(new Bucket(url, poller), clock), poller).inputs();
}
