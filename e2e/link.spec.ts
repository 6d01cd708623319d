import { ago, CHUNKS_PER_CUT, MINUTE, stamp, test, VOLUME_MS, volumeChunks } from './feed-support';
import { expect } from './support';

async function copyLink(workstation) {
  await workstation.menu('Export', 'Copy link');
  const dialog = workstation.page.getByRole('dialog', { name: 'Copy link' });
  const link = { address: await dialog.getByLabel('Link').inputValue(), note: await dialog.textContent() };
  await workstation.page.keyboard.press('Escape');
  return link;
}

const savedSettings = (page) => page.evaluate(() => ({ ...localStorage }));

test('the chunks parameter is named in the badge, and is not saved', async ({ workstation, page, radar, badge }) => {
  radar.scan(1, ago(5))(3);
  await workstation.visit(`?source=live&site=tord&chunks=${radar.url}&archive=${radar.url}`);
  await expect(badge).toContainText(new RegExp(`LIVE.*${radar.host}`));
  await expect(workstation.annotations).toContainText('RDA TORD');
  expect(await savedSettings(page)).toEqual({});
});

test('a link to a paused live frame restores it, today and tomorrow', async ({
  workstation,
  page,
  context,
  radar,
  badge,
}) => {
  const startMs = ago(5);
  radar.scan(1, startMs)(1 + CHUNKS_PER_CUT);
  for (const back of [1, 2]) radar.archive(startMs - back * VOLUME_MS);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await workstation.visit(`?source=live&site=TORD&chunks=${radar.url}&archive=${radar.url}`);
  await expect(page.getByRole('slider', { name: 'Time' })).toHaveAttribute('aria-valuemax', '3');
  await page.getByRole('button', { name: '2.0°' }).click();
  await workstation.controls.getByLabel('Hail', { exact: true }).uncheck();
  await page.getByRole('heading', { name: 'TDWR Workstation' }).click();
  for (const key of ['v', 'ArrowLeft', '+', 'Shift+ArrowUp', 'q']) await page.keyboard.press(key);
  const frameTime = stamp(startMs - 2 * VOLUME_MS + 80_000);
  await expect(badge).toContainText(new RegExp(`REPLAY.*${frameTime}`));
  const graphicText = await workstation.graphicText.textContent();
  const { address } = await copyLink(workstation);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(address);
  expect(address).toMatch(/product=V,R,SW,VIL.*overlays=STI-MD-TVS.*centre=0,\d.*range=\d/);

  await page.evaluate(() => localStorage.clear());
  await page.goto(address);
  await expect(badge).toContainText(new RegExp(`REPLAY.*${frameTime}`));
  await expect(workstation.graphicText).toHaveText(graphicText);
  await expect(workstation.controls.getByLabel('Hail', { exact: true })).not.toBeChecked();
  expect(await savedSettings(page)).toEqual({});

  await page.addInitScript(
    (aheadMs) => {
      const now = Date.now;
      Date.now = () => now() + aheadMs;
    },
    24 * 60 * MINUTE,
  );
  await page.goto(address);
  await expect(badge).toContainText(new RegExp(`ARCHIVE.*${frameTime}`));
  await expect(workstation.graphicText).toHaveText(graphicText);
});

test('a polling link may be relative, and old files never pass for live', async ({
  workstation,
  page,
  radar,
  badge,
}) => {
  const bytes = Buffer.concat(volumeChunks(Date.UTC(2024, 4, 21, 23)));
  radar.s3.put('data/TORD/dir.list', `${bytes.length} TORD20240521_230000\n`);
  radar.s3.put('data/TORD/TORD20240521_230000', bytes);
  await workstation.visit(`?source=polling&site=TORD&polling=//${radar.host}/data`);
  await expect(badge).toContainText('STALE 2024-05-21 23:00:00Z');
  await expect(workstation.annotations).toContainText(/RADAR STALLED: DATA \d+ (DAYS|YEARS) OLD/);

  await workstation.visit('?source=polling&site=TORD&polling=./data/');
  await expect(page.getByRole('alert')).toContainText('/some/sub-path/data/TORD/dir.list');
  await expect(badge).toContainText('FEED FAILED');
});

test('a bad link says why and shows no simulation', async ({ workstation, page, radar, badge }) => {
  await workstation.visit('?source=live&site=TXYZ', radar.saved);
  await expect(page.getByRole('alert')).toContainText('site: "TXYZ" is not the identifier of a radar');
  await expect(page.getByLabel('Simulation speed')).toHaveCount(0);
  await expect(badge).toHaveCount(0);
});

test('the simulator takes a seed, a speed and a view', async ({ workstation, page, badge }) => {
  await workstation.visit('?source=simulator&seed=7&speed=0&product=V&range=x');
  await expect(badge).toContainText('SIMULATED');
  await expect(page.getByLabel('Simulation speed')).toHaveValue('0');
  await expect(page.getByRole('alert')).toContainText('range: "x" is not a number');
  await expect(page.getByRole('button', { name: 'V', exact: true })).toHaveAttribute('aria-pressed', 'true');
  expect((await copyLink(workstation)).address).toContain('?source=simulator&seed=7&speed=0&product=V');
});

test('a link to local files holds only the view, and says so', async ({ workstation, page }) => {
  const file = { name: 'volume', bytes: Buffer.concat(volumeChunks(Date.UTC(2024, 4, 21, 23))) };
  await workstation.visit();
  await workstation.open([file]);
  await workstation.choose('VIL');
  await page.keyboard.press('+');
  const { address, note } = await copyLink(workstation);
  expect(note).toContain('Only the view is in it');
  await page.goto(address);
  await workstation.open([file]);
  expect((await copyLink(workstation)).address).toBe(address);
  expect(address).toMatch(/source=none.*product=VIL.*range=/);
});
