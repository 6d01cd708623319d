import { expect, test } from './support';

test('a first visit shows the simulated radar, says so, and moves', async ({ workstation, page }) => {
  await workstation.visit('');
  await expect(workstation.annotations).toContainText('RDA TSIM');
  await expect(workstation.annotations).toContainText('SIMULATED');
  await expect(page.getByRole('region', { name: 'Data origin' })).toContainText('SIMULATED');
  await expect(workstation.graphicText).toContainText('Vortex signatures: TVS');
  await expect(workstation.table).toContainText('A0');

  await page.getByLabel('Simulation speed').selectOption('15');
  await expect(workstation.annotations).toContainText('SCANNING');
  await expect(workstation.annotations).toContainText(/TIME 22:0[7-9]/);
});

test('a first visit awaits its products, and its first table has tracked storms', async ({ workstation, page }) => {
  await page.addInitScript(() => {
    const seen = (window.seen = { tables: [], annotations: '', barHeights: [] });
    new MutationObserver(() => {
      const table = document.querySelector('[aria-label="Attribute table"]')?.textContent;
      if (table) seen.tables.push(table);
      const hasTypeface = [...document.fonts].some(({ status }) => status === 'loaded');
      const barHeight = document.querySelector('header')?.offsetHeight;
      if (hasTypeface && barHeight && !seen.barHeights.includes(barHeight)) seen.barHeights.push(barHeight);
      const annotations = document.querySelector('[aria-label="Annotations"]')?.textContent ?? '';
      if (/MISSING/.test(annotations)) seen.annotations = annotations;
      seen.hasAwaited ||= /STI AWAITED/.test(annotations);
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  await page.setViewportSize({ width: 1440, height: 900 });
  await workstation.visit('?speed=0');
  await expect(workstation.table).toContainText('A0');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  const { tables, annotations, hasAwaited, barHeights } = await page.evaluate(() => window.seen);
  expect([annotations, hasAwaited]).toEqual(['', true]);
  expect(barHeights, 'progress does not move the picture').toHaveLength(1);
  expect(tables[0]).toMatch(/A0\s*\d+\/\s*\d+\s+\d+\/\s*\d+/);
  await workstation.choose('VWP');
  await expect(workstation.graphicText).toContainText(/21:?48.*21:?54.*22:?00|22:?00.*21:?54.*21:?48/);

  const hint = page.getByRole('region', { name: 'Getting started' });
  await hint.getByRole('button', { name: 'Go live' }).click();
  await page.keyboard.press('Escape');
  await hint.getByRole('button', { name: 'Dismiss' }).click();
  await page.reload();
  await expect(workstation.annotations).toContainText('RDA TSIM');
  await expect(hint).toBeHidden();
});

test('the question mark lists the keys', async ({ workstation, page }) => {
  await workstation.visit();
  await page.getByRole('heading', { name: 'TDWR Workstation' }).click();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Higher elevation');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('About says that this is not a certified warning system', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.menu('Help', 'About');
  await expect(page.getByRole('dialog', { name: 'About' })).toContainText('not a certified warning system');
});
