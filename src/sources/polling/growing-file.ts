import { MAX_VOLUME_BYTES } from '../archive/downloaded-volume';
import { download, faultKindOf, HttpError, type Connection } from '../http';

/** Each read starts this far back, to see that the file still is the one that was read before. */
const OVERLAP_BYTES = 256;

/** Reads what has been added to a file on a web server. */
export class GrowingFile {
  /** False once the server has shown that it can only send the whole file. */
  hasRanges = true;
  private byteCount: number;
  private tail: Uint8Array;

  constructor(
    private readonly url: URL,
    private readonly connection: Connection,
    start: Uint8Array,
  ) {
    this.byteCount = start.length;
    this.tail = start.slice(-OVERLAP_BYTES);
  }

  /** The new bytes, which may be none. Null if the file was removed or rewritten. */
  async readMore(): Promise<Uint8Array | null> {
    const fromByte = this.byteCount - this.tail.length;
    const ranged = this.hasRanges ? await this.readRange(fromByte) : null;
    if (ranged) return ranged;
    try {
      const added = this.advance(
        (await download(this.url, this.connection, MAX_VOLUME_BYTES)).bytes.subarray(fromByte),
      );
      if (added) this.hasRanges = false;
      return added;
    } catch (error) {
      if (faultKindOf(error) === 'missing') return null;
      throw error;
    }
  }

  private async readRange(fromByte: number): Promise<Uint8Array | null> {
    try {
      const { bytes, isPartial } = await download(this.url, this.connection, MAX_VOLUME_BYTES - fromByte, fromByte);
      this.hasRanges = isPartial;
      return this.advance(isPartial ? bytes : bytes.subarray(fromByte));
    } catch (error) {
      // Older browsers send a CORS preflight for a range, which some servers refuse. The whole file is then read.
      if (error instanceof HttpError && error.retryAfterMs === 0) return null;
      throw error;
    }
  }

  private advance(fromTail: Uint8Array): Uint8Array | null {
    if (!this.tail.every((byte, at) => byte === fromTail[at])) return null;
    const added = fromTail.subarray(this.tail.length);
    this.byteCount += added.length;
    this.tail = fromTail.slice(-OVERLAP_BYTES);
    return added;
  }
}
