import { describe, expect, test } from 'vitest';
import { DEFAULT_ADAPTATION } from '../../src/products/adaptation/adaptation';
import { readAdaptation, writeAdaptation } from '../../src/products/adaptation/adaptation-file';
import { airportsWith } from '../../src/products/adaptation/runways';
import { MB } from '../../src/products/descriptors/microburst';
import { tableCsv } from '../../src/products/export/csv';
import { featuresGeoJson } from '../../src/products/export/geojson';
import { hasCorpus, readCorpus } from '../support/corpus';
import { createHoldingGenerator } from '../support/generate';
import { frontVolume } from '../support/gust-front-volume';
import { KTLX } from '../support/level2';
import { microburstVolume } from '../support/microburst-volume';

async function productsOf(bytes, adaptation = DEFAULT_ADAPTATION) {
  const holder = createHoldingGenerator({ routine: ['MB'], adaptation });
  await holder.feed([bytes]);
  expect(holder.failures()).toEqual([]);
  return holder.products().filter(({ abbreviation }) => abbreviation === 'MB');
}

const volume = microburstVolume();
const [first, second] = await productsOf(volume);

describe('the microburst product', () => {
  test('comes from each surface cut, and is confirmed by the second', () => {
    expect(second.timeMs - first.timeMs).toBe(30_000);
    expect(MB.listing(first).features).toMatchObject([{ confirmed: false }, { confirmed: false }]);
    const [strong, weak] = MB.listing(second).features;
    // 7.2 km east and 4.3 km south is 121°/4.5 nmi.
    expect(strong).toMatchObject({ id: 1, type: 'microburst', confirmed: true });
    expect(Math.abs(strong.azimuthDeg - 121)).toBeLessThan(1.5);
    expect(strong.rangeNmi).toBeCloseTo(4.5, 0);
    expect(Math.abs(strong.lossKt - 47)).toBeLessThan(4);
    expect(weak).toMatchObject({ type: 'wind shear', azimuthDeg: expect.closeTo(315, 0) });
  });

  test('lists the alerts, worst first, and no clear corridor', () => {
    const { runwayAlerts } = MB.listing(second);
    expect(runwayAlerts[0]).toMatchObject({
      airport: 'KDAL',
      runway: '13L',
      operation: 'A',
      text: '13L A MBA 45K- 3MF',
    });
    expect(runwayAlerts[0]).toMatchObject({ type: 'MBA', changeKt: -45, place: '3MF' });
    expect(runwayAlerts.map(({ runway, operation }) => runway + operation)).not.toContain('31RA');
    expect(second.corridors).toHaveLength(8);
  });

  test('says that nothing was seen when all is range folded', async () => {
    const [blind] = await productsOf(microburstVolume({ cutCount: 1, isFolded: () => true }));
    expect(MB.listing(blind).runwayAlerts.map(({ type }) => type)).toEqual(Array(8).fill('NO DATA'));
    expect(MB.attributeTable.build(blind).pages[0].lines).toEqual(['NO WIND SHEAR DETECTED, 0% SEEN WITHIN 19 NMI']);
  });

  test('gives the gain of a gust front on the runway', async () => {
    // The front lies north and south, 11 km east of the radar, and the wind changes by 15 m/s across it.
    const [product] = await productsOf(frontVolume(0, { startKm: 11 }).bytes);
    const alert = MB.listing(product).runwayAlerts.find(({ runway, operation }) => runway + operation === '13LD');
    expect(alert).toMatchObject({ type: 'WSA', place: 'RWY', confirmed: false });
    expect(Math.abs(alert.changeKt - 29)).toBeLessThan(5);
  });

  test('still gives losses when gust fronts fail, and no clear corridor', async () => {
    const adaptation = {
      ...DEFAULT_ADAPTATION,
      get gustFront() {
        throw new Error('broken');
      },
    };
    const [product] = await productsOf(volume, adaptation);
    expect(product.corridors[0].text).toBe('13L A MBA 45K- 3MF');
    expect(product.corridors.at(-1).state).toEqual({ type: 'NO DATA', cause: 'gust fronts unknown' });
  });

  test('is not made for a WSR-88D', async () =>
    expect(await productsOf(microburstVolume({ cutCount: 1, site: KTLX }))).toEqual([]));

  test('has a table of six to a page, pages that fit the screen, and an alarm', () => {
    const many = { ...second, features: Array.from({ length: 20 }, (_, id) => ({ ...second.features[0], id })) };
    const { pages } = MB.attributeTable.build(many);
    expect(pages.map(({ entries }) => entries.length)).toEqual([6, 6, 6, 2]);
    for (const line of pages[0].lines) expect(line).toMatch(/^[^*]{60,72}$/);
    for (const page of MB.pages(many)) {
      expect(page[0]).toContain('NOT FOR OPERATIONAL AVIATION USE');
      expect(page.length).toBeLessThanOrEqual(17);
      for (const line of page) expect(line).toMatch(/^[^*]{0,80}$/);
    }
    expect(MB.pages(first)[0][4]).toMatch(/KDAL +13L A MBA 45K- 3MF +UNCONFIRMED$/);
    expect(MB.alarm.sightings(first, 30)).toMatchObject([
      { what: expect.stringMatching(/^unconfirmed microburst of 4\d kt$/) },
    ]);
  });

  test('exports closed outlines, and the notice in every record', () => {
    const { products, features } = JSON.parse(featuresGeoJson('x', [second], () => 'FILE').content);
    expect(new Set(features.map(({ properties }) => properties.kind))).toEqual(new Set(['outflow', 'runway-alert']));
    for (const { geometry } of features) expect(geometry.coordinates[0].at(-1)).toEqual(geometry.coordinates[0][0]);
    for (const { notice } of [...products, ...features.map(({ properties }) => properties)])
      expect(notice).toBe('not for operational aviation use');
    const rows = MB.tables(second).flatMap((table) =>
      tableCsv(second, table, 'FILE').content.trim().split('\r\n').slice(1),
    );
    expect(rows).toHaveLength(2 + 8);
    for (const row of rows) expect(row).toContain('not for operational aviation use');
  });
});

describe('runways in the adaptation data', () => {
  // North to south through the wind shear, which is 15 km west and 15 km north of TDAL.
  const ends = [
    { name: '18', latitude: 33.07, longitude: -97.129 },
    { name: '36', latitude: 33.05, longitude: -97.129 },
  ];
  const added = { airport: 'KXYZ', radar: 'TDAL', ends };
  const read = (runways) =>
    readAdaptation(JSON.stringify({ format: 'tdwr-workstation-adaptation', version: 1, parameters: {}, runways }), 0);

  test('are optional, are written back, and get alerts', async () => {
    expect(read(undefined).runways).toEqual([]);
    const adaptation = readAdaptation(writeAdaptation(read([added])), 0);
    const [product] = await productsOf(volume, adaptation);
    expect(MB.listing(product).runwayAlerts).toContainEqual(
      expect.objectContaining({ airport: 'KXYZ', text: '18 D WSA 20K- RWY' }),
    );
  });

  test('correct or close one runway and leave the others', () => {
    const moved = [
      { name: '13L', latitude: 32.86, longitude: -96.86 },
      { name: '31R', latitude: 32.84, longitude: -96.84 },
    ];
    const endsAtLoveField = (entry) =>
      airportsWith([{ airport: 'KDAL', radar: 'TDAL', ends: moved, ...entry }])
        .filter(({ id }) => id === 'KDAL')
        .flatMap(({ runways }) => runways.map((runway) => runway.ends));
    expect(endsAtLoveField({})).toMatchObject([[{ name: '13R' }, { name: '31L' }], moved]);
    expect(endsAtLoveField({ closed: true })).toMatchObject([[{ name: '13R' }, { name: '31L' }]]);
  });

  test.each([
    ['text', /must be a list/],
    [[null], /entry 1: it must have/],
    [[added, { ...added, close: true }], /entry 2: "close" is not a field/],
    [[{ ...added, airport: '=A1' }], /"airport" must be/],
    [[{ ...added, radar: 'KTLX' }], /not a TDWR/],
    [[{ ...added, radar: 'TDLA' }], /not a TDWR/],
    [[{ ...added, ends: [ends[0]] }], /two ends/],
    [[{ ...added, ends: [{ ...ends[0], name: '9' }, ends[1]] }], /name from 01 to 36/],
    [[{ ...added, ends: [{ name: '18' }, ends[1]] }], /end 18 needs a latitude/],
    [[{ ...added, ends: [{ ...ends[0], longitude: 97.129 }, ends[1]] }], /west longitudes are negative/],
    [[{ ...added, ends: [{ ...ends[1], name: '18' }, ends[1]] }], /0.0 km apart/],
    [
      [
        {
          ...added,
          ends: [
            { ...ends[1], name: '18' },
            { ...ends[0], name: '36' },
          ],
        },
      ],
      /points toward 0°/,
    ],
  ])('are refused with the cause: %#', (runways, cause) => expect(() => read(runways)).toThrow(cause));
});

describe.skipIf(!hasCorpus)('on real data', () => {
  test.each(['TORD-2023-chunks', 'TORD-2026-chunks', 'Level2_TSTL_20220213_2357.ar2v', 'TTUL20240418_132617_V08'])(
    'quiet weather raises nothing: %s',
    async (name) => {
      const products = await productsOf(readCorpus(`level2/tdwr/${name}`));
      expect(products).toHaveLength(name.includes('2023') ? 6 : 1);
      expect(products.flatMap(({ features }) => features)).toEqual([]);
      expect(products.flatMap(({ corridors }) => corridors.filter(({ state }) => state.changeKt))).toEqual([]);
    },
    60_000,
  );
});
