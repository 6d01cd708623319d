import { gridLayout } from '../src/display/wind/profile-grid';
import { product, STAMP, wind } from '../test/products/tables/samples';
import { expect, test } from './support';

const GREEN = '00FF00';
const REACH = 24;

/** A profile with a column for each list of winds. Its few rows and columns leave every barb clear of the others. */
function profileOf(windsByColumn) {
  const altitudesFt = windsByColumn[0].map((_, row) => 1000 * (row + 2));
  const columns = windsByColumn.map((winds, column) => ({
    timeMs: STAMP.timeMs - (windsByColumn.length - 1 - column) * 360_000,
    winds: winds.map((changes, row) => wind({ ...changes, altitudeFt: altitudesFt[row] })),
  }));
  return product('VWP', { code: 48, altitudesFt, columns });
}

/** Gives the lit pixels of a barb, as offsets from its grid point. */
async function showBarbs(workstation, windsByColumn) {
  const profile = profileOf(windsByColumn);
  await workstation.visitExact();
  await workstation.openProducts([profile]);
  await expect(workstation.annotations).toContainText('VAD WIND PROFILE');
  const pixels = await workstation.pixels();
  const { columnXs, rowYs } = gridLayout(profile, 11);
  return (column, row, colour = GREEN) => {
    const [x, y] = [columnXs[column], rowYs[row]];
    const { points } = pixels.find(colour, x - REACH, y - REACH, 2 * REACH + 1, 2 * REACH + 1);
    return points.map((point) => [point[0] - x, point[1] - y]);
  };
}

const SPEEDS_KT = [0, 5, 10, 50, 65, 125];
const atEverySpeed = (directionDeg) => SPEEDS_KT.map((speedKt) => ({ directionDeg, speedKt }));

/** ICD 2620070 12.3.2 for a west wind: the grid point is the last pixel of the shaft, and the barbs are to the north. */
const WEST_WINDS = {
  5: `...#................
      ...#................
      ...#................
      ...#................
      ...#................
      ####################`,
  10: `#...................
       #...................
       #...................
       #...................
       #...................
       #...................
       #...................
       #...................
       #...................
       #...................
       ####################`,
  50: `#...................
       #...................
       ##..................
       ##..................
       ##..................
       ##?.................
       ###.................
       ###.................
       ###.................
       ####................
       ####################`,
  65: `#.....#.............
       #.....#.............
       ##....#.............
       ##....#.............
       ##....#.............
       ##?...#..#..........
       ###...#..#..........
       ###...#..#..........
       ###...#..#..........
       ####..#..#..........
       ####################`,
  125: `#...#.....#..#......
        #...#.....#..#......
        ##..##....#..#......
        ##..##....#..#......
        ##..##....#..#......
        ##?.##?...#..#..#...
        ###.###...#..#..#...
        ###.###...#..#..#...
        ###.###...#..#..#...
        ########..#..#..#...
        ####################`,
};
const CALM = '-1,-2 0,-2 1,-2 -2,-1 2,-1 -2,0 2,0 -2,1 2,1 -1,2 0,2 1,2'.split(' ');

/** A "?" is a pixel whose centre the flag's edge misses by exactly half a pixel: it may be lit or not. */
function offsetsOf(speedKt, mark) {
  const rows = WEST_WINDS[speedKt].split(/\s+/);
  return rows.flatMap((row, y) =>
    [...row].flatMap((cell, x) => (cell === mark ? [[x - 19, y - rows.length + 1]] : [])),
  );
}

/** Clockwise on the screen, from a west wind to one from `directionDeg`. */
function turned(offsets, directionDeg) {
  const angle = ((directionDeg - 270) * Math.PI) / 180;
  return offsets.map(([x, y]) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ]);
}

const names = (offsets) => offsets.map((offset) => offset.map(Math.round).join()).sort();

test('barbs from the four compass points are right to the pixel', async ({ workstation }) => {
  const directionsDeg = [270, 0, 90, 180];
  const barbAt = await showBarbs(workstation, directionsDeg.map(atEverySpeed));
  directionsDeg.forEach((directionDeg, column) => {
    expect(names(barbAt(column, 0)), 'calm').toEqual(CALM.toSorted());
    SPEEDS_KT.slice(1).forEach((speedKt, index) => {
      const either = names(turned(offsetsOf(speedKt, '?'), directionDeg));
      const lit = names(barbAt(column, index + 1)).filter((name) => !either.includes(name));
      expect(lit, `${directionDeg}°/${speedKt} kt`).toEqual(names(turned(offsetsOf(speedKt, '#'), directionDeg)));
    });
  });
});

test('barbs in the four quadrants are those figures turned', async ({ workstation }) => {
  const directionsDeg = [45, 120, 205, 330];
  const barbAt = await showBarbs(workstation, directionsDeg.map(atEverySpeed));
  const strays = (offsets, from) =>
    offsets.filter(([x, y]) => !from.some((near) => Math.hypot(near[0] - x, near[1] - y) < 1.25));
  directionsDeg.forEach((directionDeg, column) => {
    expect(names(barbAt(column, 0)), 'calm').toEqual(CALM.toSorted());
    SPEEDS_KT.slice(1).forEach((speedKt, index) => {
      const [lit, figure] = [barbAt(column, index + 1), turned(offsetsOf(speedKt, '#'), directionDeg)];
      const label = `${directionDeg}°/${speedKt} kt`;
      expect(names(lit), label).toContain('0,0');
      expect(strays(lit, figure), `${label}, lit outside the figure`).toEqual([]);
      expect(strays(figure, lit), `${label}, left dark`).toEqual([]);
    });
  });
});

test('barbs are rounded to 5° and 5 kt, and coloured by RMS', async ({ workstation }) => {
  const barbAt = await showBarbs(workstation, [
    [268, 272, 273, 270, 270].map((directionDeg, row) => ({ directionDeg, speedKt: [8, 12, 10, 48, 4][row] })),
    [3.9, 4, 8, 12, 16].map((rmsKt) => ({ directionDeg: 270, speedKt: 10, rmsKt })),
  ]);
  const tenKnots = names(offsetsOf(10, '#'));
  expect(names(barbAt(0, 0))).toEqual(tenKnots);
  expect(names(barbAt(0, 1))).toEqual(tenKnots);
  // 19 sin 5° is 1.7 pixels.
  expect(names(barbAt(0, 2))).toContain('-19,-2');
  expect(names(barbAt(0, 3))).toEqual(expect.arrayContaining(names(offsetsOf(50, '#'))));
  expect(names(barbAt(0, 4))).toEqual(CALM.toSorted());
  [GREEN, 'FFFF00', 'FF0000', '00E0FF', 'FF70FF'].forEach((colour, row) => {
    expect(names(barbAt(1, row, colour)), colour).toEqual(tenKnots);
  });
});

test('the VAD plots points in their colours, the fit, and the Nyquist lines', async ({ workstation }) => {
  const colours = ['777790', 'FFAAAA', 'C97070', '00BB00', 'FFFF70', 'DA0000', '0000FF'];
  const points = [0, 5, 18, 30, 41, 46, 50].map((reflectivityDbz, index) => {
    return { azimuthDeg: 45 * (index + 1), velocityKt: 30, reflectivityDbz };
  });
  const fit = { offsetKt: 0, amplitudeKt: 20, phaseDeg: -360, nyquistKt: 25, points };
  await workstation.visitExact();
  await workstation.openProducts([product('VAD', { code: 84, ...wind({ directionDeg: 270, speedKt: 20 }), ...fit })]);
  await expect(workstation.graphicText).toContainText('FIT = 0.0 + 20.0 SIN(AZ - 360°)');
  const { at } = await workstation.pixels();
  // 0° to 360° run from x = 40 to 496, and +40 to -40 kt from y = 24 to 456.
  const [x, y] = [(azimuthDeg) => 40 + (azimuthDeg * 456) / 360, (velocityKt) => 240 - velocityKt * 5.4];
  expect(points.map(({ azimuthDeg }) => at(x(azimuthDeg), y(30)))).toEqual(colours);
  expect([at(x(90), y(20)), at(x(270), y(-20))]).toEqual(['FFFFFF', 'FFFFFF']);
  expect([at(42, y(25)), at(42, y(-25))]).toEqual(['00E0FF', '00E0FF']);
});

test('a wind fitted to part of a circle is marked on the VWP and on the VAD', async ({ workstation }) => {
  const AMBER = 'FFB050';
  const west = { directionDeg: 270, speedKt: 20 };
  const pixelsOf = await showBarbs(workstation, [[west, { ...west, partialCircle: true }]]);
  expect([0, 1].map((row) => pixelsOf(0, row, AMBER).length > 0)).toEqual([false, true]);
  await expect(workstation.graphicText).toContainText(
    '2000 ft 270° 20 kt; 3000 ft 270° 20 kt (doubtful: partial circle)',
  );

  const points = [{ azimuthDeg: 90, velocityKt: 20, reflectivityDbz: 20 }];
  const fit = { offsetKt: 0, amplitudeKt: 20, phaseDeg: -360, nyquistKt: null, points, partialCircle: true };
  await workstation.visitExact();
  await workstation.openProducts([product('VAD', { code: 84, ...wind(west), ...fit })]);
  await expect(workstation.graphicText).toContainText('Wind 270° 20 kt (doubtful: partial circle)');
  expect((await workstation.pixels()).find(AMBER, 0, 0, 512, 20).points.length).toBeGreaterThan(100);
});

async function shownWind(workstation, altitudeFt) {
  const text = await workstation.graphicText.textContent();
  return new RegExp(` ${altitudeFt} ft (\\d+)° (\\d+) kt`).exec(text).slice(1).map(Number);
}

test("O'Hare's wind veers with height, and a click on a barb opens its fit", async ({ workstation }) => {
  await workstation.visitExact();
  await workstation.openReal('level2/tdwr/TORD-2023-chunks');
  await workstation.choose('VWP');
  await expect(workstation.annotations).toContainText('MAX WIND');
  for (const [altitudeFt, expectedDeg, expectedKt] of [
    [2000, 181, 38],
    [20_000, 218, 42],
  ]) {
    const [directionDeg, speedKt] = await shownWind(workstation, altitudeFt);
    expect(Math.abs(directionDeg - expectedDeg)).toBeLessThanOrEqual(5);
    expect(Math.abs(speedKt - expectedKt)).toBeLessThanOrEqual(3);
  }

  // The 19th of the 30 default altitudes is 20,000 ft. The click is halfway along its shaft.
  const [directionDeg, speedKt] = await shownWind(workstation, 20_000);
  const { columnXs, rowYs } = gridLayout(profileOf([Array.from({ length: 30 }, () => ({}))]), 1);
  await workstation.click(columnXs[0] - 6, rowYs[18] + 8);
  await expect(workstation.annotations).toContainText('ALT 20000 FT MSL');
  await expect(workstation.annotations).toContainText(`WIND ${directionDeg}/${speedKt} KT`);
  await expect(workstation.graphicText).toContainText(`SIN(AZ - ${directionDeg + 90}°)`);
});

test('an operational profile shows all its columns, or as few as are asked for', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal('level3/tdwr/Level3_MCI_NVW_20160526_2154.nids');
  const columns = workstation.graphicText.locator('p');
  await expect(columns).toHaveCount(11);
  await expect(columns.first()).toContainText('20:54 UTC');
  await page.getByLabel('Earlier profiles').selectOption({ label: '1' });
  await expect(columns).toContainText(['21:48 UTC', '21:54 UTC']);
  await expect(columns).toHaveCount(2);

  await page.getByRole('button', { name: 'Hodograph' }).click();
  const hodograph = page.getByRole('dialog', { name: 'Hodograph' });
  await expect(hodograph.getByRole('row', { name: '0-1 km shear' })).toContainText('Unavailable: no wind below');
});

test("the hodograph beside the profile takes the storms' average motion", async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal('level3/wsr88d', /TLX_201305202016/);
  await workstation.choose('VWP');
  await page.getByRole('button', { name: 'Hodograph' }).click();
  const hodograph = page.getByRole('dialog', { name: 'Hodograph' });
  await expect(hodograph).toContainText('KTLX 2013-05-20 20:16:43 UTC');
  await expect(hodograph.getByRole('img', { name: 'Hodograph from 0.1' })).toBeVisible();
  // As the operational storm tracking product prints it.
  await expect(hodograph.getByRole('row', { name: 'Storm motion' })).toContainText('28 kt from 233°');
  await expect(hodograph.getByRole('row', { name: '0-3 km SRH' })).toContainText(/SRH\s*\d{3} m²\/s²/);
});
