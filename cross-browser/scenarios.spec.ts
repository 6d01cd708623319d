import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { ago, CHUNKS_PER_CUT } from '../e2e/feed-support';
import { compressedVolume } from '../test/support/storm-volume';
import { test } from './fixtures';
import { button, named } from './tab';

const ANNOTATIONS = named('Annotations');
const ORIGIN = named('Data origin');
const SCREEN = named('Radar screen');
const TABLE = named('Attribute table');
const PANE = named('Pane 1');

/** Rain of 20 dBZ, and a storm 20 km east and 50 km north of TORD, with 60 dBZ or more within 2.8 km of its centre. */
const STORM = { eastKm: 20 };
const CORE_RADIUS_KM = 2.8;
/** The storm is 10 km east and 6 km north of the middle of this view, whose shorter side is 40 km. */
const MAP_LINK = '?source=none&site=TORD&view=map&product=R&overlays=none&centre=10,44&range=20';

/** Compressed as real files are, so that reading it needs WebAssembly. */
function stormFile() {
  const path = test.info().outputPath('TORD20240507_210000_V08');
  writeFileSync(path, compressedVolume(Date.UTC(2024, 4, 7, 21), STORM));
  return path;
}

/** Rain covers the picture, and the storm's core has its place and its size. */
function expectStormInMap({ width, height, rainShare, core }) {
  expect(rainShare).toBeGreaterThan(0.5);
  const pixelsPerKm = Math.min(width, height) / 40;
  expect((core.x - width / 2) / pixelsPerKm, 'km east').toBeCloseTo(10, 0);
  expect((height / 2 - core.y) / pixelsPerKm, 'km north').toBeCloseTo(6, 0);
  expect(Math.sqrt(core.count / Math.PI) / pixelsPerKm, 'radius in km').toBeCloseTo(CORE_RADIUS_KM, 0);
}

test('a first visit draws the simulated radar, and says that it is simulated', async ({ tab }) => {
  await tab.visit('');
  await tab.expectText(ANNOTATIONS).toContain('RDA TSIM');
  await tab.expectText(ORIGIN).toContain('SIMULATED');
  await tab.expectText(named('Graphic area')).toContain('Vortex signatures: TVS');
  await tab.expectText(TABLE).toContain('A0');
  // The legend alone is less than 0.5% of the screen.
  await expect.poll(async () => (await tab.echoOnScreen(SCREEN)).rainShare).toBeGreaterThan(0.015);
});

test('a Level II file is drawn, and its storm is found', async ({ tab }) => {
  await tab.visit('?source=none&product=R');
  await tab.open(stormFile());
  await tab.expectText(ANNOTATIONS).toContain('RDA TORD');
  await tab.expectText(ORIGIN).toContain('FILE');
  // 20 km east and 50 km north is 22° at 29 nmi.
  await tab.expectText(TABLE).toMatch(/22\/ *29/);
  await expect.poll(async () => (await tab.echoOnScreen(SCREEN)).rainShare).toBeGreaterThan(0.2);
});

test('a live feed is followed by one pipeline, with the saved adaptation data', async ({ tab, radar }) => {
  const store = radar.scan(7, ago(30), { ...STORM, cutMs: 5000 });
  store(1 + CHUNKS_PER_CUT);
  // So low that the storm is sure to have hail, which it is not with the default heights.
  const hail = { freezingKftMsl: 1, minus20KftMsl: 4 };
  await tab.visit(`?source=live&site=TORD&chunks=${radar.url}&product=R`, {
    adaptation: { format: 'tdwr-workstation-adaptation', version: 1, parameters: { hail } },
    sources: { version: 1, values: radar.saved.sources },
  });
  await tab.expectText(ORIGIN).toMatch(/LIVE \d\d:\d\d:\d\dZ/);
  await tab.expectText(ORIGIN).toContain(radar.host);

  store();
  await tab.click(`${named('Products')}${button('Hail index')}[not(@disabled)]`);
  await tab.expectText(ANNOTATIONS).toContain('0C 1.0 KFT MSL');
  await tab.expectText(TABLE).toContain('100/100');
  // WebKit can run a worker's script twice. The second pipeline then has the default adaptation data.
  const startsInEachWorker = await tab.run(() => probe.pipelineStarts);
  expect(new Set(startsInEachWorker)).toEqual(new Set([1]));
});

test('the Map view draws echo in its place', async ({ tab }) => {
  await tab.visit(MAP_LINK);
  await tab.open(stormFile());
  await tab.expectText(PANE).toMatch(/TORD.*Reflectivity/i);
  await expect(async () => expectStormInMap(await tab.echoOnScreen(PANE))).toPass();
});

test('the map is exported as a picture, and its storm as GeoJSON', async ({ tab }) => {
  await tab.visit(MAP_LINK);
  await tab.open(stormFile());
  await tab.click(`${named('Menus')}//button[normalize-space()="Export"]`);
  await tab.click(button('Products, tables'));

  const picture = await tab.download(button('Save PNG'));
  expect(picture.name).toMatch(/^TORD_.*20240507.*\.png$/);
  const { rainShare, core } = await tab.echoIn(picture.bytes);
  expect(rainShare).toBeGreaterThan(0.5);
  expect(core.count).toBeGreaterThan(2000);

  const { features } = JSON.parse((await tab.download(button('GeoJSON'))).bytes.toString());
  const cells = features.filter(({ properties }) => properties.kind === 'cell');
  // TORD is at 41.797 N, 87.858 W. A degree is 111.2 km of latitude, and at the storm 82.3 km of longitude.
  expect(cells.map(({ geometry }) => geometry.coordinates.slice(0, 2))).toEqual([
    [expect.closeTo(-87.858 + 20 / 82.3, 2), expect.closeTo(41.797 + 50 / 111.2, 2)],
  ]);
});
