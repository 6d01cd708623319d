import AxeBuilder from '@axe-core/playwright';
import { createServer } from 'node:http';
import { unproject } from '../src/radar/geometry';
import { linearValues } from '../src/radar/polar-field';
import { blankImage, pixelOf } from './scenery';
import { expect, test as base } from './support';

const MINUTE = 60_000;

/** Stands in for the alerts of api.weather.gov. */
const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright demands the pattern.
  alerts: async ({}, use) => {
    const alerts = { features: [], status: 200, requestCount: 0 };
    const server = createServer((_, response) => {
      alerts.requestCount++;
      response.writeHead(alerts.status, { 'Access-Control-Allow-Origin': '*' });
      response.end(JSON.stringify({ features: alerts.features }));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use(Object.assign(alerts, { address: `http://127.0.0.1:${server.address().port}/alerts/active` }));
    server.closeAllConnections();
    server.close();
  },
});

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

async function drag(workstation, fromKm, toKm) {
  await workstation.hover(...pixelOf(...fromKm));
  await workstation.page.mouse.down();
  await workstation.hover(...pixelOf(...toKm));
  await workstation.page.mouse.up();
}

/** A cut whose level depends on the azimuth alone. */
function cutOf(abbreviation, levelOfRadial, changes = {}) {
  const image = blankImage();
  const levels = Uint8Array.from({ length: 360 * 592 }, (_, index) => levelOfRadial(Math.floor(index / 592)));
  const field = { ...image.field, gateCount: 592, levels, values: linearValues(2, abbreviation === 'R' ? 66 : 129) };
  return { ...image, abbreviation, code: abbreviation === 'R' ? 180 : 182, field, min: -20, max: 50, ...changes };
}

const colourAtKm = async (workstation, ...place) => (await workstation.pixels()).at(...pixelOf(...place));

test('warnings wait to be asked for, keep to their time, and say when they are not known', async ({
  workstation,
  page,
  alerts,
}) => {
  const nowMs = Math.floor(Date.now() / MINUTE) * MINUTE;
  const ago = (minutes) => nowMs - minutes * MINUTE;
  const frames = [240, 30, 5].map((minutes) => ({ ...blankImage(), timeMs: ago(minutes), volumeTimeMs: ago(minutes) }));
  const ring = [20, 50, 50, 20].map((eastKm, corner) => {
    const { longitude, latitude } = unproject(frames[0].site, { eastKm, northKm: corner < 2 ? 10 : 40 });
    return [longitude, latitude];
  });
  const [sent, ends] = [10, -30].map((minutes) => new Date(ago(minutes)).toISOString());
  const properties = { id: 'a', event: 'Tornado Warning', sent, ends, description: 'Take <b>cover</b> now.' };
  alerts.features = [{ geometry: { type: 'Polygon', coordinates: [ring] }, properties }];
  const state = page.getByRole('region', { name: 'State of the warnings' });
  const panel = page.getByRole('dialog', { name: 'NWS warnings' });
  const outlinePixels = async (...box) => (await workstation.pixels()).find('FF2020', ...box).count;
  const westEdge = [pixelOf(20, 25)[0] - 2, pixelOf(20, 25)[1], 5, 1];

  await workstation.visitExact();
  await workstation.openProducts(frames);
  await workstation.menu('Tools', 'NWS warnings…');
  await panel.getByLabel('Feed address').fill(alerts.address);
  await panel.getByRole('button', { name: 'Save' }).click();
  expect(alerts.requestCount).toBe(0);
  await panel.getByLabel('Show warnings on the map').check();
  await panel.getByRole('button', { name: 'Close' }).click();
  await page.keyboard.press('End');
  await expect(state).toContainText('1 in force');
  expect(await outlinePixels(...westEdge)).toBeGreaterThan(0);

  await workstation.click(...pixelOf(30, 20));
  await expect(panel).toContainText('Take <b>cover</b> now.');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await page.keyboard.press('ArrowLeft');
  await expect(state).toContainText('None in force');
  expect(await outlinePixels(...westEdge)).toBe(0);
  await page.keyboard.press('ArrowLeft');
  await expect(state).toContainText(/None are held for .* There may be warnings/);
  await page.keyboard.press('End');
  await workstation.menu('View', 'Quarters: four tilts');
  for (const [x, y] of [0, 1, 2, 3].map((quarter) => [256 * (quarter % 2), 256 * (quarter >> 1)]))
    expect(await outlinePixels(x, y, 256, 200)).toBeGreaterThan(100);

  Object.assign(alerts, { requestCount: 0, status: 503 });
  await page.goto(workstation.address);
  await expect(state).toContainText('Not shown over the simulated radar');
  await workstation.pickProducts(frames);
  await expect(state).toContainText('Not fetched');
  expect(alerts.requestCount).toBe(0);
  await state.getByRole('button', { name: 'Fetch warnings' }).click();
  await expect(state).toContainText(/The feed has failed. There may be warnings.*answered 503/);
  alerts.status = 200;
  await expect(state).toContainText('in force', { timeout: 20_000 });
});

test('the ruler measures a velocity couplet by mouse, and a distance by keyboard', async ({ workstation, page }) => {
  await workstation.visitExact();
  // The couplet has no sharp edge, which would be an unfolding error.
  const levelOfRadial = (radial) => {
    const apartDeg = Math.abs(radial - 90);
    const strength = Math.max(0, Math.min(1, apartDeg / 10, (40 - apartDeg) / 10));
    return 129 + Math.round(strength * (radial < 90 ? -40 : 60));
  };
  await workstation.openProducts([cutOf('V', levelOfRadial)]);
  const ruler = page.getByRole('region', { name: 'Ruler' });
  await workstation.menu('Tools', 'Ruler');
  await drag(workstation, [40, 10], [40, -10]);
  // -20 and +30 m/s.
  await expect(ruler).toContainText(/\(20\.\d km\) · bearing 180° · V -39 kt to \+58 kt/);
  await expect(ruler).toContainText('difference 97 kt · rotational velocity 49 kt');
  expect(await colourAtKm(workstation, 40, 3)).toBe('FFFFFF');

  for (const key of ['u', 'u', 'Enter', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Enter', 'Shift+ArrowUp'])
    await page.keyboard.press(key);
  // Two steps of 8% of 89 km.
  await expect(ruler).toContainText('7.7 nmi (14.2 km) · bearing 270°');
  await page.keyboard.press('Escape');
  await expect(ruler).toHaveCount(0);
});

test('a cross-section reads each beam at its height, and follows the time', async ({ workstation, page }) => {
  const volume = (minutes, dbz) =>
    [0.5, 6].map((elevationDeg, index) => {
      const { timeMs, volumeTimeMs } = blankImage(minutes);
      const stamp = { origin: 'generated', elevationDeg, cutNumber: index + 2, volumeTimeMs };
      return cutOf('R', () => 66 + 2 * (dbz - 10 * index), { ...stamp, timeMs: timeMs + 30_000 * index });
    });
  await workstation.visitExact();
  await workstation.openProducts([...volume(0, 30), ...volume(6, 50)]);
  await workstation.menu('Tools', 'Cross-section');
  await page.keyboard.press('End');
  const panel = page.getByRole('dialog', { name: 'Cross-section' });
  await expect(panel).toContainText('Drag a line');
  await drag(workstation, [-70, 0], [-50, 0]);
  await expect(panel).toContainText('2 cuts, 0.5° to 6.0°');
  await expect(panel).toContainText(/A 270\/038.*B 270\/027/);
  expect(await colourAtKm(workstation, -60, 0)).toBe('7FE8FF');

  const plot = panel.getByRole('img', { name: 'Reflectivity from A to B' });
  const readout = panel.getByLabel('Section readout');
  // At 60 km the beams are 2.5 and 21.5 kft up.
  for (const [kft, text] of [
    [2.5, '50.0 dBZ'],
    [12, 'Not scanned'],
    [23.5, 'Not scanned'],
    [21.5, '40.0 dBZ'],
  ]) {
    await plot.hover({ position: { x: 205, y: 250 - 5 * kft } });
    await expect(readout).toContainText(text);
  }
  await page.keyboard.press('ArrowLeft');
  await expect(readout).toContainText('20.0 dBZ');
  await expectAccessible(page);

  await workstation.menu('Source', 'Simulated radar');
  await expect(panel).toContainText('Drag a line', { timeout: 30_000 });
  await drag(workstation, [-70, 0], [-20, 0]);
  await expect(panel).toContainText('SIMULATED TSIM');
});

test('a .pal table colours the picture, is shared by tabs, and can be removed', async ({ workstation, page }) => {
  const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(`\ufeff${text}`, 'utf16le') });
  await workstation.visitExact();
  await workstation.openProducts([cutOf('R', () => 66 + 2 * 35)]);
  const builtIn = await colourAtKm(workstation, -30, 0);
  await workstation.menu('View', 'Maps and colours');
  await page
    .getByLabel('Import a .pal colour table')
    .setInputFiles([
      file('bad.pal', 'Product: BR\r\nColor: 5 1 2'),
      file('mine.pal', 'product: br\r\ncolor: 40 0 100 200\r\ncolor: 30 0 0 100'),
    ]);
  await expect(page.getByRole('alert')).toContainText('bad.pal, line 2: Color needs 4 or 7 numbers');
  await expect(page.getByLabel('Reflectivity', { exact: true })).toHaveValue('mine.pal');
  expect(await colourAtKm(workstation, -30, 0)).toBe('003296');
  await expectAccessible(page);

  const other = await page.context().newPage();
  await other.goto(`${workstation.address}?source=none`);
  await other.getByRole('heading', { name: 'TDWR Workstation' }).click();
  await other.keyboard.press('m');
  await expect(other.getByLabel('Reflectivity', { exact: true })).toHaveValue('mine.pal');
  await other.getByLabel('Import a .pal colour table').setInputFiles(file('wind.pal', 'Product: BV\nColor: 0 1 2 3'));
  await page.bringToFront();
  await expect(page.getByRole('button', { name: 'Remove wind.pal' })).toBeVisible();
  await page.getByRole('button', { name: 'Remove mine.pal' }).click();
  expect(await colourAtKm(workstation, -30, 0)).toBe(builtIn);
  await expect(other.getByRole('button', { name: /^Remove/ })).toHaveCount(1);
});
