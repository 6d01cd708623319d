import AxeBuilder from '@axe-core/playwright';
import { startMockS3 } from '../test/support/mock-s3';
import { ago, Radar, SECOND, test } from './feed-support';
import { expect } from './support';

const pipelinesOf = (page) => page.workers().filter((worker) => worker.url().includes('pipeline'));

test('two feeds have a pane and a worker each, and the trouble of one leaves the other live', async ({
  workstation,
  page,
  radar,
  banner,
}) => {
  const other = new Radar(await startMockS3());
  const [first, second] = [1, 2].map((number) => page.getByRole('region', { name: `Pane ${number}` }));
  radar.scan(7, ago(5))(6);
  other.scan(3, ago(60), { siteId: 'KLOT', cutMs: 10 * SECOND, hasTornado: true })();
  await workstation.visit(`?source=live&site=TORD,KLOT&chunks1=${radar.url}&chunks2=${other.url}`, {
    alarms: { tvs: true },
  });
  await expect(first).toContainText(/TORD.*LIVE/);
  await expect(second).toContainText(/KLOT.*LIVE/);
  expect(pipelinesOf(page)).toHaveLength(2);
  await page.getByRole('button', { name: /^New TVS .* from KLOT/ }).click();
  await expect(second).toHaveAttribute('aria-current', 'true');

  await other.s3.close();
  await expect(banner).toContainText('Feed failing: KLOT live chunks');
  await expect(second).toContainText(/STALE.*FEED FAILING/);
  await expect(first).toContainText('LIVE');
  await expect(first).not.toContainText('FAILING');

  await second.getByRole('button', { name: 'KLOT', exact: true }).click();
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact)).map(({ id }) => id)).toEqual([]);
  await page.getByRole('menuitem', { name: 'Stop following KLOT' }).click();
  await expect(second).toContainText('STOPPED');
  await expect(first).toContainText('LIVE');
});

test('the nearest WSR-88D and others are added beside a TDWR, up to four, and a reload keeps them', async ({
  workstation,
  page,
  radar,
}) => {
  const pane = (number) => page.getByRole('region', { name: `Pane ${number}` });
  const dialog = page.getByRole('dialog', { name: 'Live or past radar' });
  async function addBeside(siteId) {
    await page.getByRole('button', { name: 'Radars…' }).click();
    await dialog.getByLabel('Search radars').fill(siteId);
    await dialog.getByRole('button', { name: 'Add beside' }).click();
  }
  for (const siteId of ['TORD', 'KLOT']) radar.scan(7, ago(5), { siteId })(6);
  await workstation.visit('?source=live&site=TORD', radar.saved);
  await workstation.menu('Source', 'Nearest WSR-88D');
  await expect(pane(2)).toContainText(/KLOT.*LIVE/);

  for (const siteId of ['TMDW', 'KMKX', 'TMKE']) await addBeside(siteId);
  await expect(dialog.getByRole('alert')).toContainText('TMKE was not opened. At most 4 radars');
  await dialog.getByRole('button', { name: 'Stop following TMDW' }).click();
  await expect(dialog.getByRole('group', { name: 'Followed radars' })).toContainText('Following 3 of at most 4');

  await page.reload();
  for (const [index, siteId] of ['TORD', 'KLOT', 'TMDW', 'KMKX'].entries())
    await expect(pane(index + 1)).toContainText(siteId);
});

test('a click on a nearby radar follows it', async ({ workstation, page, radar }) => {
  for (const siteId of ['TORD', 'KLOT']) radar.scan(7, ago(5), { siteId })(6);
  // KLOT stands 18.8 km west and 21.4 km south of TORD.
  await workstation.visit('?source=live&site=TORD&view=map&centre=-18.8,-21.4', radar.saved);
  const pane = page.getByRole('region', { name: 'Pane 1' });
  await expect(pane).toContainText(/TORD.*LIVE/);
  const { x, y, width, height } = await pane.boundingBox();
  await expect(async () => {
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
    await expect(page.getByRole('tooltip')).toContainText('KLOT', { timeout: 2000 });
  }).toPass();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(pane).toContainText(/KLOT.*LIVE/);
});
