import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { SAME_THREAD_UNPACKER } from '../../../src/formats/level2/record';
import { writeLevel3 } from '../../../src/formats/level3/write/write';
import { fileSource } from '../../../src/sources/files/file-source';
import { fileInMemory } from '../../../src/sources/files/source-file';
import { feedGenerator } from '../../../src/index';
import { baseProduct } from '../../formats/level3/samples';
import { createHoldingGenerator } from '../../support/generate';
import { bzip2, digest, join, KTLX, makeVolume, START_MS } from '../../support/level2';

async function open(files, controller = new AbortController(), onProgress = () => {}) {
  const { generator, products } = createHoldingGenerator();
  const faults = [];
  const { signal } = controller;
  const inputs = fileSource(
    Object.entries(files).map(([path, bytes]) => (bytes.slice && bytes.path ? bytes : fileInMemory(path, bytes))),
  )({ signal, onProgress });
  await feedGenerator(inputs, {
    generator,
    signal,
    unpacker: SAME_THREAD_UNPACKER,
    onProblem: ({ kind, message, siteId }) => faults.push([kind, message, siteId ?? []].flat().join(': ')),
  });
  return { products: products(), faults };
}

function tar(files) {
  const blocks = Object.entries(files).flatMap(([name, bytes]) => {
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write('        0', 148);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return join([...blocks, Buffer.alloc(1024)]);
}

/** Valid .Z that compresses nothing: each group of eight 9-bit codes is seven bytes and a clear code. */
function unixCompress(bytes) {
  const codes = Array.from(bytes).flatMap((byte, at) => (at % 7 === 6 ? [byte, 256] : [byte]));
  const packed = new Uint8Array(Math.ceil((9 * codes.length) / 8));
  codes.forEach((code, index) => {
    const at = (9 * index) >> 3;
    packed[at] |= code << (index % 8);
    packed[at + 1] |= code >> (8 - (index % 8));
  });
  return join([Uint8Array.of(0x1f, 0x9d, 0x90), packed]);
}

const volume = makeVolume();
const chunks = volume.chunks();
const file = join(chunks);
const expected = digest((await open({ file })).products);
const chunkName = (index) => `20240507-210000-${String(index + 1).padStart(3, '0')}-${index === 0 ? 'S' : 'I'}`;
const shuffled = chunks.map((_, index) => (index * 5 + 3) % chunks.length);
const named = (nameOf, wrap = (bytes) => bytes) =>
  Object.fromEntries(shuffled.map((index, place) => [nameOf(index, place), wrap(chunks[index])]));
const text = (string) => new Uint8Array(Buffer.from(string));

describe('the same volume gives the same products as', () => {
  it.each([
    ['a misleading name', { 'KTLX notes (1) é.txt': file }],
    ['gzip', { a: gzipSync(file) }],
    ['gzip twice', { a: gzipSync(gzipSync(file)) }],
    ['two gzip members', { a: join([gzipSync(file.subarray(0, 3000)), gzipSync(file.subarray(3000))]) }],
    ['gzip padded with zeros', { a: join([gzipSync(file), Buffer.alloc(300)]) }],
    ['whole-file bzip2', { a: bzip2(volume.plain(), 1) }],
    ['Unix compress', { a: unixCompress(volume.plain()) }],
    ['Unix compress inside a tar', { a: tar({ 'x.Z': unixCompress(file) }) }],
    ['Unix compress around a tar', { a: unixCompress(tar({ x: file })) }],
    ['shuffled chunks', named(chunkName)],
    ['shuffled chunks, renamed', named((_, place) => `part${place}`)],
    ['gzipped chunks', named((index) => `${chunkName(index)}.gz`, gzipSync)],
    [
      'chunks with duplicates',
      { ...named(chunkName), [`${chunkName(0)} (1)`]: chunks[0], [`${chunkName(4)} (1)`]: chunks[4] },
    ],
    ['renamed chunks with duplicates', { ...named((_, place) => `part${place}`), again: chunks[0], more: chunks[4] }],
    [
      'a gzipped tar with model data',
      { a: gzipSync(tar({ 'x/TDAL_V08.gz': gzipSync(file), 'x/TDAL_V08_MDM': chunks[0] })) },
    ],
    [
      'a zip of chunks from a Mac',
      {
        a: zipSync({
          ...named((index) => `v/${chunkName(index)}`),
          '__MACOSX/v/._x': text('junk'),
          '.DS_Store': text('junk'),
        }),
      },
    ],
  ])('%s', async (_, files) => {
    const { products, faults } = await open(files);
    expect(faults).toEqual([]);
    expect(digest(products)).toBe(expected);
  });
});

describe('several things at once', () => {
  const composites = (products) =>
    products
      .filter(({ code }) => code === 37)
      .map(({ site, timeMs, incomplete }) => [site.id, timeMs - START_MS, incomplete]);

  it('two radars with their chunks renamed and mixed', async () => {
    const other = makeVolume({ site: KTLX, timeMs: START_MS + 7000 }).chunks();
    const { products, faults } = await open({
      ...named((_, place) => `a${place}`),
      ...Object.fromEntries(other.toReversed().map((chunk, index) => [`b${index}`, chunk])),
    });
    expect(composites(products)).toEqual([
      ['TDAL', 0, false],
      ['KTLX', 7000, false],
    ]);
    expect(faults).toEqual([]);
  });

  it('two volumes in one file', async () => {
    const { products } = await open({ both: join([file, ...makeVolume({ timeMs: START_MS + 360_000 }).chunks()]) });
    expect(composites(products)).toEqual([
      ['TDAL', 0, false],
      ['TDAL', 360_000, false],
    ]);
  });

  it('gzipped Level III beside Level II and a stray file', async () => {
    const { products, faults } = await open({
      stray: text('hello'),
      three: gzipSync(writeLevel3(baseProduct('V', 99))),
      file,
    });
    expect(new Set(products.map(({ site }) => site.id))).toEqual(new Set(['TDAL', 'KTLX']));
    expect(faults).toEqual(['error: stray: not radar data: it is a text file']);
  });
});

describe('what is not radar data is named', () => {
  const nested = (depth, wrap) => (depth === 0 ? file : wrap(nested(depth - 1, wrap)));
  const zipBomb = Buffer.from(zipSync({ a: text('small') }, { level: 0 }));
  zipBomb.writeUInt32LE(3e9, zipBomb.lastIndexOf('PK\x01\x02') + 24);

  it.each([
    [new Uint8Array(), 'the file is empty'],
    [gzipSync(''), 'the file is empty'],
    [text('<?xml version="1.0"?>\n<Error><Code>AccessDenied</Code></Error>'), 'XML error page (AccessDenied)'],
    [text('\uFEFF<!DOCTYPE html><title>404 Not Found</title>'), 'HTML page ("404 Not Found")'],
    [new Uint8Array([0x89, 0x50, 0x4e, 0x47, 1, 2]), 'a PNG picture'],
    [new Uint8Array(5000), 'neither Level II nor Level III'],
    [file.subarray(0, 10), 'no radial could be read'],
    [gzipSync(file).subarray(0, 20), 'gzip wrapping is truncated'],
    [zipSync({ file }).subarray(0, 900), 'zip archive is damaged or truncated'],
    [zipBomb, 'expands beyond the limit of 512 MB'],
    [nested(5, gzipSync), 'compressed more than 4 times'],
    [{ path: 'input', sizeBytes: 2 ** 30, slice: () => expect.unreachable() }, 'larger than the limit of 512 MB'],
  ])('case %#', async (input, cause) => {
    const { products, faults } = await open({ input });
    expect(products).toEqual([]);
    expect(faults).toEqual([expect.stringMatching(/^error: input: /)]);
    expect(faults[0]).toContain(cause);
  });

  it('archives nested too deep', async () => {
    expect((await open({ input: nested(5, (bytes) => zipSync({ inner: bytes })) })).faults).toEqual([
      expect.stringContaining('nested more than 4 deep'),
    ]);
  });
});

it('a truncated gzip gives its good part, and says what is missing', async () => {
  const packed = gzipSync(volume.plain());
  const { products, faults } = await open({ cut: packed.subarray(0, Math.floor(packed.length * 0.9)) });
  expect(products.find(({ code }) => code === 37).incomplete).toBe(true);
  expect(faults).toEqual([
    expect.stringContaining('gzip wrapping is truncated'),
    expect.stringContaining('breaks off in cut 4'),
  ]);
});

it('a flipped bit inside gzip is reported', async () => {
  const packed = gzipSync(volume.plain(), { level: 0 });
  packed[packed.length - 20] ^= 1;
  expect((await open({ packed })).faults).toEqual([expect.stringContaining('no matching checksum')]);
});

it('progress rises to 1, and cancelling keeps what was read', async () => {
  const files = { first: file, second: join(makeVolume({ timeMs: START_MS + 360_000 }).chunks()) };
  const fractions = [];
  await open(files, undefined, (fraction) => fractions.push(fraction));
  expect(fractions).toEqual([expect.closeTo(0.5, 1), 1]);

  const controller = new AbortController();
  const { products, faults } = await open(files, controller, () => controller.abort());
  expect(digest(products)).toBe(expected);
  expect(faults).toEqual([]);
});
