import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { looksLikeLevel3, readLevel3 } from '../../../src/formats/level3/read';
import { writeLevel3 } from '../../../src/formats/level3/write/write';
import { baseProduct, SAMPLES, TDWR, TIME_MS } from './samples';

const HEADING_BYTES = 30;
const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1'))));
const framed = (...parts) => join('\x01\r\r\n123 \r\r\n', ...parts, '\r\r\n\x03');
const read = (bytes, name = 'unnamed') => readLevel3(bytes, name);
const outcomes = (bytes) => read(bytes).map(({ product, error }) => product?.abbreviation ?? error);

/** A message under a real radar's source ID, with some halfwords changed. */
function foreign(product, halfwords = {}) {
  const bytes = writeLevel3(product);
  for (const [number, value] of Object.entries({ 7: 1, ...halfwords })) {
    new DataView(bytes.buffer).setUint16(HEADING_BYTES + 2 * (number - 1), value);
  }
  return bytes;
}

/** As the satellite feed sends it: a control block and the product in zlib frames, perhaps with a plain tail. */
function compressed(bytes, { level = 6, tailLength = 0 } = {}) {
  const inner = join('@\x0c'.padEnd(24, '\0'), bytes.subarray(0, bytes.length - tailLength));
  const frames = [];
  for (let start = 0; start < inner.length; start += 4000)
    frames.push(zlibSync(inner.subarray(start, start + 4000), { level }));
  return framed(bytes.subarray(0, HEADING_BYTES), ...frames, bytes.subarray(bytes.length - tailLength));
}

describe('recognising Level III', () => {
  it('knows it bare, framed, compressed and as free text', () => {
    const bytes = writeLevel3(SAMPLES.VIL);
    const forms = [
      bytes.subarray(HEADING_BYTES),
      framed(bytes),
      compressed(bytes),
      join('NOUS63 KABR 281331\r\r\nFTMABR\r\r\nDown'),
    ];
    expect(forms.map((form) => looksLikeLevel3(form.subarray(0, 512)))).toEqual([true, true, true, true]);
  });

  it.each([
    '',
    'AR2V0006.001\0\0\x47\x10\0\0\0\0KTLX',
    '\0\0\x10\0BZh91AY&SY',
    '<?xml version="1.0"?><Error><Code>NoSuchKey</Code></Error>',
    '<pre>NOUS63 KABR 281331\nFTMABR\nDown</pre>',
    'SDUS54 KOUN 202016\nN0QTLX\nis the heading of base reflectivity.',
    '\0'.repeat(512),
    '\xff'.repeat(512),
  ])('does not take %j for it', (text) => {
    expect(looksLikeLevel3(join(text))).toBe(false);
    expect(read(join(text))[0].error ?? 'text').toMatch(/no Level III message|no date/);
  });
});

describe('framing', () => {
  const [tracks, vil, hail] = [SAMPLES.STI, SAMPLES.VIL, SAMPLES.HI].map(writeLevel3);

  it('reads many products of any framing from one file', () => {
    const file = join(
      compressed(tracks),
      framed(vil),
      compressed(hail, { level: 0 }),
      compressed(tracks, { tailLength: 50 }),
      vil,
    );
    expect(outcomes(file)).toEqual(['STI', 'VIL', 'HI', 'STI', 'VIL']);
    expect(read(file).flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(outcomes(join(vil.subarray(HEADING_BYTES), hail.subarray(HEADING_BYTES)))).toEqual(['VIL', 'HI']);
  });

  it('goes on after a product that is cut short, damaged or empty', () => {
    const damaged = compressed(hail).map((byte, index) => (index === 100 ? ~byte : byte));
    const file = join(framed(vil.subarray(0, 500)), damaged, framed(vil.subarray(0, HEADING_BYTES)), framed(tracks));
    expect(outcomes(file)).toEqual([
      'the raster image ends early',
      'its zlib data are damaged or cut short',
      'the message is empty',
      'STI',
    ]);
  });

  it('refuses a message that expands without end', () => {
    const bomb = join(vil.subarray(0, HEADING_BYTES), zlibSync(new Uint8Array(17 << 20), { level: 1 }));
    expect(outcomes(bomb)).toEqual(['the message expands to more than 16 MiB']);
  });

  it('gives every product buffers of its own', () => {
    const arrays = read(join(vil, writeLevel3(SAMPLES['TDWR velocity']), foreign(SAMPLES['TDWR width'])))
      .flatMap(({ product }) => Object.values(product.field ?? product.grid))
      .filter(ArrayBuffer.isView);
    expect(new Set(arrays.map(({ buffer }) => buffer)).size).toBe(7);
    expect(arrays.map(({ buffer }) => buffer.byteLength)).toEqual(arrays.map(({ byteLength }) => byteLength));
  });
});

describe('damage', () => {
  const cutAtBlock = (product, offsetHalfword, extra) => {
    const bytes = writeLevel3(product);
    const offset = 2 * new DataView(bytes.buffer).getInt32(HEADING_BYTES + 2 * (offsetHalfword - 1));
    return read(bytes.subarray(0, HEADING_BYTES + offset + extra))[0];
  };

  it('keeps the whole radials of a cut, marked incomplete', () => {
    const { product, warnings } = cutAtBlock(SAMPLES['TDWR reflectivity'], 55, 30 + 5 * 606 + 100);
    expect(product).toMatchObject({
      incomplete: true,
      field: { azimuthsDeg: { length: 5 }, levels: { length: 5 * 600 } },
    });
    expect(warnings.at(-1)).toBe('Only 5 of its 12 radials could be read.');
  });

  it('keeps a composite without its table, and tracks without theirs', () => {
    const composite = cutAtBlock(SAMPLES.CR, 57, 700);
    expect([composite.product.grid.size, composite.product.cells]).toEqual([232, undefined]);
    expect(composite.warnings[0]).toMatch(/cut short/);
    expect(cutAtBlock(SAMPLES.STI, 59, 20).product.cells).toHaveLength(40);
  });

  it.each(['STI', 'HI', 'MD', 'TVS', 'VWP', 'VIL', 'SS', 'DMD'])(
    'refuses %s rather than show part of the weather',
    (name) => {
      expect(cutAtBlock(SAMPLES[name], 55, 24)).toMatchObject({ error: expect.stringMatching(/cut short|ends early/) });
    },
  );

  it.each(['MD', 'TVS'])('refuses %s without its table', (name) => {
    expect(cutAtBlock(SAMPLES[name], 59, 200).error).toMatch(/its table lacks \d of its features/);
  });

  it('checks counts before it trusts them', () => {
    expect(read(foreign(SAMPLES['TDWR reflectivity'], { 75: 30_000 }))[0].error).toMatch(
      /30000 radials, and the limit is/,
    );
  });

  it('reads 25 as velocity in gates of 250 m, and 36 as a composite in boxes of 4 km', () => {
    const velocity = { ...baseProduct('V', 27, { gateLengthKm: 1 }), levelLabels: ['ND', '-64', '0', '+64', 'RF'] };
    velocity.field.levels.fill(2);
    const [{ product }] = read(foreign(velocity, { 1: 25, 16: 25 }));
    expect(product).toMatchObject({ abbreviation: 'V', code: 25, field: { gateLengthKm: 0.25 } });
    const [{ product: composite }] = read(foreign(SAMPLES.VIL, { 1: 36, 16: 36 }));
    expect(composite).toMatchObject({ abbreviation: 'CR', code: 36, grid: { boxKm: 4 } });
  });

  it('declines other products by name and code', () => {
    expect(read(foreign(SAMPLES.VIL, { 1: 55, 16: 55 }))[0].error).toMatch(
      /Storm Relative Mean Radial Velocity.*code 55/,
    );
    expect(read(foreign(SAMPLES.DMD))[0].error).toMatch(/Digital Mesocyclone Detection.*code 149/);
  });
});

describe('site and time', () => {
  const elsewhere = { ...TDWR, latitude: 10, longitude: 20 };

  it('goes by position, then heading, then file name', () => {
    const idOf = (site, start, name) =>
      read(foreign({ ...SAMPLES.VIL, site }).subarray(start), name)[0].product.site.id;
    expect(idOf({ ...TDWR, id: 'KFWS' }, 0, 'KTLX')).toBe('TDAL');
    expect(idOf({ ...elsewhere, id: 'TNEW' }, 0, 'KTLX')).toBe('TNEW');
    expect(idOf(elsewhere, HEADING_BYTES, 'TORD_NVL')).toBe('TORD');
    expect(idOf(elsewhere, HEADING_BYTES, 'sn.0001')).toBe('XXXX');
  });

  it('replaces a date of 1970 with the time of generation, and says so', () => {
    const [{ product, stored, warnings }] = read(foreign(SAMPLES.VIL, { 21: 1, 22: 0, 23: 0 }));
    expect([product.timeMs, stored.volumeTimeMs]).toEqual([TIME_MS, 0]);
    expect(warnings).toEqual([expect.stringContaining('1970-01-01')]);
  });

  it("adds a WSR-88D cut's delta time, unless the cut is a repeated one with its own start time", () => {
    const product = baseProduct('R', 153, { gateLengthKm: 0.25 });
    expect(read(foreign(product, { 50: 31 << 5 }))[0].product.timeMs).toBe(product.volumeTimeMs + 31_000);
    expect(read(foreign(product, { 50: (131 << 5) | 2 }))[0].product.timeMs).toBe(product.volumeTimeMs);
  });

  it('dates free text without a date line by its heading and file name', () => {
    const [{ product }] = read(join('NOUS63 KABR 281331\r\r\nFTMABR\r\r\nBack up.\r\r\n'), 'FTM_20110428.txt');
    expect(product).toMatchObject({ text: 'Back up.', timeMs: Date.UTC(2011, 3, 28, 13, 31), site: { id: 'KABR' } });
  });
});
