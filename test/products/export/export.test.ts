import { describe, expect, it } from 'vitest';
import { tableCsv, toCsv } from '../../../src/products/export/csv';
import { featuresGeoJson } from '../../../src/products/export/geojson';
import { frameDelaysMs } from '../../../src/products/export/gif-timing';
import { markedName } from '../../../src/products/export/naming';
import { tablesOfProduct } from '../../../src/products/export/records';
import { productsAt } from '../../../src/products/export/selection';
import { cell, product, STAMP } from '../tables/samples';

const SIMULATED = { site: { ...STAMP.site, id: 'TSIM' } };

describe('CSV', () => {
  it.each([
    ['=1+1', "'=1+1"],
    ['-2+3', "'-2+3"],
    ['  @SUM(A1)', "'  @SUM(A1)"],
    ['＝1', "'＝1"],
    ['a;=1', `"a;'=1"`],
    ['say "so", twice\nover', '"say ""so"", twice\nover"'],
    [-12.5, '-12.5'],
    [0, '0'],
    [false, 'false'],
    [null, ''],
  ])('writes %j as %s', (value, written) => {
    expect(toCsv([{ a: value }])).toBe(`\uFEFFa\r\n${written}\r\n`);
  });

  it('keeps columns in line where rows lack fields', () => {
    expect(toCsv([{ a: 1 }, { b: 2, a: 3 }])).toBe('\uFEFFa,b\r\n1,\r\n3,2\r\n');
  });

  it('says SIMULATED and incomplete even of an empty table', () => {
    const empty = product('STI', { ...SIMULATED, incomplete: true, cells: [] });
    const { name, content } = tableCsv(empty, tablesOfProduct(empty)[0], 'FILE');
    expect(name).toMatch(/^SIMULATED_TSIM_STI_.*_INCOMPLETE\.csv$/);
    expect(content).toMatch(/,SIMULATED,true,no entries\r\n$/);
  });

  it('gives no size for the open hail classes', () => {
    const hails = [0.25, 1.75, 4.25].map((sizeIn) => ({ posh: 50, poh: 90, sizeIn }));
    const [{ rows }] = tablesOfProduct(product('HI', { cells: [...hails, null].map((hail) => cell({ hail })) }));
    expect(rows.map(({ sizeIn, hailSize }) => [sizeIn, hailSize])).toEqual([
      [null, '<0.50'],
      [1.75, '1.75'],
      [null, '>4.00'],
      [null, 'UNKNOWN'],
    ]);
  });
});

it('puts longitude first, and runs tracks forward in time', () => {
  // On the equator a degree is 111.195 km either way.
  const place = (east, north) => ({ eastKm: 111.195 * east, northKm: 111.195 * north });
  const moving = cell({ position: place(1, 0), past: [place(0, 1), place(0, 2)], forecast: [place(2, 0)] });
  const tracks = product('STI', { site: { ...STAMP.site, latitude: 0, longitude: -90 }, cells: [moving] });
  const { features } = JSON.parse(featuresGeoJson('x', [tracks], () => 'FILE').content);
  expect(features.map(({ properties, geometry }) => `${properties.kind} ${geometry.coordinates.join(' ')}`)).toEqual([
    'cell -89 0',
    'past-track -90,2 -90,1 -89,0',
    'forecast-track -89,0 -88,0',
  ]);
});

it('counts a cut that is still filling as incomplete', () => {
  expect(markedName('a.nids', [{ ...STAMP, abbreviation: 'R', filling: true }])).toBe('a_INCOMPLETE.nids');
});

it('takes for a time its own volume, and the earlier products shown with it', () => {
  const dated = (abbreviation, minutes) => {
    const timeMs = STAMP.timeMs + 60_000 * minutes;
    return { ...STAMP, abbreviation, timeMs, volumeTimeMs: timeMs };
  };
  const all = [dated('STI', 0), dated('STI', 6), dated('VIL', 6), dated('VIL', 12), dated('FTM', 12), dated('STI', 18)];
  expect(productsAt(all, all[3], 'generated')).toEqual([all[1], all[3]]);
});

it('keeps the speed of a loop whose frames are no whole hundredths', () => {
  expect(frameDelaysMs(6, 6, 1)).toEqual([170, 160, 170, 170, 160, 1170]);
});
