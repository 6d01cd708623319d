import { describeError } from '../../radar/errors';
import type { ScanEvent } from '../../radar/scan-event';
import { megabytes, type ByteStream } from '../bytes';
import { MAX_LOST_RECORDS, MAX_UNPACKED_BYTES } from '../limits';
import { UnknownSiteError, type SiteHints } from '../site-hints';
import { readMessages } from './messages';
import { SAME_THREAD_UNPACKER, type RecordUnpacker, type UnpackedRecord } from './record';
import { isRecord, Level2Splitter, type Piece } from './splitter';
import { VolumeAssembler } from './volume-assembler';
import { isRadialFrame, isVolumeHeader, readVolumeHeader } from './wire';

export interface DecodeOptions extends SiteHints {
  unpacker?: RecordUnpacker;
  /** Aborting ends the volume where it stands, as if the input had broken off. */
  signal?: AbortSignal;
}

/** An archive file, a start chunk, or a later chunk with no header, compressed or not. */
export const looksLikeLevel2 = (head: Uint8Array): boolean =>
  isVolumeHeader(head) || isRecord(head) || isRadialFrame(head, 0);

class Level2Decoder {
  readonly events: ScanEvent[] = [];
  readonly assembler: VolumeAssembler;
  private recordCount = 0;
  private lostCount = 0;
  private unpackedBytes = 0;
  private shortRadialCount = 0;
  private lostMomentCount = 0;
  private readonly badRadials = new Map<string, number>();
  /** The cause to report if no radial can be read. */
  firstDamage: string | null = null;

  constructor(private readonly options: DecodeOptions) {
    this.assembler = new VolumeAssembler(options, (event) => this.events.push(event));
  }

  async *read(pieces: Piece[]): AsyncGenerator<ScanEvent> {
    const { lookAhead, unpack } = this.options.unpacker ?? SAME_THREAD_UNPACKER;
    const records = pieces.flatMap((piece) => (piece.kind === 'record' ? [piece.bytes] : []));
    const inProgress: (UnpackedRecord | Promise<UnpackedRecord>)[] = [];
    let started = 0;
    for (const piece of pieces) {
      this.options.signal?.throwIfAborted();
      const hadRadials = this.assembler.radialCount > 0;
      if (piece.kind === 'record') {
        while (started < records.length && inProgress.length <= lookAhead) inProgress.push(unpack(records[started++]));
        this.readRecord(await inProgress.shift()!);
      } else this.readPlain(piece);
      // The first radials are shown at once; after that, a cut in progress only when the input pauses.
      if (!hadRadials) this.assembler.showProgress();
      yield* this.events.splice(0);
    }
  }

  reportDamage(message: string): void {
    this.firstDamage ??= message;
    this.events.push({ type: 'warning', message });
  }

  finish(): void {
    for (const [cause, count] of this.badRadials) {
      this.reportDamage(`${count} ${count === 1 ? 'radial was' : 'radials were'} left out for ${cause}`);
    }
    if (this.shortRadialCount > 0) {
      const radials = this.shortRadialCount === 1 ? '1 radial has' : `${this.shortRadialCount} radials have`;
      this.reportDamage(`${radials} a gate count that overruns the data; only the gates that are there were kept`);
    }
    if (this.lostMomentCount > 0)
      this.reportDamage(`damaged dual-polarisation data was left out of ${this.lostMomentCount} of the radials`);
    this.assembler.finish();
  }

  private readPlain(piece: Piece): void {
    if ('byteCount' in piece) {
      const skipped = `${piece.byteCount} unreadable bytes were skipped`;
      this.reportDamage(piece.kind === 'skipped' ? skipped : 'it is truncated in the middle of a message');
    } else if (piece.kind === 'header') this.assembler.addHeader(readVolumeHeader(piece.bytes));
    else this.readFrames(piece.bytes);
  }

  private readRecord({ bytes, error }: UnpackedRecord): void {
    this.recordCount++;
    if (error) this.reportDamage(`record ${this.recordCount} is lost: ${error}`);
    if (error && ++this.lostCount > MAX_LOST_RECORDS)
      throw new Error(`more than the limit of ${MAX_LOST_RECORDS} records are lost`);
    this.unpackedBytes += bytes.length;
    if (this.unpackedBytes > MAX_UNPACKED_BYTES)
      throw new Error(`it expands beyond the limit of ${megabytes(MAX_UNPACKED_BYTES)}`);
    this.readFrames(bytes);
  }

  private readFrames(bytes: Uint8Array): void {
    for (const message of readMessages(bytes)) {
      if (message.kind === 'radial' && message.hasMissingGates) this.shortRadialCount++;
      if (message.kind === 'radial' && message.hasLostMoment) this.lostMomentCount++;
      if (message.kind !== 'bad-radial') this.assembler.addMessage(message);
      else this.badRadials.set(message.cause, (this.badRadials.get(message.cause) ?? 0) + 1);
    }
  }
}

/**
 * Decodes Level II as it arrives. Damage becomes a warning and only the damaged radials are lost; an input that
 * yields no radial at all throws. Only how often a filling cut is shown depends on how the bytes were split.
 */
export async function* decodeLevel2(stream: ByteStream, options: DecodeOptions): AsyncGenerator<ScanEvent> {
  const splitter = new Level2Splitter();
  const decoder = new Level2Decoder(options);
  try {
    for await (const bytes of stream) {
      yield* decoder.read(splitter.push(bytes));
      decoder.assembler.showProgress();
      yield* decoder.events.splice(0);
    }
    yield* decoder.read(splitter.finish());
  } catch (error) {
    if (error instanceof UnknownSiteError && decoder.assembler.radialCount === 0) throw error;
    decoder.reportDamage(
      decoder.assembler.radialCount > 0 ? `reading stopped early: ${describeError(error)}` : describeError(error),
    );
  }
  decoder.finish();
  if (decoder.assembler.radialCount === 0) {
    throw new Error(
      decoder.firstDamage
        ? `no radial could be read: ${decoder.firstDamage}`
        : 'it holds Level II metadata but no radials',
    );
  }
  yield* decoder.events.splice(0);
}
