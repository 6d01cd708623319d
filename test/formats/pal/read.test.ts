import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readPal, readPalFile } from '../../../src/formats/pal/read';
import { colourAt } from '../../../src/products/colours/colour-scale';

const TABLE = `; Écho, as sample
Product: BR
Units: DBZ
Step: 5
RF: 90 0 120
Color4: 0 0 0 100 0
Color: 10 0 0 200 0 100 200 ; a band of its own
SolidColor: 30 0 255 0
SolidColor4: 40 255 255 0 128
Color: 50.5 255 0 0
`;
const read = (text) => readPal('my.pal', typeof text === 'string' ? Buffer.from(text) : text);
const valuesOf = (text) => read(text).imported.scale.stops.map(({ value }) => value);

describe('a .pal table', () => {
  it('blends, bands and hides as its rows say', () => {
    const { imported, notes } = read(TABLE);
    expect([imported.abbreviation, imported.scale.rangeFolded, notes]).toEqual(['R', [90, 0, 120, 255], []]);
    expect([-1, 5, 20, 39, 50, 90].map((dbz) => colourAt(imported.scale, dbz))).toEqual([
      [0, 0, 0, 0],
      [0, 0, 150, 128],
      [0, 50, 200, 255],
      [0, 255, 0, 255],
      [255, 255, 0, 128],
      [255, 0, 0, 255],
    ]);
  });

  it.each(
    Object.entries({
      'a byte-order mark': `\ufeff${TABLE.slice(TABLE.indexOf('Product'))}`,
      'UTF-16': Buffer.from(`\ufeff${TABLE}`, 'utf16le'),
      'big-endian UTF-16 without a mark': Buffer.from(TABLE, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(TABLE, 'latin1'),
      'CR LF': `${TABLE.replaceAll('\n', '\r\n')}\x1a`,
      'CR alone': TABLE.replaceAll('\n', '\r'),
      'lower case': TABLE.toLowerCase(),
      'British spelling': TABLE.replaceAll('Color', 'Colour'),
      'no colons': TABLE.replaceAll(':', ''),
      tabs: TABLE.replaceAll(' ', '\t'),
      'no-break spaces': TABLE.replaceAll(' ', '\u00a0'),
      commas: TABLE.replace(/(\d) (?=\d)/g, '$1,'),
      'a decimal comma': TABLE.replace('50.5', '+050,5'),
      'other comments': TABLE.replace(';', '#').replace(';', '//'),
      'unsorted rows': TABLE.split('\n').toSorted().join('\n'),
      'no product': TABLE.replace('Product: BR', ''),
    }),
  )('is the same with %s', (_, variant) => expect(read(variant)).toEqual(read(TABLE)));

  it.each([
    ['Units: KT', 50],
    ['Units: KTS\nScale: 1.9426', 50],
    ['Units: mph', 43.449],
    ['Scale: 2,237', 43.449],
    ['Units: km/h', 26.998],
    ['Units: M/S', 97.192],
    ['Scale: 10\nOffset: 20', 5.832],
  ])('of velocity with %j has 50 at %f kt', (header, knots) => {
    expect(valuesOf(`Product: BV\n${header}\nColor: \u221250 0 255 0\nColor: 50 255 0 0`)[1]).toBeCloseTo(knots, 3);
  });

  it('keeps the sides of a sharp edge whichever way the file runs', () => {
    const rows = ['Color: 0 0 0 0', 'Color: 10 100 0 0', 'Color: 10 0 0 100', 'Color: 20 0 0 0'];
    for (const order of [rows, rows.toReversed()]) {
      const { scale } = read(`Units: dBZ\n${order.join('\n')}`).imported;
      expect([colourAt(scale, 9), colourAt(scale, 10)].map(String)).toEqual(['90,0,0,255', '0,0,100,255']);
    }
  });

  it('never hides inbound wind below its first row', () => {
    const { abbreviation, scale } = read('Units: KT\nColor: 40 255 0 0\nColor: -40 0 255 0').imported;
    expect([abbreviation, colourAt(scale, -100)]).toEqual(['V', [0, 255, 0, 255]]);
  });

  it.each([
    ['Product: BV\nUnits: MPH\nScale: 1.94384', 'Scale (line 3) and Units (line 2) disagree'],
    ['Product: SRV', 'taken as m/s'],
    ['Units: KT', 'taken for spectrum width'],
    ['Color table by somebody\nProduct: BR', 'left out: line 1.'],
  ])('with %j tells what was assumed', (header, note) => {
    expect(read(`${header}\nColor: 5 1 2 3`).notes.join()).toContain(note);
  });

  it.each([
    ['Product: BR\r\n\r\nRF: 1 2 3 4 5', ', line 3: RF needs 3 numbers'],
    ['Color: 5 1 2', ', line 1: Color needs 4 or 7 numbers'],
    ['Color: 5 1 2 3 4', ', line 1: Color needs 4 or 7 numbers'],
    ['Color: 5 1 O 3', ', line 1: "O" is not a number'],
    ['Color: 1e999 1 2 3', ', line 1: "1e999" is too large'],
    ['Colr: 5 1 2 3', ', line 1: "Colr: 5 1 2 3" does not start with Color'],
    ['Product: HC\nColor: 5 1 2 3', ', line 1: the product "HC" is not one of'],
    ['Product: BR\nProduct: BV', ', line 2: Product differs from that of line 1'],
    ['Product: BV\nUnits: dBZ\nColor: 5 1 2 3', ', line 2: DBZ is not a unit of the product BV'],
    ['Product: BV\nUnits: furlongs\nColor: 5 1 2 3', ', line 2: "FURLONGS" is not one of'],
    ['Product: BV\nScale: 0\nColor: 5 1 2 3', ', line 2: Scale must be greater than 0'],
    ['Color: 5 1 2 3', ': it does not say what it colours'],
    ['Product: BR', ': it has no Color'],
    ['', ': the file is empty'],
    ['<!DOCTYPE html>', ': it is a web page'],
    ['RIFF\0\0PAL ', ': it is not a text file'],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(`my.pal${message}`));

  it.each([
    ['1 2 3 4 5 6', [1, 2, 3, 255]],
    ['1 2 3 4 5 6 7 8', [1, 2, 3, 4]],
  ])('takes the first of two RF colours, with a note: %s', (channels, colour) => {
    const { imported, notes } = read(`Product: BR\nRF: ${channels}\nColor: 5 1 2 3`);
    expect(imported.scale.rangeFolded).toEqual(colour);
    expect(notes).toEqual(['RF (line 2) has two colours, and the first is used.']);
  });

  it('limits channels to 0 to 255, with a note', () => {
    const { imported, notes } = read('Product: BR\nRF: 256 0 0\nColor4: 5 255 285 -1 300 0 999 0 9');
    expect(imported.scale.rangeFolded).toEqual([255, 0, 0, 255]);
    expect(imported.scale.stops).toEqual([{ value: 5, colour: [255, 255, 0, 255], endColour: [0, 255, 0, 9] }]);
    expect(notes).toEqual([expect.stringContaining('changed to 0 or 255 in lines 2, 3.')]);
  });

  it('has limits', async () => {
    expect(() => read('Color: 5 1 2 3\n'.repeat(2001))).toThrow('line 2001: a table may have at most 2000');
    await expect(readPalFile('big.pal', new Blob([';'.repeat(300_000)]))).rejects.toThrow(/^big.pal: .* 256 KB/);
  });

  it('gives a sound scale or a named error, whatever is done to it', () => {
    function check(bytes) {
      let stops;
      try {
        ({ stops } = read(bytes).imported.scale);
      } catch (error) {
        expect(error.message).toMatch(/^my\.pal(, line \d+)?: \S/);
        expect(error.cause.name).toBe('Error');
        return;
      }
      expect(stops.every(({ value }, index) => Number.isFinite(value) && !(value < stops[index - 1]?.value))).toBe(
        true,
      );
      const channels = stops.flatMap(({ colour, endColour = [] }) => [...colour, ...endColour]);
      expect(channels.every((channel) => Number.isInteger(channel) && channel >= 0 && channel <= 255)).toBe(true);
    }
    const words = fc.constantFrom('\n', '-', ',', ':', 'e9', '\nScale: 1e-5\n', '\nOffset: 9\n', '\nColor4: ', '');
    const piece = fc.oneof(words.map(Buffer.from), fc.uint8Array({ maxLength: 3 }));
    const edits = fc.array(fc.tuple(fc.nat(TABLE.length), fc.nat(6), piece), { maxLength: 4 });
    const splice = (bytes, [at, cut, insert]) =>
      Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)]);
    const property = fc.property(edits, (list) => check(list.reduce(splice, Buffer.from(TABLE))));
    fc.assert(property, { seed: 1, numRuns: 600 });
    // Long runs are what makes a careless pattern hang.
    for (const run of ['1', ' ', '\r', 'a', '1,', '1 ', 'a '])
      for (const start of ['', 'Color', 'Color: 1,']) check(Buffer.from(`${start}${run.repeat(100_000)}!`));
  });
});
