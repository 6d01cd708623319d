import { readFileSync } from 'node:fs';
import { frontVolume } from '../test/support/gust-front-volume';
import { pixelOf } from './scenery';
import { expect, test } from './support';

const PURPLE = 'D98CFF';

test('a gust front is open circles until it is confirmed, and then a curve with dashed forecasts', async ({
  workstation,
  page,
}) => {
  /** Of 40 rows of pixels north of the radar, how many have purple within `reach` pixels of a line. */
  async function rowsAt(eastKm, reach) {
    const [x, y] = pixelOf(eastKm, 15);
    const { points } = (await workstation.pixels()).find(PURPLE, x - reach, y, 2 * reach + 1, 40);
    return new Set(points.map(([, row]) => row)).size;
  }
  await workstation.visitExact({ overlays: ['GFM'] });
  await workstation.controls.getByRole('checkbox', { name: 'Microbursts' }).uncheck();
  await workstation.open([frontVolume(0)]);
  await expect(workstation.table).toContainText('Unconfirmed');
  await expect(workstation.graphicText).toContainText(/GF1 \(unconfirmed\).*NOT FOR OPERATIONAL AVIATION USE/);
  expect(await rowsAt(-20, 4)).toBeGreaterThan(15);
  expect(await rowsAt(-20, 4)).toBeLessThan(32);

  await workstation.open([frontVolume(3)]);
  await expect(workstation.table).toContainText('KDFW');
  expect(await rowsAt(-16.4, 2)).toBe(40);
  expect(await rowsAt(-4.4, 3)).toBeGreaterThan(15);
  expect(await rowsAt(-4.4, 3)).toBeLessThan(35);

  await workstation.click(...pixelOf(-16.4, 10));
  await page.keyboard.press('a');
  await expect(page.getByRole('dialog')).toContainText(/GUST FRONTS.*GF1.* CONFIRMED/s);
  await page.keyboard.press('a');

  await workstation.menu('Export', 'Products, tables');
  const modal = page.locator('dialog.modal');
  const button = modal
    .getByRole('row', { name: /Gust fronts/ })
    .first()
    .getByRole('button', { name: 'GeoJSON' });
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
  const text = readFileSync(await download.path(), 'utf8');
  const lines = JSON.parse(text).features.filter(({ geometry }) => geometry.type === 'LineString');
  expect(lines.map(({ properties }) => properties.minutesAhead)).toEqual([0, 10, 20]);
  expect(text).toMatch(/not for operational aviation use/i);
  await modal.getByRole('button', { name: 'Close', exact: true }).click();

  await workstation.controls.getByRole('checkbox', { name: 'Gust fronts' }).uncheck();
  expect(await rowsAt(-16.4, 2)).toBe(0);
});
