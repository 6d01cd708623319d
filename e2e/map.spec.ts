import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { linearValues } from '../src/radar/polar-field';
import { destination, mercator, mercatorSideKm } from '../test/support/earth';
import { TDAL } from '../test/support/level2';
import { EXTENT, vectorTile } from '../test/support/vector-tile';
import { blankImage, circulations, tracks, vortices } from './scenery';
import { expect, test as base } from './support';

const NO_MAPS = { states: false, counties: false, cities: false, airports: false, rings: false };
const BARE = {
  maps: NO_MAPS,
  'map-view': { radars: false },
  display: { reflectivityScale: 'NWS 16 levels', dealias: false },
};
const RED = 'FF0000';
const WATER = '0B1A2C';

/** Every tile is a lake with a motorway from north to south through its middle. */
const TILE = vectorTile({
  water: [
    {
      type: 'polygon',
      points: [
        [-64, -64],
        [EXTENT + 64, -64],
        [EXTENT + 64, EXTENT + 64],
        [-64, EXTENT + 64],
      ],
    },
  ],
  transportation: [
    {
      type: 'line',
      class: 'motorway',
      points: [
        [EXTENT / 2, -64],
        [EXTENT / 2, EXTENT + 64],
      ],
    },
  ],
});

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright demands the pattern.
  tiles: async ({}, use) => {
    const tiles = { status: 200, paths: [] };
    const server = createServer(({ url, headers }, response) => {
      tiles.paths.push(url);
      const attribution = '<a href="#">Test tiles</a> &copy; OpenStreetMap';
      const index = { tiles: [`http://${headers.host}/v7/{z}/{x}/{y}.pbf`], maxzoom: 14, attribution };
      response.writeHead(url === '/planet' ? 200 : tiles.status, { 'Access-Control-Allow-Origin': '*' });
      response.end(url === '/planet' ? JSON.stringify(index) : TILE);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use(Object.assign(tiles, { address: `http://127.0.0.1:${server.address().port}/planet` }));
    server.closeAllConnections();
    server.close();
  },
});

const pane = (page, number = 1) => page.getByRole('region', { name: `Pane ${number}` });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const levelOfDbz = (dbz) => 2 * dbz + 66;

function cutOf(abbreviation, levelAt, minutes = 0) {
  const image = blankImage(minutes);
  const levels = Uint8Array.from({ length: 360 * 592 }, (_, index) => levelAt(Math.floor(index / 592), index % 592));
  const field = { ...image.field, gateCount: 592, levels, values: linearValues(2, abbreviation === 'R' ? 66 : 129) };
  return { ...image, abbreviation, code: abbreviation === 'R' ? 180 : 182, field, min: -20, max: 50 };
}

/** Where a place on the earth is in a pane whose middle and range are known. */
function pointOf({ width, height }, middle, rangeKm, place) {
  const scale = (mercatorSideKm(middle.latitude) * Math.min(width, height)) / 2 / rangeKm;
  const [from, to] = [mercator(middle), mercator(place)];
  return [width / 2 + (to.x - from.x) * scale, height / 2 + (to.y - from.y) * scale];
}

/** RRGGBB at some points of the first pane, or null where nothing is drawn. Canvas 0 has the ground, and 1 the symbols. */
function coloursAt(page, points, canvas = 0) {
  return page
    .locator('.map-panes canvas')
    .nth(canvas)
    .evaluate(async (source, places) => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      const context = new OffscreenCanvas(source.width, source.height).getContext('2d', { willReadFrequently: true });
      context.drawImage(source, 0, 0);
      return places.map(([x, y]) => {
        const [red, green, blue, alpha] = context.getImageData(Math.floor(x), Math.floor(y), 1, 1).data;
        return alpha === 0 ? null : ((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1).toUpperCase();
      });
    }, points);
}

async function drag(page, [x, y], [right, down]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 4 });
  await page.mouse.up();
}

test('a gate at full range lies on its great circle, and the readout names it', async ({ workstation, page }) => {
  await workstation.visit('?source=none&site=TDAL&view=map&centre=62,62&range=3', BARE);
  await workstation.openProducts([cutOf('R', (radial, gate) => (radial === 45 && gate === 590 ? levelOfDbz(52) : 0))]);
  const box = await pane(page).boundingBox();
  const at = (azimuthDeg, gate) => {
    const place = destination(TDAL, azimuthDeg, (0.075 + 0.15 * gate) * Math.cos((0.5 * Math.PI) / 180));
    return pointOf(box, destination(TDAL, 45, 62 * Math.SQRT2), 3, place);
  };
  const inside = [at(45.5, 589.7), at(45.5, 590.3), at(45.1, 590), at(45.9, 590)];
  const outside = [at(45.5, 589.3), at(45.5, 590.7), at(44.9, 590), at(46.1, 590)];
  await expect
    .poll(() => coloursAt(page, [...inside, ...outside]))
    .toEqual([...Array(4).fill(RED), ...Array(4).fill(null)]);
  const [x, y] = at(45.5, 590);
  await page.mouse.move(box.x + x, box.y + y);
  await expect(workstation.readout).toContainText(/52\.0 dBZ.*47\.8 nmi/);
});

test('smoothing blends a gradient, and leaves a jump, range folding, a gap and the readout alone', async ({
  workstation,
  page,
}) => {
  // Outward from gate 200: +10 and +16 m/s, a jump to -15 m/s, range folding, +10 m/s, no data.
  const levels = [149, 161, 99, 1, 149, 0];
  await workstation.visit('?source=none&site=TDAL&view=map&centre=0,30.45&range=2', BARE);
  await workstation.openProducts([cutOf('V', (_, gate) => (gate < 200 ? 149 : (levels[gate - 200] ?? 0)))]);
  const box = await pane(page).boundingBox();
  const at = (gate) => pointOf(box, destination(TDAL, 0, 30.45), 2, destination(TDAL, 0.5, 0.075 + 0.15 * gate));
  const edges = [201.35, 201.65, 202.35, 202.65, 203.35, 203.65, 204.35, 204.65].map(at);
  const [plainSlope, ...plain] = await coloursAt(page, [at(200.35), ...edges]);
  expect(new Set(plain).size).toBe(5);

  await button(page, 'Smooth').click();
  await expect.poll(async () => (await coloursAt(page, [at(200.35)]))[0]).not.toBe(plainSlope);
  expect(await coloursAt(page, edges)).toEqual(plain);
  await page.mouse.move(box.x + at(200.35)[0], box.y + at(200.35)[1]);
  await expect(workstation.readout).toContainText('+19 kt');
});

test.describe('with motion', () => {
  test.use({ contextOptions: { reducedMotion: 'no-preference' } });

  test('its script loads on first use; zoom keeps the place under the cursor; moving uploads nothing', async ({
    workstation,
    page,
  }) => {
    await page.addInitScript(() => {
      window.uploads = 0;
      const { prototype } = WebGL2RenderingContext;
      for (const name of ['texImage2D', 'texSubImage2D', 'bufferData', 'bufferSubData']) {
        const original = prototype[name];
        prototype[name] = function (...parts) {
          if (parts[0] !== this.UNIFORM_BUFFER && parts.some((part) => part?.byteLength > 512)) window.uploads++;
          return original.apply(this, parts);
        };
      }
    });
    const scripts = [];
    page.on('request', (request) => scripts.push(request.url()));
    await workstation.visit();
    await workstation.openProducts([cutOf('R', () => levelOfDbz(30)), circulations([{ id: 1, at: [30, 10] }])]);
    expect(scripts.join()).not.toMatch(/map-view/);
    await page.keyboard.press('z');
    await expect(pane(page)).toContainText(/TDAL\s+Reflectivity 0\.5°\s+FILE.*old/);
    // The offline map has arrived once a town can be found.
    await page.getByRole('combobox', { name: 'Search for a town or airport' }).fill('Plano');
    await expect(page.getByRole('option', { name: /^Plano/ })).toBeVisible();
    await page.keyboard.press('Escape');
    const box = await pane(page).boundingBox();
    const point = [Math.round(box.x + 300), Math.round(box.y + 200)];
    await page.mouse.move(...point);
    await expect(workstation.readout).toContainText('nmi');
    const azran = /\d+°\/[\d.]+ nmi/.exec(await workstation.readout.textContent())[0];
    await coloursAt(page, []);
    const uploads = await page.evaluate(() => window.uploads);
    expect(uploads).toBeGreaterThan(0);

    await expect(async () => {
      await page.mouse.wheel(0, -200);
      await expect(pane(page)).toContainText(/Scale bar: (2|1|0\.\d) nmi/, { timeout: 1000 });
    }).toPass();
    await page.mouse.move(point[0] + 1, point[1]);
    await page.mouse.move(...point);
    await expect(workstation.readout).toContainText(azran);
    await drag(page, point, [200, 120]);
    await page.mouse.move(...point);
    await expect(workstation.readout).not.toContainText(azran);
    await coloursAt(page, []);
    expect(await page.evaluate(() => window.uploads)).toBe(uploads);
  });

  test('a TVS flashes, and gives its attributes under the pointer', async ({ workstation, page }) => {
    await workstation.visit('?source=none&view=map', BARE);
    await workstation.openProducts([blankImage(), vortices([{ at: [0, 40] }])]);
    const box = await pane(page).boundingBox();
    const [x, y] = pointOf(box, TDAL, 89, destination(TDAL, 0, 40));
    for (const colour of [RED, null, RED])
      await expect.poll(() => coloursAt(page, [[x, y - 10]], 1), { intervals: [50] }).toEqual([colour]);
    await page.mouse.move(box.x + x, box.y + y - 8);
    await expect(page.getByRole('tooltip')).toContainText(/TVS.*80/);
  });
});

test('four panes fill the window, share the cursor, and serve the tools', async ({ workstation, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await workstation.visit('?source=none&view=map&product=R,V,R,STI');
  await workstation.openProducts([
    cutOf('R', () => levelOfDbz(30), 3),
    cutOf('V', () => 149),
    tracks([{ id: 'A0', at: [20, 20] }], 3),
  ]);
  const boxes = await Promise.all([1, 2, 3, 4].map((number) => pane(page, number).boundingBox()));
  expect(boxes.reduce((area, { width, height }) => area + width * height, 0)).toBeGreaterThan(0.65 * 1920 * 1080);
  await expect(pane(page, 2)).toContainText(/velocity 0\.5°.*3 min behind.*OPERATIONAL/i);
  await expect(pane(page, 1)).toContainText(/HI +MISSING.*Data levels in DBZ.*Storm cells: A0/s);
  await expect(workstation.table).toContainText('A0');
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);

  const { x, y, width, height } = boxes[1];
  await page.mouse.move(x + width / 2 - 100, y + height / 2 + 100);
  await expect(workstation.readout).toContainText('+19 kt');
  // An arm of the cross, at the same place in the first pane.
  await expect.poll(async () => (await coloursAt(page, [[width / 2 - 94, height / 2 + 100]], 1))[0]).toMatch(/^[A-F]/);

  await workstation.menu('Tools', 'Ruler');
  // The panes make room for the ruler's bar a frame after it appears.
  await expect.poll(async () => (await pane(page, 2).boundingBox()).height).toBeLessThan(height);
  const box = await pane(page, 2).boundingBox();
  await drag(page, [box.x + box.width / 2, box.y + box.height / 2], [box.height / 4, 0]);
  await expect(page.getByRole('region', { name: 'Ruler' })).toContainText(/\(44\.\d km\) · bearing 090°/);
});

test('a search goes to an airport, whose runways are drawn; a nearby radar can be picked', async ({
  workstation,
  page,
}) => {
  await workstation.visit('?source=none&view=map', { maps: { ...NO_MAPS, airports: true } });
  await workstation.openProducts([blankImage()]);
  const box = await pane(page).boundingBox();
  const [x, y] = pointOf(box, TDAL, 89, { latitude: 32.573, longitude: -97.303 });
  await page.mouse.move(box.x + x, box.y + y);
  await expect(page.getByRole('tooltip')).toContainText('KFWS WSR-88D');

  await page.keyboard.press('/');
  await page.keyboard.type('love field');
  await page.getByRole('option', { name: /^DAL / }).click();
  await expect(workstation.readout).toContainText(/32°50'\d\d"N 096°5[01]'\d\d"W/);
  const row = Array.from({ length: 120 }, (_, step) => [box.width / 2 - 60 + step, box.height / 2]);
  // A line across the airport meets its two parallel runways.
  const runwayCount = async () =>
    (await coloursAt(page, row))
      .map((colour) => (colour ? 'x' : ' '))
      .join('')
      .match(/x+/g)?.length;
  await expect.poll(runwayCount).toBe(2);
});

test('tiles wait to be asked for; water lies under the echo and roads over it', async ({
  workstation,
  page,
  tiles,
}) => {
  await workstation.visit('?source=none&view=map', BARE);
  await workstation.openProducts([cutOf('R', (_, gate) => (gate < 400 ? levelOfDbz(52) : 0))]);
  await page.keyboard.press('m');
  await page.getByLabel('Tile address').fill(tiles.address);
  await page.keyboard.press('Enter');
  await coloursAt(page, []);
  expect(tiles.paths).toEqual([]);
  await page.getByRole('checkbox', { name: /vector tiles/ }).check();
  await expect(page.getByRole('link', { name: 'Test tiles © OpenStreetMap' })).toBeVisible();

  const box = await pane(page).boundingBox();
  const zoom = Number(tiles.paths[1].split('/')[2]);
  const longitude = ((Math.floor(mercator(TDAL).x * 2 ** zoom) + 0.5) / 2 ** zoom) * 360 - 180;
  const [x, y] = pointOf(box, TDAL, 89, { latitude: TDAL.latitude, longitude });
  const points = [
    [x, y],
    [x + 4, y],
    [20, box.height / 2],
  ];
  await expect.poll(() => coloursAt(page, points)).toEqual([expect.not.stringMatching(RED), RED, WATER]);
});

test('failed tiles leave the offline map and one notice', async ({ workstation, page, tiles }) => {
  tiles.status = 503;
  await workstation.visit('?source=none&view=map', {
    'map-view': { tiles: true, tilesAddress: tiles.address },
    maps: { rings: false },
  });
  await workstation.openProducts([blankImage()]);
  const notice = page.getByText(/Map tiles could not be loaded from 127\.0\.0\.1:\d+: it answered HTTP 503/);
  await expect(notice).toHaveCount(1);
  const count = tiles.paths.length;
  for (const key of '++') await page.keyboard.press(key);
  await expect.poll(() => tiles.paths.length).toBeGreaterThan(count);
  await expect(notice).toHaveCount(1);
  const row = Array.from({ length: 600 }, (_, x) => [x + 100, 300]);
  await expect.poll(async () => (await coloursAt(page, row)).some(Boolean)).toBe(true);
});

test('a warning is drawn and can be chosen, and a lost WebGL context is restored', async ({
  workstation,
  page,
  address,
}) => {
  const timeMs = Math.floor(Date.now() / 60_000 - 5) * 60_000;
  const corners = [0, 90, 180, 270, 0].map((azimuthDeg) => destination(TDAL, azimuthDeg, 40));
  const geometry = { type: 'Polygon', coordinates: [corners.map(({ longitude, latitude }) => [longitude, latitude])] };
  const [sent, ends] = [-5, 30].map((minutes) => new Date(timeMs + minutes * 60_000).toISOString());
  const features = [
    { geometry, properties: { id: 'a', event: 'Tornado Warning', sent, ends, description: 'Take cover.' } },
  ];
  await page.context().route(`${address}alerts*`, (route) => route.fulfill({ json: { features } }));
  await workstation.visit('?source=none&view=map', { ...BARE, warnings: { isOn: true, address: `${address}alerts` } });
  await workstation.openProducts([{ ...cutOf('R', () => levelOfDbz(52)), timeMs, volumeTimeMs: timeMs }]);
  await button(page, 'Fetch warnings').click();
  // The frame is older than the first fetch.
  await expect(pane(page)).toContainText('WARNINGS MAY BE MISSING');
  const box = await pane(page).boundingBox();
  const corner = pointOf(box, TDAL, 89, corners[1]);
  await expect.poll(() => coloursAt(page, [corner], 1)).toEqual([expect.stringMatching(/^[C-F].[12].[12].$/)]);

  const lost = await page.locator('.map-panes canvas').first().elementHandle();
  await lost.evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false);
  await expect.poll(() => coloursAt(page, [corner])).toEqual([RED]);
  await page.mouse.click(box.x + box.width / 2 + 30, box.y + box.height / 2);
  await expect(page.getByText('Take cover.')).toBeVisible();
});

test('a picture and a GIF are of the Map view', async ({ workstation, page }) => {
  await workstation.visit('?source=none&view=map', BARE);
  await workstation.openProducts([22, 52].map((dbz, index) => cutOf('R', () => levelOfDbz(dbz), index)));
  const { width, height } = await pane(page).boundingBox();
  async function saved(start, type) {
    const [download] = await Promise.all([page.waitForEvent('download'), start()]);
    return page.evaluate(
      async ([base64, mime]) => {
        const decoder = new ImageDecoder({ data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)), type: mime });
        await Promise.all([decoder.tracks.ready, decoder.completed]);
        const frames = [];
        for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
          const { image } = await decoder.decode({ frameIndex });
          const size = [image.displayWidth, image.displayHeight];
          const context = new OffscreenCanvas(...size).getContext('2d');
          context.drawImage(image, 0, 0);
          const [red, green] = context.getImageData(size[0] / 2 + 40, size[1] / 2, 1, 1).data;
          const hasCaption = context.getImageData(10, 10, 50, 16).data.some((value, at) => at % 4 === 2 && value > 200);
          frames.push({ size, isRed: red > 240 && green < 20, hasCaption });
        }
        return frames;
      },
      [readFileSync(await download.path()).toString('base64'), type],
    );
  }
  expect(await saved(() => workstation.menu('Export', 'Save the screen as PNG'), 'image/png')).toEqual([
    { size: [expect.closeTo(width, -0.5), expect.closeTo(height, -0.5)], isRed: true, hasCaption: true },
  ]);
  await workstation.menu('Export', 'Loop as GIF');
  expect(await saved(() => button(page, 'Save GIF').click(), 'image/gif')).toEqual(
    [false, true].map((isRed) => ({ size: [640, 512], isRed, hasCaption: true })),
  );
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('the page opens in Map, a tap gives attributes, and two fingers zoom', async ({
    workstation,
    page,
    context,
  }) => {
    await workstation.visit();
    await workstation.openProducts([blankImage(), tracks([{ id: 'A0', at: [0, 40] }])]);
    const box = await pane(page).boundingBox();
    const [x, y] = pointOf(box, TDAL, 89, destination(TDAL, 0, 40));
    await page.touchscreen.tap(box.x + x, box.y + y);
    await expect(page.getByRole('tooltip')).toContainText(/A0.*55/);

    await expect(pane(page)).toContainText('Scale bar: 20 nmi');
    const session = await context.newCDPSession(page);
    const fingers = (apart) => [-1, 1].map((side, id) => ({ id, x: 195 + side * apart, y: box.y + box.height / 2 }));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(20) });
    for (const apart of [25, 30, 60, 100, 160])
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(apart) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(pane(page)).toContainText(/Scale bar: [25] nmi/);
  });
});
