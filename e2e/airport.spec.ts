import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { microburstVolume } from '../test/support/microburst-volume';
import { expect, test } from './support';

const panelOf = (page) => page.getByRole('dialog', { name: 'Airport' });
const alertsOf = (page) => page.getByRole('table', { name: 'Runway alerts' });
const findingsIn = async (page) => (await new AxeBuilder({ page }).include('dialog').analyze()).violations;

test('a first visit shows a microburst and a front at the simulated airport', async ({ workstation, page }) => {
  await workstation.visit('?source=simulator&speed=0&airport=XSIM');
  await expect(alertsOf(page).getByRole('row').nth(1)).toContainText(/^05 A MBA \d\dK- 3MF\d+ s/);
  await expect(panelOf(page)).toContainText(/SIMULATED.*not for operational aviation use/);
  await expect(panelOf(page)).toContainText(/GF\d+ .*Arrives 22:(09|10|11) UTC/);
  await expect(workstation.graphicText).toContainText('XSIM 05 A MBA');
  for (const name of ['Microbursts', 'Gust fronts'])
    await expect(workstation.controls.getByRole('checkbox', { name })).toBeChecked();
  expect(await findingsIn(page)).toEqual([]);

  await page.keyboard.press('y');
  await expect(panelOf(page)).toBeHidden();
  await page.keyboard.press('y');
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(alertsOf(page).getByRole('row').nth(1)).toBeInViewport({ ratio: 1 });
});

test('an own runway is checked, alerted and removed', async ({ workstation, page }) => {
  await workstation.visit('?source=none&airport=KDAL');
  await expect(panelOf(page)).toContainText('NO DATA');
  await workstation.open([{ name: 'TDAL_microburst', bytes: microburstVolume() }]);
  await expect(alertsOf(page)).toContainText('13L A MBA 45K- 3MF');

  const editor = page.getByRole('dialog', { name: 'Adaptation data' });
  const press = (name) => editor.getByRole('button', { name }).click();
  await workstation.menu('Tools', 'Adaptation data');
  await press(/^Runways/);
  await press('Correct 13L/31R');
  await editor.getByLabel('End 1 name').fill('22');
  await expect(editor.getByRole('status')).toContainText('Own runway 1: from end 22 it points toward 136°');
  await expect(editor.getByRole('button', { name: 'Apply' })).toBeDisabled();
  expect(await findingsIn(page)).toEqual([]);
  await editor.getByLabel('End 1 name').fill('14');
  await press('Apply');
  await expect(alertsOf(page)).toContainText('14 A MBA 45K- 3MF');
  await expect(alertsOf(page)).not.toContainText('13L');

  await workstation.menu('Tools', 'Adaptation data');
  await press(/^Runways/);
  await press('Remove own runway 1');
  await press('Apply');
  await expect(alertsOf(page)).toContainText('13L A MBA 45K- 3MF');
});

test('wind shear has an alarm, parameters, a link and exports that carry the caution', async ({
  workstation,
  page,
}) => {
  await workstation.visit('?source=none&airport=KDAL&overlays=MB-GFM');
  await workstation.open([{ name: 'TDAL_microburst', bytes: microburstVolume() }]);
  const modal = page.locator('dialog.modal');
  async function inDialog(menu, item, check) {
    await workstation.menu(menu, item);
    await check();
    await modal.getByRole('button', { name: 'Close', exact: true }).click();
  }
  await inDialog('Tools', 'Alarms', () => modal.getByRole('checkbox', { name: 'A new microburst' }).check());
  await inDialog('Tools', 'Adaptation data', () =>
    expect(modal.getByRole('button', { name: /^(Microbursts|Runway alerts|Gust fronts)/ })).toHaveCount(3),
  );
  await inDialog('Export', 'Copy link', () =>
    expect(modal.getByRole('textbox')).toHaveValue(/overlays=MB-GFM.*airport=KDAL/),
  );
  await inDialog('Export', 'Products, tables', async () => {
    const row = modal.getByRole('row', { name: /Microbursts/ }).first();
    for (const name of ['CSV runways', 'GeoJSON']) {
      const [download] = await Promise.all([page.waitForEvent('download'), row.getByRole('button', { name }).click()]);
      const text = readFileSync(await download.path(), 'utf8');
      expect(text).toContain('13L A MBA 45K- 3MF');
      expect(text).toContain('not for operational aviation use');
    }
  });
});
