import AxeBuilder from '@axe-core/playwright';
import { blankImage, tracks } from './scenery';
import { expect, test } from './support';

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test('no serious axe finding on the page, in a menu or in its panels', async ({ workstation, page }) => {
  await workstation.visit('');
  await expect(workstation.table).toContainText('A0');
  await page.getByLabel('Simulation speed').selectOption('0');
  await workstation.pick([{ name: 'empty', bytes: [] }]);
  await expect(page.getByRole('alert')).toBeVisible();
  await workstation.choose('SRM');
  await page.getByRole('button', { name: 'View', exact: true }).click();
  expect(await seriousFindings(page)).toEqual([]);
  await page.keyboard.press('Escape');

  for (const [menu, item] of [
    ['Help', 'Keys'],
    ['View', 'Maps and colours'],
    ['Tools', 'Hodograph'],
    ['Tools', 'Circulation details'],
    ['Tools', 'Alphanumeric screen'],
    ['Tools', 'Cross-section'],
  ]) {
    await workstation.menu(menu, item);
    await expect(page.getByRole('dialog')).toBeVisible();
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  }
});

test('menus, the table and the readout work from the keyboard', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openProducts([blankImage(), tracks([{ id: 'A0', at: [0, 37] }])]);
  await page.getByRole('button', { name: 'View', exact: true }).focus();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Recentre' })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(workstation.graphicText).toContainText('Quarter 4');
  await page.keyboard.press('q');

  await page.getByRole('button', { name: 'Next page' }).focus();
  await page.keyboard.press('Tab');
  await expect(workstation.table.getByRole('button', { name: 'A0' })).toBeInViewport();
  await page.keyboard.press('Enter');
  await expect(workstation.annotations).toContainText('C/P 000/020');
  await page.keyboard.press('Shift+ArrowUp');
  await expect(workstation.readout).toContainText('000°/23.8 nmi');
});

test('nothing overflows at 1366 x 768', async ({ workstation, page }) => {
  await workstation.visit('');
  await expect(workstation.table).toContainText('A0');
  await expect(workstation.controls.getByRole('button', { name: 'Restore defaults' })).toBeInViewport({ ratio: 1 });
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
  ).toEqual([1366, 768]);
  expect((await workstation.screen.boundingBox()).height).toBeGreaterThan(600);
});

test('no serious axe finding in the Map view, with four panes and a docked table', async ({ workstation, page }) => {
  await workstation.visit('?source=none&view=map');
  await workstation.openProducts([blankImage(), tracks([{ id: 'A0', at: [0, 37] }])]);
  await page.getByRole('button', { name: 'Four panes' }).press('Enter');
  await expect(page.getByRole('region', { name: 'Pane 4' })).toBeVisible();
  await page.keyboard.press('a');
  await expect(page.getByRole('tab', { name: 'STI' })).toBeFocused();
  expect(await seriousFindings(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Four panes' })).toBeFocused();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 640 } });

  test('the page and its sheets pass axe, and a sheet takes the focus and gives it back', async ({
    workstation,
    page,
  }) => {
    await workstation.visit();
    await workstation.openProducts([blankImage(), tracks([{ id: 'A0', at: [0, 37] }])]);
    expect(await seriousFindings(page)).toEqual([]);
    // The map's tools are folded away, but the keyboard still reaches them.
    await page.getByRole('button', { name: 'Zoom in' }).focus();
    await expect(page.getByRole('button', { name: 'Zoom in' })).toBeInViewport({ ratio: 1 });
    for (const name of ['Products', 'Controls', 'Menu']) {
      const button = page.getByRole('navigation', { name: 'Panels' }).getByRole('button', { name });
      await button.press('Enter');
      await expect(
        page.getByRole('dialog', { name }).getByRole('button', { name: 'Close', exact: true }),
      ).toBeFocused();
      expect(await seriousFindings(page)).toEqual([]);
      await page.keyboard.press('Escape');
      await expect(button).toBeFocused();
    }
  });
});
