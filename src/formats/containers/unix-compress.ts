// Unix `compress` (.Z), which NCEI's old archive used: LZW with codes that grow from 9 bits to at most 16.
import { megabytes } from '../bytes';

const HEADER_BYTES = 3;
/** In the third byte: the widest code, and whether code 256 clears the table. */
const WIDEST_CODE_MASK = 0x1f;
const BLOCK_MODE_FLAG = 0x80;
const CLEAR_CODE = 256;
const FIRST_CODE_BITS = 9;
const MAX_CODE_BITS = 16;
/** No code stands for more bytes than the table has entries. */
const TABLE_SIZE = 2 ** MAX_CODE_BITS;
const PIECE_BYTES = 256 * 1024;

export const isUnixCompress = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x9d;

const damaged = (cause: string): Error => new Error(`its Unix compress (.Z) wrapping is damaged (${cause})`);

/** The unpacked bytes, in pieces. The format has no checksum or end mark: only an impossible code shows damage. */
export function* uncompress(bytes: Uint8Array, maxBytes: number): Generator<Uint8Array> {
  const widestBits = bytes[2] & WIDEST_CODE_MASK;
  // Versions of compress disagree on how to write a widest code of 9 bits, so that is refused too.
  if (widestBits <= FIRST_CODE_BITS || widestBits > MAX_CODE_BITS) throw damaged('unsupported code width');
  const isBlockMode = (bytes[2] & BLOCK_MODE_FLAG) !== 0;
  const firstFreeCode = isBlockMode ? CLEAR_CODE + 1 : CLEAR_CODE;

  // Each code stands for the string of an earlier code, its prefix, and one more byte.
  const prefixes = new Uint16Array(TABLE_SIZE);
  const lastBytes = Uint8Array.from(prefixes, (_, code) => code);
  const firstBytes = lastBytes.slice();
  const lengths = new Uint16Array(TABLE_SIZE).fill(1);
  const output = new Uint8Array(PIECE_BYTES + TABLE_SIZE);
  let [filled, totalBytes] = [0, 0];
  let [codeBits, freeCode, previous] = [FIRST_CODE_BITS, firstFreeCode, -1];
  let [bit, widthStartBit] = [8 * HEADER_BYTES, 8 * HEADER_BYTES];

  /** Codes are written in groups of eight, and a change of width skips the rest of the group. */
  function changeWidth(bits: number): void {
    const groupBits = 8 * codeBits;
    bit = widthStartBit += Math.ceil((bit - widthStartBit) / groupBits) * groupBits;
    codeBits = bits;
  }

  while (bit + codeBits <= 8 * bytes.length) {
    const at = Math.floor(bit / 8);
    const code = ((bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (bit % 8)) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (isBlockMode && code === CLEAR_CODE) {
      changeWidth(FIRST_CODE_BITS);
      [freeCode, previous] = [firstFreeCode, -1];
      continue;
    }
    if (code > (previous < 0 ? 255 : freeCode)) {
      yield output.slice(0, filled);
      throw damaged('impossible code');
    }
    if (previous >= 0 && freeCode < 1 << widestBits) {
      prefixes[freeCode] = previous;
      lengths[freeCode] = lengths[previous] + 1;
      // In this order, because `code` can be the entry that is being made.
      firstBytes[freeCode] = firstBytes[previous];
      lastBytes[freeCode++] = firstBytes[code];
      if (freeCode === 1 << codeBits && codeBits < widestBits) changeWidth(codeBits + 1);
    }
    for (let to = filled + lengths[code], link = code; to > filled; link = prefixes[link])
      output[--to] = lastBytes[link];
    filled += lengths[code];
    totalBytes += lengths[code];
    previous = code;
    if (totalBytes > maxBytes) throw new Error(`it expands beyond the limit of ${megabytes(maxBytes)}`);
    if (filled < PIECE_BYTES) continue;
    yield output.slice(0, filled);
    filled = 0;
  }
  yield output.slice(0, filled);
}
