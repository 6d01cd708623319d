import { describeError } from '../../radar/errors';
import { collectBytes, joinBytes, megabytes, peekBytes, viewOf, type ByteStream, type PeekedStream } from '../bytes';
import { bzip2Blocks, isBzip2 } from '../bzip2/decompress';
import { MAX_FILE_BYTES, MAX_WRAPPING_DEPTH } from '../limits';
import { isUnixCompress, uncompress } from './unix-compress';

/** Enough to tell every format apart: tar's signature ends at byte 262. */
const HEAD_BYTES = 512;
/** Deflate expands at most a thousandfold, so this bounds what one step can allocate. */
const INFLATE_STEP_BYTES = 32 * 1024;
/** Inflated bytes are passed on in pieces of about this size, after a first small one for a quick start. */
const PIECE_BYTES = 2 * 2 ** 20;
const TRAILER_SEARCH_BYTES = 1024;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  return crc;
});

/** Continues the CRC-32 of gzip and zip; start from 0. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  let crc = ~previous;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 255];
  return ~crc;
}

interface Member {
  crc: number;
  byteCount: number;
}

/** Tape and disk copies pad their files, so the trailer need not be last. */
function holdsTrailer(tail: Uint8Array, { crc, byteCount }: Member): boolean {
  const view = viewOf(tail);
  for (let at = tail.length - 8; at >= 0; at--) {
    if (view.getInt32(at, true) === crc && view.getUint32(at + 4, true) === byteCount) return true;
  }
  return false;
}

const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;

async function* gunzip(stream: ByteStream): AsyncGenerator<Uint8Array> {
  // Loaded only when wanted: building its tables shows in the time of a short run.
  const { Gunzip } = await import('fflate');
  const parts: Uint8Array[] = [];
  const members: Member[] = [{ crc: 0, byteCount: 0 }];
  let [totalBytes, givenBytes] = [0, 0];
  let tail: Uint8Array = new Uint8Array();
  const inflater = new Gunzip((part) => {
    parts.push(part);
    totalBytes += part.length;
    // fflate does not verify checksums, and damaged data would be shown as weather.
    members[0] = { crc: crc32(part, members[0].crc), byteCount: members[0].byteCount + part.length };
  });
  inflater.onmember = (): void => {
    if (members[0].byteCount > 0) members.splice(0, 2, { crc: 0, byteCount: 0 }, members[0]);
  };
  const take = (): Uint8Array[] => {
    givenBytes = totalBytes;
    return parts.length > 0 ? [joinBytes(parts.splice(0))] : [];
  };

  let failure: string | null = null;
  for await (const bytes of stream) {
    tail = joinBytes([tail, bytes.subarray(-TRAILER_SEARCH_BYTES)]).subarray(-TRAILER_SEARCH_BYTES);
    for (let at = 0; at < bytes.length && failure === null; at += INFLATE_STEP_BYTES) {
      try {
        inflater.push(bytes.subarray(at, at + INFLATE_STEP_BYTES));
      } catch (error) {
        failure = describeError(error);
      }
      if (totalBytes > MAX_FILE_BYTES) throw new Error(`it expands beyond the limit of ${megabytes(MAX_FILE_BYTES)}`);
      if (totalBytes - givenBytes >= Math.min(PIECE_BYTES, Math.max(HEAD_BYTES, 4 * givenBytes))) yield* take();
    }
    yield* take();
  }
  // Padding after the last member looks like the start of another.
  const lastMember = members.find((member) => member.byteCount > 0) ?? members[0];
  if (holdsTrailer(tail, lastMember) && (totalBytes > 0 || failure === null)) return;
  throw new Error(
    `its gzip wrapping is ${failure === null ? 'truncated or damaged (no matching checksum)' : `damaged (${failure})`}`,
  );
}

async function* bunzip(stream: ByteStream): AsyncGenerator<Uint8Array> {
  yield* bzip2Blocks(await collectBytes(stream, MAX_FILE_BYTES), MAX_FILE_BYTES);
}

async function* expandUnixCompress(stream: ByteStream): AsyncGenerator<Uint8Array> {
  yield* uncompress(await collectBytes(stream, MAX_FILE_BYTES), MAX_FILE_BYTES);
}

function decompressorFor(head: Uint8Array): ((stream: ByteStream) => ByteStream) | null {
  if (isGzip(head)) return gunzip;
  if (isBzip2(head)) return bunzip;
  return isUnixCompress(head) ? expandUnixCompress : null;
}

/** Removes whole-file gzip, bzip2 and Unix compress, and gives the first bytes of what is inside. */
export async function unwrap(stream: ByteStream): Promise<PeekedStream> {
  let peeked = await peekBytes(stream, HEAD_BYTES);
  for (let depth = 0, decompress; (decompress = decompressorFor(peeked.head)); depth++) {
    if (depth === MAX_WRAPPING_DEPTH) throw new Error(`it is compressed more than ${MAX_WRAPPING_DEPTH} times over`);
    peeked = await peekBytes(decompress(peeked.stream), HEAD_BYTES);
  }
  return peeked;
}
