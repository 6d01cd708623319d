import { describe, expect, it } from 'vitest';
import { attributeTable } from '../../../src/products/tables/attribute-table';
import { cell, cells, circulation, product, squeezed, stormId, vortex } from './samples';

const firstPage = (abbreviation, changes) => attributeTable(product(abbreviation, changes)).pages[0];
const entryCounts = (abbreviation, changes) =>
  attributeTable(product(abbreviation, changes)).pages.map((page) => page.entries.length);
const textIn = ({ lines }, { line, lineCount, column, columnCount }) =>
  lines.slice(line, line + lineCount).map((text) => text.slice(column, column + columnCount));

describe('attributeTable', () => {
  it.each([
    ['STI', '1', '00FFFF', 'NO STORMS DETECTED'],
    ['MD', '2C', 'FFFF00', 'NO CIRCULATIONS'],
    ['TVS', '3', 'FF0000', 'NO TVS/ETVS'],
    ['HI', '4', '00FF00', 'NO STORMS DETECTED'],
    ['CR', '5', 'FF8000', 'NO STORMS DETECTED'],
  ])(
    'gives an empty %s configuration %s and one page that says so',
    (abbreviation, configuration, outlineColour, text) => {
      expect(attributeTable(product(abbreviation))).toMatchObject({
        configuration,
        outlineColour,
        pages: [{ lines: [expect.stringContaining(text)], entries: [], footer: text }],
      });
    },
  );

  it('has none for other products, nor for a CR that carries none', () => {
    for (const abbreviation of ['R', 'VIL', 'SS', 'DMD', 'VWP'])
      expect(attributeTable(product(abbreviation))).toBeNull();
    expect(attributeTable(product('CR', { cells: undefined }))).toBeNull();
  });

  it('rounds a tracked cell, marks a NEW one, and leaves blank what is not known', () => {
    const fresh = cell({ id: 'B0', motion: null, errorNmi: null, meanErrorNmi: null });
    const sparse = cell({ id: 'C0', errorNmi: null, meanErrorNmi: null, maxDbz: null, maxDbzHeightKft: null });
    const page = firstPage('STI', { cells: [cell(), fresh, sparse] });
    expect(page.lines).toEqual([
      ' STORM ID        A0        B0        C0',
      ' AZ/RAN     85/  9    85/  9    85/  9',
      ' FCST MVT  255/ 27      NEW    255/ 27',
      ' ERR/MEAN  0.8/ 1.3  0.0/ 0.0',
      ' DBZM HGT   62  8.0   62  8.0',
    ]);
    expect(page.entries[0].values).toEqual(['A0', '85/9', '255/27', '0.8/1.3', '62', '8.0']);
  });

  it.each([
    [{ posh: 0, poh: 0, sizeIn: 0.25 }, '0/0', '0.00'],
    [{ posh: 0, poh: 10, sizeIn: 0 }, '0/10', '<0.50'],
    [{ posh: 10, poh: 0, sizeIn: 0.25 }, '10/0', '<0.50'],
    [{ posh: 10, poh: 80, sizeIn: 0.5 }, '10/80', '0.50'],
    [{ posh: 100, poh: 100, sizeIn: 4 }, '100/100', '4.00'],
    [{ posh: 100, poh: 100, sizeIn: 4.25 }, '100/100', '>4.00'],
    [null, 'UNKNOWN', 'UNKNOWN'],
  ])('prints hail %j as %s and %s', (hail, probabilities, size) => {
    for (const abbreviation of ['HI', 'CR']) {
      const { lines, entries } = firstPage(abbreviation, { cells: [cell({ hail })] });
      expect(entries[0].values.join(' ')).toContain(` ${probabilities} ${size}`);
      expect(lines.join()).toContain(size);
    }
  });

  it('dates the hail heights on every page, or calls them the default', () => {
    const heights = { freezingKftMsl: 9.5, minus20KftMsl: 20, changedMs: Date.UTC(2019, 9, 20, 7, 3) };
    const { pages } = attributeTable(product('HI', { cells: cells(7), heights }));
    expect(pages[1].lines[4]).toBe('  0/-20 C TEMP ALT  9.5/20.0 KFT(MSL) - LAST CHANGED 07:03 10/20/19');
    expect(pages[1].ruledLineCount).toBe(4);
    expect(firstPage('HI', { cells: cells(1), heights: { ...heights, changedMs: null } }).footer).toMatch(
      /\) - DEFAULT$/,
    );
  });

  it('qualifies circulations', () => {
    const features = [
      circulation({ lowBase: true, rankType: 'L', stormId: null }),
      circulation({ id: 8, lowBase: true, baseOnLowestCut: false, rank: 5, rankType: 'S' }),
    ];
    expect(firstPage('MD', { features }).lines).toEqual([
      ' CIR STMID   7    ??   8    A0',
      ' SR   LLRV  12L   62   5S   62',
      ' AZ    RAN 085     9 085     9',
      ' HGT  MXRV   6    70   6    70',
      ' BASE DPTH < 2   >19   2    19',
    ]);
  });

  it('qualifies and numbers vortices', () => {
    const features = [
      vortex({ baseOnLowestCut: true }),
      vortex({ topOnHighestCut: true }),
      vortex({ type: 'ETVS', stormId: null }),
    ];
    const { lines, entries } = firstPage('TVS', { features });
    expect(lines[0]).toBe(' TYPE STID  TVS   A0  TVS   A0 ETVS   ??');
    expect(lines[4]).toBe(' BASE DPTH < 0.6 >12   0.6 >12   0.6  12');
    expect(entries.map(({ id }) => id)).toEqual(['1', '2', '3']);
  });

  it('qualifies a combined row', () => {
    const { lines } = firstPage('CR', {
      cells: [cell({ tvs: 'ETVS', mesocyclone: '5L', topOnHighestCut: true, motion: null })],
    });
    expect(squeezed(lines[1])).toBe('A0 85/ 9 ETVS 5 50/100/ 1.25 54 62 8.0 >41.3 NEW');
  });

  it('prints asterisks for a value too wide for its place', () => {
    const { lines } = firstPage('CR', { cells: [cell({ maxDbz: 123_456 })] });
    expect(squeezed(lines[1])).toContain('1.25 54 *** 8.0 41.3');
  });

  it('pages up to the table length', () => {
    expect(entryCounts('STI', { cells: cells(20), attributeTableLength: 13 })).toEqual([6, 6, 1]);
    expect(entryCounts('HI', { cells: cells(20), attributeTableLength: 6 })).toEqual([6]);
    expect(entryCounts('CR', { cells: cells(9) })).toEqual([4, 4, 1]);
    expect(entryCounts('MD', { features: cells(40).map((_, id) => circulation({ id })) })).toEqual([6, 6, 6, 6, 6, 6]);
  });

  it.each(['STI', 'HI', 'CR', 'MD', 'TVS'])(
    'fits %s in the strip, each entry in its area, rules on blanks',
    (abbreviation) => {
      const features = cells(12).map(({ id }, index) => ({ ...vortex(), ...circulation({ id: index, stormId: id }) }));
      const { pages } = attributeTable(product(abbreviation, { cells: cells(12), features }));
      const located = pages.flatMap((page) =>
        page.entries.map(({ area }) =>
          textIn(page, area)
            .join()
            .match(/[A-Z]\d/g),
        ),
      );
      expect(located).toEqual(features.map((_, index) => [stormId(index)]));
      for (const { lines, ruleColumns, ruledLineCount, headings, entries } of pages) {
        expect(lines.length).toBeLessThanOrEqual(5);
        expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(72);
        expect(
          lines
            .slice(0, ruledLineCount)
            .flatMap((line) => ruleColumns.map((column) => line[column]))
            .join(''),
        ).toMatch(/^ +$/);
        expect(entries[0].values).toHaveLength(headings.length);
      }
    },
  );
});
