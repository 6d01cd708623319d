import { blankImage, circulations, hail, pixelOf, tracks, vortices } from './scenery';
import { expect, test } from './support';

/** A0 to N0, in a row from west to east. */
const ROW = Array.from({ length: 14 }, (_, index) => ({
  id: `${String.fromCharCode(65 + index)}0`,
  at: [-65 + 10 * index, 30],
}));

test('tables page by button, key and wheel, keep their page, and are tied to the map', async ({
  workstation,
  page,
}) => {
  await workstation.visitExact();
  await workstation.openProducts([blankImage(), tracks(ROW)]);
  const pageNumber = page.getByText(/^page \d of \d$/);
  await expect(pageNumber).toHaveText('page 1 of 3');
  await page.getByRole('button', { name: 'Next page' }).click();
  await expect(workstation.table).toContainText(/G0.*L0/);
  await page.keyboard.press('PageDown');
  await expect(pageNumber).toHaveText('page 3 of 3');
  await workstation.hover(200, 20);
  await page.mouse.wheel(0, -100);
  await expect(pageNumber).toHaveText('page 2 of 3');

  await workstation.openProducts([blankImage(3), tracks(ROW, 3)]);
  await expect(workstation.annotations).toContainText(/TIME 21:03:00.*STI 21:03:00.*PAGE 2 OF 3/);

  await workstation.click(...pixelOf(65, 30));
  await expect(pageNumber).toHaveText('page 3 of 3');
  await expect(workstation.table.getByRole('button', { name: 'N0' })).toHaveAttribute('aria-pressed', 'true');
  // M0 is the strip's first column, and lies at 61°/34 nmi.
  await workstation.click(110, 25);
  await expect(workstation.annotations).toContainText('C/P 061/034');
  expect((await workstation.pixels()).find('00FFFF', 236, 262, 40, 40).bounds).toMatchObject({ width: 30, height: 30 });
});

test('each table has its outline colour, and the newest overlay replaces the one shown', async ({
  workstation,
  page,
}) => {
  await workstation.visitExact({ overlays: [] });
  await workstation.openProducts([
    blankImage(),
    tracks(ROW),
    hail([{ ...ROW[0], posh: 100, poh: 100, sizeIn: 4.25 }]),
    circulations([{ id: 7, at: [0, 40], lowBase: true }]),
    vortices([{ at: [0, 40] }]),
  ]);
  await expect(workstation.table).toHaveCount(0);
  for (const [name, colour, text] of [
    ['Storm tracks', '00FFFF', 'NEW'],
    ['TVS', 'FF0000', '??'],
    ['Hail', '00FF00', '>4.00'],
    ['Mesocyclone', 'FFFF00', 'A0'],
  ]) {
    await workstation.controls.getByRole('checkbox', { name }).check();
    await expect(workstation.table).toContainText(text);
    const { bounds } = (await workstation.pixels()).find(colour, 0, 0, 512, 60);
    expect(bounds).toEqual({ x: 0, y: 0, width: 512, height: 51 });
  }
  await page.getByLabel('Table shown').selectOption('STI');
  await expect(workstation.table).toContainText('NEW');
});

test('the count of cells not displayed follows the window, and the controls are remembered', async ({
  workstation,
  page,
}) => {
  await workstation.visitExact();
  await workstation.openProducts([blankImage(), tracks(ROW)]);
  await workstation.controls.getByLabel('Cells shown').fill('3');
  await expect(workstation.graphicText).toContainText(/Storm cells: A0 B0 C0\s+11 CELLS IN WINDOW NOT DISPLAYED/);
  // Two steps in, the window reaches 50.5 km to each side.
  await page.keyboard.press('+');
  await page.keyboard.press('+');
  await expect(workstation.graphicText).toContainText(/Storm cells: C0 D0 E0\s+7 CELLS IN WINDOW NOT DISPLAYED/);

  await workstation.controls.getByLabel('this product’s default').check();
  await workstation.controls.getByRole('checkbox', { name: 'Hail' }).uncheck();
  await workstation.choose('CR');
  await expect(workstation.controls.getByRole('checkbox', { name: 'Hail' })).toBeChecked();

  await page.reload();
  await expect(workstation.controls.getByLabel('Cells shown')).toHaveValue('3');
  await expect(workstation.controls.getByRole('checkbox', { name: 'Hail' })).not.toBeChecked();
  await workstation.controls.getByRole('button', { name: 'Restore defaults' }).click();
  await page.reload();
  await expect(workstation.controls.getByLabel('Cells shown')).toHaveValue('20');
});

test('a stale or missing overlay is said to be so, and overlays follow the frame', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openProducts([
    blankImage(0),
    tracks(ROW, 0),
    blankImage(10),
    blankImage(20),
    tracks(ROW.slice(0, 1), 20),
  ]);
  await expect(workstation.annotations).toContainText(/STI 21:20:00\s+HI +MISSING/);
  await page.getByRole('button', { name: 'Earlier frame' }).click();
  await expect(workstation.annotations).toContainText(/TIME 21:10:00.*STI 21:00:00 STALE/);
  await page.getByRole('slider', { name: 'Time' }).click({ position: { x: 3, y: 10 } });
  await expect(workstation.annotations).toContainText('TIME 21:00:00');
  await page.getByRole('button', { name: 'Loop', exact: true }).click();
  await expect(workstation.annotations).toContainText('TIME 21:20:00');
  await page.getByRole('button', { name: 'Newest' }).click();
  await expect(page.getByRole('button', { name: 'Loop', exact: true })).toHaveAttribute('aria-pressed', 'false');
  await expect(workstation.table).not.toContainText('B0');
});

test("Kansas City: the SPG's 44 cells and its circulations over its own images", async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal('level3/tdwr', /^Level3_MCI/);
  await expect(workstation.annotations).toContainText(/R 181 OPERATIONAL.*RDA TMCI 1090 FT/);
  await expect(workstation.graphicText).toContainText('24 CELLS IN WINDOW NOT DISPLAYED');
  await expect(workstation.table.getByRole('row').nth(1)).toContainText(/W0\s+111\/ ?34\s+228\/ ?19/);
  await workstation.controls.getByLabel('Cells shown').fill('100');
  await workstation.controls.getByLabel('Minimum rank').fill('0');
  await expect(workstation.graphicText).toContainText(/Storm cells:( [A-Z]\d){44}\s+Circulations:( \d+){10}\s/);

  await workstation.choose('STI');
  await expect(workstation.annotations).toContainText('STORM CELLS 44');
  await page.getByLabel('Prefer: operational or generated').selectOption('generated');
  await expect(workstation.annotations).toContainText(/STI 58 GENERATED.*FROM 4 TILTS/);
});

test('Moore: all four overlays toggle and page', async ({ workstation, page }) => {
  await workstation.visit();
  await workstation.openReal('level3/wsr88d', /TLX_2013052020(12|16)/);
  await expect(workstation.annotations).toContainText(/STI 20:16:43\s+HI +20:16:43\s+MD +20:16:43\s+TVS 20:16:43/);
  for (const [name, text, pages] of [
    ['Storm tracks', /Y1\s+215/, 4],
    ['Hail', /Y1.*2\.50/, 4],
    ['Mesocyclone', /M0\s+13/, 1],
    ['TVS', /M0\s+268\/ ?12/, 1],
  ]) {
    await workstation.controls.getByRole('checkbox', { name }).uncheck();
    await workstation.controls.getByRole('checkbox', { name }).check();
    await expect(workstation.table).toContainText(text);
    await page.getByRole('button', { name: 'Previous page' }).click();
    await expect(workstation.annotations).toContainText(`PAGE ${pages} OF ${pages}`);
  }
});

test('El Reno without operational HI and TVS: ours are drawn, marked GEN, with storm IDs of their own', async ({
  workstation,
  page,
}) => {
  await workstation.visit();
  await workstation.openReal('case-20130531/KTLX', /_(N[0-3AB][QU]|NST|NMD)TLX_2013053123(14|19)/);
  await expect(workstation.annotations).toContainText(/STI [\d:]+\s+HI +[\d:]+ GEN\s+MD +[\d:]+\s+TVS [\d:]+ GEN/);
  await expect(workstation.graphicText).toContainText(/Vortex signatures: TVS.*GEN: HI TVS/);
  await expect(workstation.table).not.toContainText('GEN');
  const tableShown = page.getByLabel('Table shown');
  await tableShown.selectOption('TVS');
  await expect(workstation.table).toContainText(/GEN.*TVS\s+g[A-Z]\d/);
  await expect(workstation.table).not.toContainText(/\b[A-Z]\d\b/);

  await tableShown.selectOption('HI');
  const marked = workstation.table.getByRole('button', { pressed: true });
  await workstation.table.getByRole('button').first().press('Enter');
  await expect(marked).toHaveText(/^g[A-Z]\d$/);
  await tableShown.selectOption('STI');
  await expect(marked).toHaveCount(0);

  await page.getByRole('button', { name: 'Next page' }).press('a');
  const screen = page.getByRole('dialog', { name: 'Alphanumeric screen' });
  for (const name of ['HI', 'TVS', 'SS', 'DMD']) {
    await screen.getByRole('tab', { name: `${name} GEN` }).click();
    // The DMD's first page lists no circulation.
    if (name === 'DMD') await screen.getByRole('button', { name: 'Next page' }).click();
    await expect(screen.getByRole('tabpanel')).toContainText(/g[A-Z]\d/);
    await expect(screen.getByRole('tabpanel')).not.toContainText(/\b[A-Z]\d\b| \*\*/);
  }
});
