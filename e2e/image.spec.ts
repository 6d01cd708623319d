import { levelOfDbz, levelOfMps, makeVolume } from '../test/support/level2';
import { PIXELS_PER_KM, pixelOf } from './scenery';
import { expect, TDAL, test, Workstation } from './support';

const pixelAt = (azimuthDeg, rangeKm) =>
  pixelOf(rangeKm * Math.sin((azimuthDeg * Math.PI) / 180), rangeKm * Math.cos((azimuthDeg * Math.PI) / 180));

/** From 30 to 60 km: 52 dBZ to the north, 37 to the east, 22 to the south, range folding to the west; one lone radial. */
function gate(moment, { azimuthDeg, rangeKm }) {
  if (azimuthDeg === 45.5 && rangeKm > 70) return moment === 'REF' ? levelOfDbz(67) : 0;
  if (rangeKm < 30 || rangeKm > 60) return 0;
  const quadrant = Math.round(azimuthDeg / 90) % 4;
  if (quadrant === 3) return 1;
  return {
    REF: levelOfDbz([52, 37, 22][quadrant]),
    VEL: levelOfMps([-20, 20, 0][quadrant]),
    SW: levelOfMps([10.5, 15, 2][quadrant]),
  }[moment];
}
const COMPASS = { name: 'compass', bytes: makeVolume({ anglesDeg: [0.5, 0.5, 4, 60], gateCount: 592, gate }).plain() };
const NO_MAPS = { states: false, counties: false, cities: false, airports: false, rings: false };
const around = (pixels, rangeKm = 45) =>
  [0, 90, 180, 270].map((azimuthDeg) => pixels.at(...pixelAt(azimuthDeg, rangeKm)));
const channels = (colour) => [...Buffer.from(colour, 'hex')];

test("each pixel has the table's colour for its gate; north is up and east is right", async ({ workstation, page }) => {
  await workstation.visit('?source=none', {
    // The velocity's jump between north and east would be repaired as an unfolding error.
    display: { mode: 'exact', reflectivityScale: 'NWS 16 levels', dealias: false },
    maps: NO_MAPS,
    controls: { overlays: [] },
  });
  await workstation.open([COMPASS]);
  let pixels = await workstation.pixels();
  expect(around(pixels)).toEqual(['FF0000', 'FFFF00', '00FF00', '77007D']);
  expect([29, 31, 59, 61].map((km) => pixels.at(...pixelAt(90, km)))).toEqual(['000000', 'FFFF00', 'FFFF00', '000000']);
  // An azimuth is its radial's centre: the lone one covers 45° to 46°, and no more.
  const lone = pixels
    .find('FF00FF', 256, 52, 256, 230)
    .points.map(([x, y]) => (Math.atan2(x - 256, 282 - y) * 180) / Math.PI);
  expect([Math.min(...lone), Math.max(...lone)]).toEqual([expect.closeTo(45, 1), expect.closeTo(46, 1)]);

  await workstation.hover(...pixelAt(90, 45));
  await expect(workstation.readout).toContainText(
    /Value 37\.0 dBZ.*AZRAN 090°\/24\.2 nmi.*Beam 1\.7 kft ARL, 2\.3 MSL.*32°55'3\d"N 096°29'1\d"W/,
  );
  await workstation.hover(...pixelAt(270, 45));
  await expect(workstation.readout).toContainText('Value RF');
  await workstation.hover(...pixelAt(270, 20));
  await expect(workstation.readout).toContainText('Value ND');

  // A steep cut is drawn over the ground beneath it: 30 to 60 km up a 60° beam is 15 to 30 km out.
  await workstation.choose('60.0°');
  pixels = await workstation.pixels();
  expect([14, 16, 29, 31].map((km) => pixels.at(...pixelAt(90, km)))).toEqual(['000000', 'FFFF00', 'FFFF00', '000000']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(workstation.annotations).toContainText('ELEV 0.5 DEG');

  await page.keyboard.press('v');
  await expect(workstation.annotations).toContainText('MAX -39 +39 KT');
  const [inbound, outbound] = around(await workstation.pixels()).map(channels);
  expect([inbound[1] > 3 * inbound[0], outbound[0] > 3 * outbound[1]]).toEqual([true, true]);

  // Width is shown up to 20 kt, but read out as it is.
  await page.keyboard.press('w');
  await workstation.hover(...pixelAt(90, 45));
  await expect(workstation.readout).toContainText('Value 29 kt');
  const widths = around(await workstation.pixels());
  expect([widths[0] === widths[1], widths[1] === widths[2]]).toEqual([true, false]);

  await page.keyboard.press('c');
  await expect(workstation.annotations).toContainText('RES 0.54 NMI');
  expect(around(await workstation.pixels())).toEqual(['FF0000', 'FFFF00', '00FF00', '000000']);
  // The 4° beam is 11 kft above the sea at 45 km: light blue in 8.2.1.
  await page.keyboard.press('e');
  expect((await workstation.pixels()).at(...pixelAt(180, 45))).toBe('00E0FF');
  // 52 dBZ is 3.22 g/m³; the two lower layers there are 1.9 and 39 km deep, which passes the cap: purple in 17.2.2.
  await page.keyboard.press('l');
  expect((await workstation.pixels()).at(...pixelAt(0, 45))).toBe('E700FF');
  await expect(workstation.annotations).toContainText('MAX 80 KG/M²');
});

test('zoom keeps the place under the cursor; drag pans; maps go in front or behind', async ({ workstation, page }) => {
  await workstation.visit('?source=none', {
    display: { mode: 'exact', reflectivityScale: 'NWS 16 levels' },
    controls: { overlays: [] },
  });
  await workstation.open([COMPASS]);
  const red = async () => (await workstation.pixels()).find('FF0000', 216, 140, 80, 50).count;
  await expect.poll(red).toBeLessThan(4000);
  await workstation.menu('View', 'Maps and colours');
  await page.getByLabel('In front of the data').uncheck();
  await expect.poll(red).toBe(4000);
  await page.keyboard.press('Escape');

  const spot = pixelAt(90, 45);
  await workstation.hover(...spot);
  await page.mouse.wheel(0, -600);
  await expect(workstation.annotations).not.toContainText('C/P 000/000');
  await workstation.hover(spot[0] + 9, spot[1]);
  await expect(workstation.readout).toContainText('090°/24.9 nmi');
  await workstation.hover(...spot);
  await expect(workstation.readout).toContainText('090°/24.2 nmi');

  await page.keyboard.press('0');
  await workstation.hover(256, 282);
  await page.mouse.down();
  await workstation.hover(256, 282 + Math.round(37.04 * PIXELS_PER_KM));
  await page.mouse.up();
  await expect(workstation.annotations).toContainText('C/P 000/020');
});

test('Exact is 640 x 512 device pixels and Fit uses them all, at any pixel ratio', async ({ browser, address }) => {
  for (const deviceScaleFactor of [1.25, 1.5]) {
    const context = await browser.newContext({ deviceScaleFactor });
    const workstation = new Workstation(await context.newPage(), address);
    await workstation.visitExact({ overlays: [] });
    const size = () => workstation.screen.locator('canvas').evaluate(({ width, height }) => [width, height]);
    await workstation.open([COMPASS]);
    const pixels = await workstation.pixels();
    expect([pixels.width, pixels.height]).toEqual([640, 512]);
    // The RDA symbol, and the rule that runs from the top row to the bottom one.
    expect(pixels.find('FFFFFF', 250, 276, 12, 12).bounds).toEqual({ x: 254, y: 280, width: 5, height: 5 });
    expect(pixels.find('4A4A4A', 505, 0, 12, 512).bounds).toEqual({ x: 512, y: 0, width: 1, height: 512 });
    await workstation.menu('View', 'Exact');
    const { width } = await workstation.screen.boundingBox();
    expect(width).toBeGreaterThan(700);
    await expect.poll(async () => Math.abs((await size())[0] - width * deviceScaleFactor)).toBeLessThanOrEqual(1);
    await context.close();
  }
});

test('quarters are linked, read out their own values, and swap with the full screen', async ({ workstation, page }) => {
  await workstation.visit('?source=none', {
    display: { mode: 'exact', reflectivityScale: 'NWS 16 levels', dealias: false },
    maps: NO_MAPS,
    controls: { overlays: [] },
  });
  await workstation.open([COMPASS]);
  await workstation.menu('View', 'Quarters: R, V, SW, VIL');
  await expect(workstation.graphicText).toContainText(
    /Quarter 1: REFLECTIVITY.*Quarter 2: RADIAL VELOCITY.*Quarter 3: SPECTRUM WIDTH.*Quarter 4: VERT INTEG/,
  );
  await expect(workstation.screen.locator('canvas')).toHaveCount(1);
  // Each image is 256 x 200, with 89 km to its top.
  expect((await workstation.pixels()).at(128, 100 - 50)).toBe('FF0000');
  for (const [quarter, value] of [
    [0, '52.0 dBZ'],
    [1, '-39 kt'],
    [2, '20 kt'],
    [3, '70 kg/m²'],
  ]) {
    await workstation.hover(128 + 256 * (quarter % 2), 50 + 256 * (quarter >> 1));
    await expect(workstation.readout).toContainText(value);
    await expect(workstation.readout).toContainText('000°/24.0 nmi');
  }
  // The cursor's cross and a value are in the other quarters too.
  const pixels = await workstation.pixels();
  expect([pixels.at(128 + 4, 50), pixels.find('FFFFFF', 256 + 3, 3, 50, 9).count > 0]).toEqual(['FFFFFF', true]);

  await workstation.click(384, 100);
  await workstation.controls.getByRole('checkbox', { name: 'Storm tracks' }).check();
  await expect(workstation.graphicText).toContainText(
    /Quarter 1:(?!.*Storm cells.*Quarter 2).*Quarter 2:.*Storm cells.*Quarter 3/,
  );
  await page.keyboard.press('q');
  await expect(workstation.annotations).toContainText('RADIAL VELOCITY');
  await expect(workstation.graphicText).not.toContainText('Quarter');
  await workstation.menu('View', 'Quarters: four tilts');
  await expect(workstation.graphicText).toContainText(/VELOCITY 0\.5 DEG.*VELOCITY 4\.0 DEG.*VELOCITY 60\.0 DEG/);
});

test('the Dallas tornado, from Level II', async ({ workstation, page }) => {
  await workstation.visit('', { display: { mode: 'exact' } });
  await workstation.openReal(TDAL);
  for (const line of [
    'FILE',
    'DATE 10:21:19',
    'RDA TDAL 620 FT',
    `32°55'34"N`,
    `096°58'05"W`,
    'MODE A VCP 80',
    'ELEV 0.5 DEG',
    'RES 0.08 NMI',
  ]) {
    await expect(workstation.annotations).toContainText(line);
  }
  await expect(page.getByRole('status')).toContainText('breaks off in cut 10 of 23');
  await expect(page.getByLabel('Radar shown')).not.toContainText('TSIM');

  // Our own TVS and mesocyclone stand on the tornado, at 96°/10 nmi.
  await workstation.choose('TVS');
  await expect(workstation.annotations).toContainText(/TVS 1 ETVS.*INCOMPLETE/);
  await workstation.controls.getByRole('checkbox', { name: 'Mesocyclone' }).check();
  const [x, y] = pixelAt(96, 18.5);
  const pixels = await workstation.pixels();
  expect(pixels.find('FF0000', x - 4, y - 4, 8, 8).count).toBeGreaterThan(0);
  expect(pixels.find('FFFF00', x - 10, y - 10, 20, 20).count).toBeGreaterThan(40);

  await workstation.choose('CR');
  await expect(workstation.annotations).toContainText(/MAX 6[12] DBZ.*INCOMPLETE/);
  await page.getByLabel('Table shown').selectOption('CR');
  await expect(workstation.table.getByRole('row').nth(1)).toContainText('TVS');

  await page.getByRole('heading', { name: 'TDWR Workstation' }).click();
  await page.keyboard.press('s');
  await expect(workstation.graphicText).toContainText('NO STORM MOTION');
  await page.getByLabel('Storm motion from').selectOption('typed');
  await page.getByLabel('From, °').fill('260');
  await expect(workstation.annotations).toContainText(/STORM REL VELOCITY.*STORM 260\/25 KT/);
});

test('folded WSR-88D velocity is dealiased, with a toggle', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal('level2/wsr88d/KTLX19990503_235621.gz');
  await workstation.choose('V');
  await expect(workstation.annotations).toContainText(/RDA KTLX.*DEALIASED/);
  await page.getByLabel('Dealias').uncheck();
  await expect(workstation.annotations).toContainText(/MAX -5\d \+5\d KT.*FOLDED AT 5\d KT/);
});
