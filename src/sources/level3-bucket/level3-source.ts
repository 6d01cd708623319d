import { describeError } from '../../radar/errors';
import type { Level3Request } from '../../radar/source-request';
import { MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import { inputsOfDownload } from '../archive/downloaded-volume';
import { faultKindOf, parseFolderAddress, type Connection } from '../http';
import { allOf, downloadEach, unreadable, withRetries, type Outcome } from '../http-batch';
import { describeTime, timeInName, type Clock } from '../http-clock';
import { Poller } from '../http-poller';
import { Bucket } from '../s3/bucket';
import { checkSpan, datesOf } from '../s3/span';
import type { Input, SourceContext } from '../source';
import { productStreamsOf, type ProductStream } from './product-streams';

interface StoredProduct {
  key: string;
  stream: ProductStream;
  timeMs: number;
}

const MAX_PRODUCT_BYTES = 16 * 2 ** 20;
const PARALLEL_REQUESTS = 6;
const POLL_MS = 30_000;
/** Products that the radar has not been sending are looked for only once in this many polls. */
const ABSENT_POLL_ROUNDS = 10;
/** A key holds its volume's start time, and can be stored well after keys with later times. */
const LATENESS_MS = 20 * MS_PER_MINUTE;
const LONGEST_CATCH_UP_MS = MS_PER_HOUR;
const STALLED_MS = 15 * MS_PER_MINUTE;

const byTime = (a: StoredProduct, b: StoredProduct): number => a.timeMs - b.timeMs;

/** Without a date, the listing runs on to the newest key. */
async function listProducts(
  bucket: Bucket,
  stream: ProductStream,
  fromMs: number,
  date = '',
): Promise<StoredProduct[]> {
  const minute = new Date(fromMs).toISOString().slice(0, 16).replace(/\D/g, '_');
  const { objects } = await bucket.list(stream.prefix + date.replaceAll('-', '_'), {
    startAfter: stream.prefix + minute,
  });
  return objects.flatMap(({ key }) => {
    const timeMs = timeInName(key.slice(stream.prefix.length));
    return timeMs !== null && timeMs >= fromMs ? [{ key, stream, timeMs }] : [];
  });
}

function downloadProducts(
  products: readonly StoredProduct[],
  bucket: Bucket,
  connection: Connection,
): AsyncGenerator<Outcome<StoredProduct, Uint8Array>> {
  return downloadEach(products.toSorted(byTime), PARALLEL_REQUESTS, connection, ({ key }) =>
    bucket.read(key, MAX_PRODUCT_BYTES),
  );
}

async function* pastInputs(
  { siteId, level3Url, fromMs }: Level3Request,
  toMs: number,
  context: SourceContext,
  clock: Clock,
): AsyncGenerator<Input> {
  checkSpan(fromMs, toMs);
  const connection = { signal: context.signal, clock };
  const bucket = new Bucket(parseFolderAddress(level3Url), connection);
  context.onProgress(0);
  const searches = productStreamsOf(siteId).flatMap((stream) =>
    datesOf(fromMs, toMs).map((date) => ({ stream, date })),
  );
  const listings = await allOf(searches, PARALLEL_REQUESTS, ({ stream, date }) =>
    withRetries(connection, () => listProducts(bucket, stream, fromMs, date)),
  );
  const products = listings.flat().filter(({ timeMs }) => timeMs <= toMs);
  if (products.length === 0) {
    const span = `from ${describeTime(fromMs)} to ${describeTime(toMs)}`;
    throw new Error(`${bucket.url.href} has no Level III product of ${siteId} ${span}`);
  }
  let doneCount = 0;
  for await (const outcome of downloadProducts(products, bucket, connection)) {
    if ('value' in outcome) yield* inputsOfDownload(outcome.item.key, outcome.value, context);
    else yield unreadable(outcome.item.key, outcome.error);
    context.onProgress(++doneCount / products.length);
  }
}

class Level3Follower {
  private readonly streams: ProductStream[];
  private readonly present = new Set<ProductStream>();
  /** The times of the keys that have been read, and of those whose failure has been reported. */
  private readonly read = new Map<string, number>();
  private readonly failed = new Map<string, number>();
  private newestMs: number | null = null;
  private sinceMs: number;

  constructor(
    private readonly request: Level3Request,
    private readonly bucket: Bucket,
    private readonly poller: Poller,
    private readonly context: SourceContext,
  ) {
    this.streams = productStreamsOf(request.siteId);
    this.sinceMs = request.fromMs;
  }

  async *inputs(): AsyncGenerator<Input> {
    for (let round = 0; ; round++) {
      const fresh = await this.poller.retryUntilDone(() => this.listFresh(round));
      const fault = yield* this.download(fresh);
      if (fresh.length > 0) yield { kind: 'pause' };
      if (fault) await this.poller.backOff(fault);
      else {
        const isStalled = this.poller.clock.now() - (this.newestMs ?? 0) > STALLED_MS;
        this.poller.reportData(this.request.siteId, this.newestMs, isStalled);
        this.moveWindow((this.newestMs ?? 0) - LATENESS_MS);
        await this.poller.wait(POLL_MS);
      }
    }
  }

  private async listFresh(round: number): Promise<StoredProduct[]> {
    const nowMs = this.poller.clock.now();
    if (round > 0) this.moveWindow(nowMs - LONGEST_CATCH_UP_MS);
    const wantsAll = round % ABSENT_POLL_ROUNDS === 0;
    const streams = this.streams.filter((stream) => wantsAll || stream.isUrgent || this.present.has(stream));
    const listings = await allOf(streams, PARALLEL_REQUESTS, (stream) =>
      listProducts(this.bucket, stream, this.sinceMs),
    );
    const products = listings.flat().filter(({ timeMs }) => timeMs <= nowMs + MS_PER_HOUR);
    // A product that was absent is back, and others may be too.
    const isBack = !wantsAll && products.some(({ stream }) => !this.present.has(stream));
    if (isBack) return this.listFresh(ABSENT_POLL_ROUNDS);
    this.present.clear();
    for (const { stream } of products) this.present.add(stream);
    return products.filter(({ key }) => !this.read.has(key));
  }

  /** A product that fails is tried again at the next poll. Returns the fault if the server keeps failing. */
  private async *download(products: readonly StoredProduct[]): AsyncGenerator<Input, unknown> {
    try {
      for await (const outcome of downloadProducts(products, this.bucket, this.poller)) {
        const { key, timeMs, stream } = outcome.item;
        if ('value' in outcome) {
          this.read.set(key, timeMs);
          if (!stream.isStatus) this.newestMs = Math.max(this.newestMs ?? 0, timeMs);
          yield* inputsOfDownload(key, outcome.value, this.context);
          continue;
        }
        if (!this.failed.has(key)) this.poller.notify('warning', `${describeError(outcome.error)}.`);
        this.failed.set(key, timeMs);
        if (faultKindOf(outcome.error) === 'permanent') this.read.set(key, timeMs);
      }
      return null;
    } catch (error) {
      return error;
    }
  }

  private moveWindow(sinceMs: number): void {
    this.sinceMs = Math.max(this.sinceMs, Math.min(sinceMs, this.poller.clock.now() - LATENESS_MS));
    for (const times of [this.read, this.failed]) {
      for (const [key, timeMs] of times) if (timeMs < this.sinceMs) times.delete(key);
    }
  }
}

/** A radar's operational products, oldest first, for a span of time or from a time onwards. */
export async function* level3Inputs(
  request: Level3Request,
  context: SourceContext,
  clock: Clock,
): AsyncGenerator<Input> {
  if (request.toMs !== null) return yield* pastInputs(request, request.toMs, context, clock);
  checkSpan(request.fromMs, Math.max(request.fromMs, clock.now()));
  const url = parseFolderAddress(request.level3Url);
  const poller = new Poller(context, clock, url);
  yield* new Level3Follower(request, new Bucket(url, poller), poller, context).inputs();
}
