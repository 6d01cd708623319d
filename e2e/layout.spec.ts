import { blankImage, tracks } from './scenery';
import { expect, test } from './support';

const overlaps = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.5 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.5;

const pageSize = (page) =>
  page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);

async function paneShare(page) {
  const pane = await page.getByRole('region', { name: 'Pane 1' }).boundingBox();
  const { width, height } = page.viewportSize();
  return (pane.width * pane.height) / (width * height);
}

const cells = (count) => Array.from({ length: count }, (_, index) => ({ id: `A${index}`, at: [3 * index, 37] }));

test('docked panels cover neither the picture nor the controls, and outlast a dialog', async ({
  workstation,
  page,
}) => {
  await workstation.visit();
  await workstation.openProducts([blankImage(), blankImage(6), tracks(cells(9))]);
  const hail = workstation.controls.getByRole('checkbox', { name: 'Hail', exact: true });
  for (const name of ['Hodograph', 'Cross-section', 'Alphanumeric screen']) {
    await workstation.menu('Tools', name);
    const dock = page.getByRole('dialog', { name });
    await expect(dock).toBeInViewport({ ratio: 1 });
    const box = await dock.boundingBox();
    expect(overlaps(box, await workstation.screen.boundingBox()), name).toBe(false);
    expect(overlaps(box, await workstation.controls.boundingBox()), name).toBe(false);
    await expect(workstation.screen).toBeInViewport({ ratio: 0.999 });
    await expect(hail).toBeInViewport({ ratio: 1 });
    expect(await pageSize(page)).toEqual([1366, 768]);
  }

  // Outside the panel the arrows step the time, and not its tabs.
  await hail.click();
  await page.keyboard.press('End');
  const slider = page.getByRole('slider', { name: 'Time' });
  await expect(slider).toHaveAttribute('aria-valuenow', '2');
  await page.keyboard.press('ArrowLeft');
  await expect(slider).toHaveAttribute('aria-valuenow', '1');

  await page.keyboard.press('?');
  await page.getByRole('dialog', { name: 'Keys' }).press('Escape');
  await expect(page.getByRole('dialog')).toHaveAccessibleName('Alphanumeric screen');
  await page.keyboard.press('a');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(hail).toBeFocused();
});

test('every product button says in full what it is', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openProducts([blankImage()]);
  const products = page.getByRole('navigation', { name: 'Products' });
  const button = products.getByRole('button', { name: 'SRM', exact: true });
  await expect(button).toHaveAccessibleDescription('Storm-relative velocity');
  await expect(button.getByText('Storm-relative velocity')).toBeVisible();
  const cutShort = await products
    .locator('.caption')
    .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.textContent));
  expect(cutShort).toEqual([]);
});

test('a narrow window opens in Map and leaves the saved view alone, and the panes keep 65%', async ({
  workstation,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await workstation.visit('?source=none', { display: { mode: 'exact' } });
  await workstation.openProducts([blankImage(), tracks(cells(3))]);
  for (const [width, height] of [
    [360, 640],
    [640, 360],
    [1920, 1080],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(workstation.controls).toHaveCount(width >= 900 ? 1 : 0);
    await expect.poll(() => pageSize(page)).toEqual([width, height]);
    await expect
      .poll(async () => (await page.getByRole('region', { name: 'Pane 1' }).boundingBox()).width)
      .toBeLessThanOrEqual(width);
    await expect.poll(() => paneShare(page), `${width} x ${height}`).toBeGreaterThanOrEqual(0.65);
  }

  await page.getByRole('button', { name: 'Map tools' }).click();
  await page.getByRole('button', { name: 'Two panes' }).click();
  await expect(page.getByRole('region', { name: 'Pane 2' })).toBeInViewport({ ratio: 0.99 });

  await page.keyboard.press('z');
  await expect(workstation.screen).toBeVisible();
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.reload();
  await expect(page.getByRole('button', { name: 'Exact', exact: true })).toHaveAttribute('aria-pressed', 'true');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

  test('every sheet and dialog opens by touch and fits the screen', async ({ workstation, page }) => {
    await workstation.visit();
    await workstation.openProducts([blankImage(), tracks(cells(3))]);
    const bar = page.getByRole('navigation', { name: 'Panels' });
    const sheet = page.getByRole('dialog');
    async function expectFitsAndClose(name) {
      await expect(sheet, name).toBeInViewport({ ratio: 0.999 });
      const sidewaysPx = await sheet.locator('.dialog-body').evaluate((body) => body.scrollWidth - body.clientWidth);
      expect([sidewaysPx, ...(await pageSize(page))], name).toEqual([0, 360, 640]);
      await sheet.getByRole('button', { name: 'Close', exact: true }).tap();
    }

    await bar.getByRole('button', { name: 'Products' }).tap();
    await sheet.getByRole('button', { name: 'STI', exact: true }).tap();
    await expect(bar.getByRole('button', { name: 'Products: Storm tracks' })).toBeVisible();
    await expectFitsAndClose('Products');
    await bar.getByRole('button', { name: 'Controls' }).tap();
    await expectFitsAndClose('Controls');

    const menu = page.getByRole('dialog', { name: 'Menu' });
    for (const name of [
      'Live or past',
      'Maps and colours',
      'Alphanumeric',
      'Circulation',
      'Hodograph',
      'Adaptation',
      'Cross-section',
      'NWS warnings…',
      'Alarms',
      'Messages',
      'Status log',
      'Product requests',
      'Products, tables',
      'Loop as GIF',
      'Copy link',
      'Keys',
    ]) {
      await bar.getByRole('button', { name: 'Menu' }).tap();
      await menu.getByRole('button', { name }).tap();
      await expect(menu).toHaveCount(0);
      await expectFitsAndClose(name);
    }

    // A window that widens has its panels back at the sides, and no sheet.
    await bar.getByRole('button', { name: 'Controls' }).tap();
    await page.setViewportSize({ width: 1024, height: 640 });
    await expect(sheet).toHaveCount(0);
    await expect(workstation.controls).toBeVisible();
    expect(await pageSize(page)).toEqual([1024, 640]);
  });
});
