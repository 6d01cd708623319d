import { joinBytes, viewOf } from '../bytes';
import { isBzip2 } from '../bzip2/decompress';
import { MAX_RECORD_BYTES } from '../limits';
import {
  CONTROL_WORD_BYTES,
  frameBytesAt,
  isPlausibleFrame,
  isRadialFrame,
  isVolumeHeader,
  MESSAGE_BODY_OFFSET,
  VOLUME_HEADER_BYTES,
} from './wire';

/** `messages` holds whole uncompressed frames; `skipped` counts bytes that were none of the others. */
export type Piece =
  { kind: 'header' | 'record' | 'messages'; bytes: Uint8Array } | { kind: 'skipped' | 'cut-off'; byteCount: number };

const SIGNATURE_BYTES = 10;

export const isRecord = (bytes: Uint8Array, at = 0): boolean => isBzip2(bytes, at + CONTROL_WORD_BYTES);

/** A record that lost bytes is shorter than it declares, so the next record's signature ends it early. */
function recordEnd(bytes: Uint8Array, start: number, declaredEnd: number): number {
  const body = bytes.subarray(0, declaredEnd);
  const from = start + 2 * CONTROL_WORD_BYTES + SIGNATURE_BYTES;
  for (let at = body.indexOf(0x42, from); at >= 0; at = body.indexOf(0x42, at + 1)) {
    if (isBzip2(body, at)) return at - CONTROL_WORD_BYTES;
  }
  return declaredEnd;
}

/** Cuts a Level II byte stream, however it was split, into headers, bzip2 records and runs of plain messages. */
export class Level2Splitter {
  private waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  private neededBytes = 0;
  private skippedBytes = 0;
  /** After a bzip2 record, whatever is not a record or a header is damage, however much it resembles a message. */
  private isCompressed = false;

  push(bytes: Uint8Array): Piece[] {
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    return this.waitingBytes < this.neededBytes ? [] : this.split(false);
  }

  finish(): Piece[] {
    const pieces = this.split(true);
    if (this.skippedBytes > 0) pieces.push({ kind: 'skipped', byteCount: this.skippedBytes + this.waitingBytes });
    else if (this.waiting[0].some((byte) => byte !== 0)) pieces.push({ kind: 'cut-off', byteCount: this.waitingBytes });
    return pieces;
  }

  private kindAt(bytes: Uint8Array, at: number): 'header' | 'record' | 'messages' | null {
    if (isVolumeHeader(bytes, at)) return 'header';
    if (isRecord(bytes, at)) return 'record';
    if (this.isCompressed) return null;
    const isFrame = this.skippedBytes > 0 ? isRadialFrame(bytes, at) : isPlausibleFrame(bytes, at);
    return isFrame && frameBytesAt(bytes, at) <= MAX_RECORD_BYTES ? 'messages' : null;
  }

  private split(isLast: boolean): Piece[] {
    const bytes = joinBytes(this.waiting);
    const pieces: Piece[] = [];
    let at = 0;
    let runStart = 0;
    const endRun = (): void => {
      if (at > runStart) pieces.push({ kind: 'messages', bytes: bytes.subarray(runStart, at) });
    };
    this.neededBytes = MESSAGE_BODY_OFFSET;

    while (bytes.length - at >= (isLast ? VOLUME_HEADER_BYTES : MESSAGE_BODY_OFFSET)) {
      const kind = this.kindAt(bytes, at);
      if (kind === null) {
        endRun();
        this.skippedBytes++;
        runStart = ++at;
        continue;
      }
      if (this.skippedBytes > 0) pieces.push({ kind: 'skipped', byteCount: this.skippedBytes });
      this.skippedBytes = 0;

      let end = at + (kind === 'header' ? VOLUME_HEADER_BYTES : frameBytesAt(bytes, at));
      if (kind === 'record') {
        // The last record of a volume has its size negated.
        const size = Math.abs(viewOf(bytes).getInt32(at));
        end = at + CONTROL_WORD_BYTES + (size < SIGNATURE_BYTES || size > MAX_RECORD_BYTES ? MAX_RECORD_BYTES : size);
        if (isLast || end <= bytes.length) end = recordEnd(bytes, at, Math.min(end, bytes.length));
      }
      if (end > bytes.length) {
        this.neededBytes = end - at;
        break;
      }
      if (kind !== 'messages') {
        endRun();
        pieces.push({ kind, bytes: bytes.subarray(kind === 'record' ? at + CONTROL_WORD_BYTES : at, end) });
        this.isCompressed = kind === 'record';
        runStart = end;
      }
      at = end;
    }

    endRun();
    this.waiting = [bytes.subarray(at)];
    this.waitingBytes = bytes.length - at;
    return pieces;
  }
}
