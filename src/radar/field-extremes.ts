import type { PolarField } from './polar-field';

/** Most gates are empty, and four at a time are passed over at once. */
function markWords(words: Int32Array, isPresent: Uint8Array): void {
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === 0) continue;
    isPresent[word & 255] = isPresent[(word >> 8) & 255] = isPresent[(word >> 16) & 255] = isPresent[word >>> 24] = 1;
  }
}

export function fieldExtremes({ levels, values }: PolarField): { min: number | null; max: number | null } {
  const isPresent = new Uint8Array(256);
  const wordCount = levels.byteOffset % 4 === 0 ? levels.length >> 2 : 0;
  if (wordCount > 0) markWords(new Int32Array(levels.buffer, levels.byteOffset, wordCount), isPresent);
  for (const level of levels.subarray(4 * wordCount)) isPresent[level] = 1;
  const found = values.filter((value, level) => isPresent[level] && !Number.isNaN(value));
  return found.length === 0 ? { min: null, max: null } : { min: Math.min(...found), max: Math.max(...found) };
}
