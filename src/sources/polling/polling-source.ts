import { collectBytes } from '../../formats/bytes';
import { unwrap } from '../../formats/containers/unwrap';
import { looksLikeLevel2 } from '../../formats/level2/decode';
import { describeError } from '../../radar/errors';
import { feedIdsOf, type PollingRequest } from '../../radar/source-request';
import { MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import { inputsOfDownload, MAX_VOLUME_BYTES } from '../archive/downloaded-volume';
import { download, faultKindOf, parseFolderAddress } from '../http';
import { withRetries } from '../http-batch';
import { describeTime, type Clock } from '../http-clock';
import { Poller, untilAborted } from '../http-poller';
import type { Input, SourceContext } from '../source';
import { readDirList, type ListedFile } from './directory';
import { GrowingFile } from './growing-file';

const POLL_MS = 10_000;
/** The newest file and a few before it: at the start, and after an outage. */
const MAX_BACKLOG_FILES = 6;
const MAX_BACKLOG_MS = MS_PER_HOUR;
/** A file that has not grown for this long is taken as ended, so that its last products are made. */
const SETTLED_MS = 2 * MS_PER_MINUTE;
/** Where files appear only once whole, the newest is two ten-minute volumes old just before the next appears. */
const OLDEST_LIVE_FILE_MS = 22 * MS_PER_MINUTE;
const STALLED_MS = 12 * MS_PER_MINUTE;
/** A file cannot be recognised until it holds a volume header and a record's signature. */
const MIN_FILE_BYTES = 64;

/** A compressed file that is still being written cannot be unwrapped to its end. */
async function isWhole(bytes: Uint8Array): Promise<boolean> {
  try {
    return (await collectBytes((await unwrap([bytes])).stream, MAX_VOLUME_BYTES)).length >= MIN_FILE_BYTES;
  } catch {
    return false;
  }
}

class DirectoryFollower {
  private folderUrl: URL;
  private files: ListedFile[] = [];
  /** The listed size of each file when it was last read or passed over. */
  private readonly doneSizes = new Map<string, string>();
  /** Newest files that could not be read yet, and when that was first found. */
  private readonly unready = new Map<string, number>();
  private arrivalMs: number;
  private wasListShort = false;

  constructor(
    private readonly siteId: string,
    private readonly rootUrl: URL,
    private readonly poller: Poller,
    private readonly context: SourceContext,
  ) {
    this.folderUrl = rootUrl;
    this.arrivalMs = poller.clock.now();
  }

  async *inputs(): AsyncGenerator<Input> {
    await this.poller.retryUntilDone(() => this.findFolder());
    for (;;) {
      const file = this.nextFile();
      const isDone = file !== undefined && (yield* this.read(file));
      if (!isDone) await this.poll();
    }
  }

  /** A renamed radar may have a folder under either name, or under both. */
  private async findFolder(): Promise<void> {
    const faults: unknown[] = [];
    const found: { url: URL; files: ListedFile[] }[] = [];
    for (const feedId of feedIdsOf(this.siteId)) {
      const url = new URL(`${feedId}/`, this.rootUrl);
      await readDirList(url, this.poller).then(
        (files) => found.push({ url, files }),
        (error: unknown) => faults.push(error),
      );
    }
    const [best] = found.sort((a, b) => (b.files.at(-1)?.timeMs ?? 0) - (a.files.at(-1)?.timeMs ?? 0));
    if (!best) throw faults.find((fault) => faultKindOf(fault) === 'temporary') ?? faults[0];
    this.folderUrl = best.url;
    this.setFiles(best.files);
  }

  private setFiles(files: readonly ListedFile[]): void {
    // A file dated in the future would stay the newest for ever. If all are, it is our clock that is wrong.
    const plausible = files.filter(({ timeMs }) => (timeMs ?? 0) <= this.poller.clock.now() + MS_PER_HOUR);
    const listed = plausible.length > 0 ? plausible : files;
    // A list that has lost its newest file may have been read while it was rewritten, so wait for the next poll.
    const before = this.files.at(-1);
    const beforeIndex = listed.findIndex(({ name }) => name === before?.name);
    this.wasListShort = before !== undefined && beforeIndex < 0 && !this.wasListShort;
    if (this.wasListShort) return;

    const oldestMs = (listed.at(-1)?.timeMs ?? 0) - MAX_BACKLOG_MS;
    const recent = listed.slice(-MAX_BACKLOG_FILES).filter(({ timeMs }) => (timeMs ?? 0) >= oldestMs);
    const first = recent.at(0);
    if (before && first?.timeMs && beforeIndex < listed.indexOf(first) - 1) {
      this.poller.notify(
        'warning',
        `Jumped to the newest files of ${this.siteId}, from ${describeTime(first.timeMs)}.`,
      );
    }
    this.files = recent;
    for (const names of [this.doneSizes, this.unready]) {
      for (const name of [...names.keys()].slice(0, -10 * MAX_BACKLOG_FILES)) names.delete(name);
    }
  }

  private async poll(): Promise<void> {
    this.reportHealth();
    await this.poller.wait(POLL_MS);
    this.setFiles(await this.poller.retryUntilDone(() => readDirList(this.folderUrl, this.poller)));
  }

  private reportHealth(): void {
    const nowMs = this.poller.clock.now();
    const newest = this.files.findLast(({ name }) => this.doneSizes.has(name));
    const newestMs = newest ? (newest.timeMs ?? this.arrivalMs) : null;
    const isOld = nowMs - (newestMs ?? 0) > OLDEST_LIVE_FILE_MS;
    this.poller.reportData(this.siteId, newestMs, isOld || nowMs - this.arrivalMs > STALLED_MS);
  }

  private nextFile(): ListedFile | undefined {
    return this.files.find(({ name, size }) => this.doneSizes.get(name) !== size);
  }

  private isNewest(name: string): boolean {
    return this.files.at(-1)?.name === name;
  }

  /** The newest file may be listed before it is there or whole. */
  private mayYetBeReady({ name, size }: ListedFile): boolean {
    const key = `${size} ${name}`;
    if (!this.unready.has(key)) this.unready.set(key, this.poller.clock.now());
    return this.isNewest(name) && this.poller.clock.now() - this.unready.get(key)! < SETTLED_MS;
  }

  /** Returns false if the file is to be tried again after the next poll. */
  private async *read(file: ListedFile): AsyncGenerator<Input, boolean> {
    const url = new URL(encodeURIComponent(file.name), this.folderUrl);
    const name = `${this.siteId}/${file.name}`;
    let bytes: Uint8Array;
    try {
      ({ bytes } = await withRetries(this.poller, () => download(url, this.poller, MAX_VOLUME_BYTES)));
    } catch (error) {
      return await this.handleFailedDownload(file, error);
    }
    const mayGrow = this.isNewest(file.name) && bytes.length >= MIN_FILE_BYTES && looksLikeLevel2(bytes);
    if (!mayGrow && this.isNewest(file.name) && !(await isWhole(bytes)) && this.mayYetBeReady(file)) return false;
    this.doneSizes.set(file.name, file.size);
    this.arrivalMs = this.poller.clock.now();
    if (mayGrow) yield { kind: 'level2', name, bytes: untilAborted(this.poller.signal, this.follow(file, url, bytes)) };
    else yield* inputsOfDownload(name, bytes, this.context);
    return true;
  }

  private async handleFailedDownload(file: ListedFile, error: unknown): Promise<boolean> {
    this.poller.signal.throwIfAborted();
    if (faultKindOf(error) === 'temporary') {
      await this.poller.backOff(error);
      this.setFiles(await this.poller.retryUntilDone(() => readDirList(this.folderUrl, this.poller)));
      // The list loaded and the file did not. Retry it once, and again for as long as it is the newest.
      const isFirstFault = !this.unready.has(`${file.size} ${file.name}`);
      this.mayYetBeReady(file);
      if (isFirstFault || this.isNewest(file.name)) return true;
    } else if (faultKindOf(error) === 'missing' && this.mayYetBeReady(file)) return false;
    this.poller.notify('warning', `A listed file was left out: ${describeError(error)}.`);
    this.doneSizes.set(file.name, file.size);
    return true;
  }

  /** One stream for as long as the file grows, so that nothing is decoded twice. */
  private async *follow({ name }: ListedFile, url: URL, start: Uint8Array): AsyncGenerator<Uint8Array> {
    const file = new GrowingFile(url, this.poller, start);
    yield start;
    while (this.isNewest(name) && this.poller.clock.now() - this.arrivalMs < SETTLED_MS) {
      await this.poll();
      const size = this.files.find((listed) => listed.name === name)?.size ?? '';
      // The listed size can be out of date, so the file itself is checked if the server supports ranges.
      if (!file.hasRanges && this.isNewest(name) && size === this.doneSizes.get(name)) continue;
      const added = await withRetries(this.poller, () => file.readMore()).catch(() => null);
      if (added === null) {
        this.doneSizes.delete(name);
        return;
      }
      this.doneSizes.set(name, size);
      if (added.length === 0) continue;
      this.arrivalMs = this.poller.clock.now();
      yield added;
    }
  }
}

/** Follows a radar's folder in a polling directory, from a few files back. */
export async function* pollingInputs(
  request: PollingRequest,
  context: SourceContext,
  clock: Clock,
): AsyncGenerator<Input> {
  const rootUrl = parseFolderAddress(request.rootUrl);
  yield* new DirectoryFollower(request.siteId, rootUrl, new Poller(context, clock, rootUrl), context).inputs();
}
