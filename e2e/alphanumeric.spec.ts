import AxeBuilder from '@axe-core/playwright';
import { expect, TDAL, test } from './support';

async function openMooreTables(workstation) {
  await workstation.visit();
  await workstation.openReal('level3/wsr88d', /TLX_201305202016/);
  await workstation.menu('Tools', 'Alphanumeric screen');
  return workstation.page.getByRole('dialog', { name: 'Alphanumeric screen' });
}

test('the tables page by button and key, and A closes and opens them', async ({ workstation, page }) => {
  const screen = await openMooreTables(workstation);
  await expect(screen.getByRole('tab')).toHaveText(['STI', 'HI', 'MD', 'TVS', 'SS', 'GFM GEN', 'VWP']);
  await screen.getByRole('tab', { name: 'STI' }).click();
  await expect(screen).toContainText('page 1 of 4');
  await expect(screen).toContainText('Y1 215/ 91 250/ 20');
  await expect(screen.getByRole('button', { name: 'Print' })).toBeInViewport({ ratio: 1 });
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

  await screen.getByRole('button', { name: 'Next page' }).click();
  await expect(screen).toContainText('page 2 of 4');
  await expect(screen).not.toContainText('Y1');
  await page.keyboard.press('PageDown');
  await expect(screen).toContainText('page 3 of 4');
  await page.keyboard.press('End');
  await expect(screen).toContainText('ADAPTATION DATA');
  await screen.getByRole('button', { name: 'Previous page' }).click();
  await expect(screen).toContainText('page 3 of 4');
  await page.keyboard.press('ArrowRight');
  await expect(screen.getByRole('tabpanel', { name: 'HI' })).toContainText('page 1 of');

  await page.keyboard.press('a');
  await expect(screen).toHaveCount(0);
  await page.keyboard.press('a');
  await expect(screen).toBeVisible();
});

test('a marked cell is centred on the map, and has its trends plotted', async ({ workstation, page }) => {
  const screen = await openMooreTables(workstation);
  await screen.getByRole('tab', { name: 'SS' }).click();
  await screen.getByRole('button', { name: 'Mark D0' }).click();
  await screen.getByRole('button', { name: 'Trends' }).click();
  await expect(screen.getByRole('region', { name: 'Trends of cell D0' }).getByRole('img')).toHaveCount(4);

  await screen.getByLabel('Cell', { exact: true }).selectOption('Y1');
  // The newest point is the table's own row.
  await expect(screen.getByRole('img', { name: 'Cell-based VIL' })).toHaveAccessibleName(/at 20:12, 79 at 20:16$/);
  await expect(screen.getByRole('img', { name: 'Heights' })).toHaveAccessibleName(/<11\.0 at 20:16$/);
  await page.keyboard.press('Escape');
  await expect(workstation.annotations).toContainText('C/P 215/091');
});

test('printing gives every page of the product, black on white, and nothing else', async ({ workstation, page }) => {
  const screen = await openMooreTables(workstation);
  await screen.getByRole('tab', { name: 'STI' }).click();
  const printed = page.locator('.printed-pages');
  await expect(printed).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(printed.locator('pre:visible')).toHaveCount(4);
  await expect(printed.locator('pre').last()).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  expect(await page.locator('body').innerText()).toBe(await printed.innerText());
  await expect(page.locator('canvas:visible, dialog:visible')).toHaveCount(0);
});

test("the circulation panel details the Dallas tornado's mesocyclone", async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal(TDAL);
  await workstation.menu('Tools', 'Circulation details');
  const panel = page.getByRole('dialog', { name: 'Circulation' });
  await expect(panel).toContainText('TDAL 2019-10-21');
  await expect(panel.getByRole('row', { name: 'Base azimuth' })).toContainText(/9[5-9]\.\d deg/);
  await expect(panel.getByRole('row', { name: 'Associated TVS' }).getByRole('cell')).toHaveText('Y');
  const levelCount = Number(await panel.getByRole('row', { name: '2D features' }).getByRole('cell').textContent());
  await expect(panel.getByRole('table', { name: '2D features' }).locator('tbody tr')).toHaveCount(levelCount);

  await panel.getByRole('combobox').selectOption({ index: 1 });
  await expect(panel.getByRole('row', { name: 'Base azimuth' })).not.toContainText(/9[5-9]\.\d deg/);
  await expect(workstation.annotations).not.toContainText('C/P 000/000');
});

test('for an operational product the circulation panel says what it lacks', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal('level3/tdwr/Level3_MCI_NMD_20160526_2154.nids');
  await workstation.menu('Tools', 'Circulation details');
  const panel = page.getByRole('dialog', { name: 'Circulation' });
  await expect(panel).toContainText('There is no DMD for this time');
  await expect(panel.getByRole('option')).toHaveCount(10);
});
