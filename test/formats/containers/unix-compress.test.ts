import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { uncompress } from '../../../src/formats/containers/unix-compress';

const series = (length, item) => Array.from({ length }, (_, index) => item(index)).join('');
const TEXT =
  series(5000, (index) => `${index % 50} `) + 'A'.repeat(9000) + series(30_000, (index) => 'xyz'[(index ** 2 % 7) % 3]);
/** TEXT through `compress -b 10`. Its codes widen, and its table fills and is cleared. */
const PACKED = readFileSync(new URL('numbers.Z', import.meta.url));
const unpack = (bytes, maxBytes = 2 ** 20) => Buffer.concat([...uncompress(bytes, maxBytes)]).toString('latin1');

it('unpacks what Unix compress packed', () => expect(unpack(PACKED)).toBe(TEXT));

it('gives the start of a truncated file', () => {
  const start = unpack(PACKED.subarray(0, 700));
  expect(start.length).toBeGreaterThan(700);
  expect(TEXT.startsWith(start)).toBe(true);
});

it('refuses impossible codes and widths, and keeps to its limit', () => {
  expect(() => unpack(Uint8Array.of(0x1f, 0x9d, 0x90, 0x41, 0xfe, 0xff))).toThrow('damaged (impossible code)');
  expect(() => unpack(Uint8Array.of(0x1f, 0x9d, 0x9f, 0x41, 0))).toThrow('unsupported code width');
  expect(() => unpack(PACKED, 20_000)).toThrow('expands beyond the limit');
});
