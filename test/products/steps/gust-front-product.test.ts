import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { readLevel3 } from '../../../src/formats/level3/read';
import { descriptorOf } from '../../../src/products/catalogue';
import { tableCsv } from '../../../src/products/export/csv';
import { featuresGeoJson } from '../../../src/products/export/geojson';
import { tablesOfProduct } from '../../../src/products/export/records';
import { alphanumericPages } from '../../../src/products/tables/alphanumeric';
import { attributeTable } from '../../../src/products/tables/attribute-table';
import { azimuthOf, distanceKm, positionAt, turnDeg } from '../../../src/radar/geometry';
import { corpusFiles, hasCorpus, readCorpus } from '../../support/corpus';
import { createHoldingGenerator } from '../../support/generate';
import { frontVolume } from '../../support/gust-front-volume';

async function frontProductsOf(inputs) {
  const holder = createHoldingGenerator({ routine: ['GFM'] });
  for (const bytes of inputs) await holder.feed([bytes]);
  expect(holder.failures()).toEqual([]);
  return holder.products().filter(({ code }) => code === 140);
}

const missKm = (fronts, azimuthDeg, rangeKm) =>
  Math.min(
    ...fronts.flatMap(({ points }) => points.map((point) => distanceKm(point, positionAt(azimuthDeg, rangeKm)))),
  );

describe('a front that nears Dallas', () => {
  const volumes = [0, 3].map((minute) => frontVolume(minute).bytes);
  let first, second;
  beforeAll(async () => void ([first, second] = await frontProductsOf(volumes)));

  test('is unconfirmed at first, and then has motion and forecasts', () => {
    expect(first.fronts).toMatchObject([{ id: 1, confirmed: false, motion: null, forecasts: [], arrivals: [] }]);
    // 15 m/s is 29.2 kt, and 20 m/s is 38.9 kt.
    const motion = { directionDeg: expect.closeTo(270, -1), speedKt: expect.closeTo(38.9, -0.6) };
    expect(second.fronts).toMatchObject([{ id: 1, confirmed: true, gainKt: expect.closeTo(29.2, -0.6), motion }]);
    const middles = second.fronts[0].forecasts.map(({ points }) => points[points.length >> 1].eastKm);
    expect(middles).toEqual([expect.closeTo(-4.4, -0.3), expect.closeTo(7.6, -0.5)]);
  });

  test('reaches DFW, 7 km west of the radar, and then Love Field, 11 km east of it', () => {
    const [dfw, love] = second.fronts[0].arrivals;
    expect([dfw.airport, (dfw.timeMs - second.timeMs) / 60_000]).toEqual(['KDFW', expect.closeTo(7.9, -0.3)]);
    expect([love.airport, (love.timeMs - second.timeMs) / 60_000]).toEqual(['KDAL', expect.closeTo(22.7, -0.6)]);
    expect(dfw.windAhead).toEqual({ directionDeg: expect.closeTo(180, -1), speedKt: expect.closeTo(9.7, -0.4) });
    expect(dfw.windBehind).toEqual({ directionDeg: expect.closeTo(252, -1), speedKt: expect.closeTo(30.7, -0.7) });
  });

  test('does not depend on the order of arrival', async () => {
    expect(await frontProductsOf(volumes.toReversed())).toEqual([first, second]);
  });

  test('has its tables, which mark what is unconfirmed', () => {
    expect(attributeTable(first).pages[0].lines[3]).toMatch(/FCST MVT +UNCONF/);
    expect(attributeTable(second).pages[0].lines[4]).toMatch(/ARPT MIN +KDFW +8/);
    const [fronts, arrivals] = alphanumericPages(second).map((page) => page.join('\n'));
    expect(fronts).toMatch(/NOT FOR OPERATIONAL AVIATION USE[^]*GF1 .* CONFIRMED +CONV/);
    expect(arrivals).toMatch(/KDFW +GF1 +21:11 +8 [^]*KDAL/);
  });

  test('says in its JSON, CSV and GeoJSON that it is not for aviation', () => {
    const notice = 'not for operational aviation use';
    expect(descriptorOf(first).listing(first)).toMatchObject({
      notice,
      fronts: [{ directionDeg: null, speedKt: null }],
    });
    const files = tablesOfProduct(second).map((table) => tableCsv(second, table, 'FILE').content);
    expect(files).toHaveLength(3);
    for (const row of files.flatMap((text) => text.trim().split('\r\n').slice(1))) expect(row).toContain(notice);
    const { features } = JSON.parse(featuresGeoJson('fronts', [second], () => 'FILE').content);
    expect(
      features.map(({ geometry, properties }) => [geometry.type, properties.minutesAhead, properties.notice]),
    ).toEqual([['Point', undefined, notice], ...[0, 10, 20].map((minutes) => ['LineString', minutes, notice])]);
  });
});

describe.skipIf(!hasCorpus)('real data', { timeout: 120_000 }, () => {
  // The places are those of the strongest radial convergence on single radials.
  test("Dallas's rear-flank front", async () => {
    const [, { fronts }] = await frontProductsOf([readCorpus('level2/tdwr/TDAL20191021021543V08.raw.gz')]);
    for (const [azimuthDeg, rangeKm] of Object.entries({ 110: 24.8, 120: 24.8, 130: 23, 140: 21.2 }))
      expect(missKm(fronts, Number(azimuthDeg), rangeKm)).toBeLessThan(1.5);
  });

  test.each([
    ['with the tilts above it', /MCI_T[RV]\d/],
    ['alone', /MCI_TV0/],
  ])("Kansas City's front and none on its seams, from the lowest tilt %s", (_, pattern) => {
    const holder = createHoldingGenerator({ routine: ['GFM'] });
    for (const path of corpusFiles('level3/tdwr', pattern))
      holder.generator.addProduct(readLevel3(new Uint8Array(readFileSync(path)), path)[0].product);
    holder.generator.finishTilts();
    const { fronts } = holder.products().find(({ code }) => code === 140);
    for (const [azimuthDeg, rangeKm] of Object.entries({ 220: 38.8, 235: 26.8, 250: 22.6, 270: 19, 290: 18 }))
      expect(missKm(fronts, Number(azimuthDeg), rangeKm)).toBeLessThan(1.5);
    // A seam runs along one radial.
    for (const { points } of fronts)
      expect(Math.abs(turnDeg(azimuthOf(points[0]), azimuthOf(points.at(-1))))).toBeGreaterThan(10);
  });

  test("Albuquerque's thin line moves south", async () => {
    const products = await frontProductsOf(corpusFiles('gust-front').map((path) => new Uint8Array(readFileSync(path))));
    const line = products[0].fronts.find((front) => missKm([front], 235, 33) < 2);
    const { motion } = products[2].fronts.find(({ id }) => id === line.id);
    expect(Math.abs(turnDeg(0, motion.directionDeg))).toBeLessThan(30);
  });

  test.each(['TORD-2023-chunks', 'TORD-2026-chunks', 'Level2_TSTL_20220213_2357.ar2v', 'TTUL20240418_132617_V08'])(
    'none in %s',
    async (name) => {
      const products = await frontProductsOf([readCorpus(`level2/tdwr/${name}`)]);
      expect(products.length).toBeGreaterThan(0);
      expect(products.flatMap(({ fronts }) => fronts)).toEqual([]);
    },
  );
});
