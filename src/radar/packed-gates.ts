// Most of a WSR-88D's gates are empty and most of its cuts are never drawn, so the page holds them packed.
import type { PolarField } from './polar-field';

const maskLength = (wordCount: number): number => Math.ceil(wordCount / 32);

/**
 * For sending to the page: `levels` becomes one bit for every four gates, and then the fours that are not all empty.
 * Null if that saves nothing.
 */
export function packField(field: PolarField): PolarField | null {
  const { levels } = field;
  if (levels.length % 4 !== 0 || levels.byteOffset % 4 !== 0) return null;
  const words = new Int32Array(levels.buffer, levels.byteOffset, levels.length / 4);
  let length = maskLength(words.length);
  const packed = new Int32Array(length + words.length);
  for (let index = 0; index < words.length; index++) {
    if (words[index] === 0) continue;
    packed[index >> 5] |= 1 << (index & 31);
    packed[length++] = words[index];
  }
  if (length >= words.length) return null;
  return { ...field, levels: new Uint8Array(packed.buffer.slice(0, 4 * length)), packedBytes: 4 * length };
}

function unpack(packed: Int32Array, gateCount: number): Uint8Array {
  const words = new Int32Array(gateCount / 4);
  let next = maskLength(words.length);
  for (let index = 0; index < words.length; index++)
    if (packed[index >> 5] & (1 << (index & 31))) words[index] = packed[next++];
  return new Uint8Array(words.buffer);
}

/** Makes a result of `packField` readable. Its gates are unpacked when read, and freed when nothing refers to them. */
export function openPackedField({ levels: bytes, ...field }: PolarField): PolarField {
  let unpacked: WeakRef<Uint8Array> | undefined;
  return {
    ...field,
    get levels(): Uint8Array {
      const known = unpacked?.deref();
      if (known) return known;
      const levels = unpack(new Int32Array(bytes.buffer), field.azimuthsDeg.length * field.gateCount);
      unpacked = new WeakRef(levels);
      return levels;
    },
  };
}
