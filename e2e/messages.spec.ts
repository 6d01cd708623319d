import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { readLevel3 } from '../src/formats/level3/read';
import { buildStatusProduct } from '../src/products/status-product';
import { corpusPath, hasCorpus } from '../test/support/corpus';
import { expect, TDAL, test, Workstation } from './support';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const dialog = (page, name) => page.getByRole('dialog', { name });
const received = (page) => page.getByRole('list', { name: 'Received messages' }).getByRole('button');
const logRows = (page) => page.getByRole('region', { name: 'Log entries' }).locator('tbody tr');

async function savedProduct(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const [{ product }] = readLevel3(new Uint8Array(readFileSync(await download.path())), 'saved');
  return { name: download.suggestedFilename(), product };
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('dialog').analyze();
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
}

async function anotherTab(context, address) {
  const page = await context.newPage();
  await new Workstation(page, address).visit();
  await button(page, 'Inbox').click();
  await expect(page.getByLabel('This workstation')).toBeVisible();
  return page;
}

test('a message reaches only its addressees, once, and survives a reload', async ({ context, address }) => {
  const sender = await anotherTab(context, address);
  const tower = await anotherTab(context, address);
  const third = await anotherTab(context, address);
  await tower.getByLabel('This workstation').fill('Tower');
  for (const page of [tower, third]) await page.keyboard.press('Escape');

  const text = 'Wind shear <b>on final</b>, 35 kt.\n\nGust front at 270°.';
  await button(sender, 'Compose').click();
  await sender.getByLabel('Kind').selectOption('PTM');
  await sender.getByLabel('Radar ID').selectOption('TDAL');
  await sender.getByLabel('Message text').fill(text);
  await expect(button(sender, 'Send')).toBeDisabled();
  await sender.getByRole('checkbox', { name: 'Tower' }).check();
  const beforeMs = Date.now();
  await button(sender, 'Send').click();
  await expect(dialog(sender, 'Messages')).toContainText('Delivered to Tower.');
  await expect(button(tower, 'Inbox, 1 unread')).toBeVisible();
  await expect(button(third, 'Inbox')).toBeVisible();
  await expectAccessible(sender);

  await sender.getByRole('checkbox', { name: 'Workstation 3' }).check();
  await button(sender, 'Send').click();
  await expect(dialog(sender, 'Messages')).toContainText('Delivered to Tower, Workstation 3.');
  const { product } = await savedProduct(sender, 'Save as product 75');
  expect(product).toMatchObject({ abbreviation: 'PTM', site: { id: 'TDAL' }, text });
  expect(product.timeMs).toBeGreaterThanOrEqual(beforeMs);

  // What is not a well-formed message is ignored.
  await sender.evaluate((good) => {
    const channel = new BroadcastChannel('tdwr-workstation.messages');
    const signal = { version: 1, type: 'message', seat: 1, name: 'Workstation 1', id: 'x', to: [2] };
    for (const bad of [{ text: 7 }, { timeMs: 1e20 }, { site: null }])
      channel.postMessage({ ...signal, product: { ...good, ...bad } });
    channel.postMessage(null);
  }, product);

  await tower.reload();
  await button(tower, 'Inbox, 1 unread').click();
  await expect(tower.getByLabel('This workstation')).toHaveValue('Tower');
  await expect(received(tower)).toHaveCount(1);
  await expect(tower.getByRole('article')).toContainText('From Workstation 1');
  expect(await tower.locator('.message-text').textContent()).toBe(text);
  await expectAccessible(tower);
  await button(tower, 'Delete').click();
  await tower.reload();
  await button(tower, 'Inbox').click();
  await expect(dialog(tower, 'Messages')).toContainText('No messages');

  // The third's copy is untouched, and can still be read once its tab is closed.
  await expect(button(third, 'Inbox, 1 unread')).toBeVisible();
  await third.close();
  await expect(sender.getByRole('checkbox', { name: 'Workstation 3' })).toBeHidden();
  await tower.getByRole('checkbox', { name: /other workstations \(1\)/ }).check();
  await expect(received(tower)).toHaveCount(1);
});

test('a file of only a message or a status product opens its panel', async ({ page, workstation }) => {
  test.skip(!hasCorpus, 'needs real radar data');
  const pick = (name) => workstation.pick([corpusPath(`level3/wsr88d/${name}`)]);
  await workstation.visit();
  for (let time = 0; time < 2; time++) {
    await pick('KABR_NOUS63_FTMABR_201104281331');
    await expect(page.getByRole('article')).toContainText(/KABR 2011-04-28 13:31.*ABR Radar will be down/is);
    await expect(received(page)).toHaveCount(1);
    await page.reload();
  }

  await pick('KOUN_SDUS44_RSLTLX_201305202358');
  await expect(dialog(page, 'Status log')).toContainText(/Archive III status productKTLX 2013-05-2\d .* operational/);
  await expect(logRows(page).first()).toContainText('2013-05-2');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await pick('KOUN_NXUS64_GSMTLX_201305202100');
  await expect(page.getByRole('heading', { name: 'General status message' })).toBeVisible();
  await expect(dialog(page, 'Status log')).toContainText('VCP 12');
});

test('a long log is searched, filtered and paged', async ({ page, workstation }) => {
  const startMs = Date.UTC(2024, 4, 1);
  const entries = Array.from({ length: 5000 }, (_, index) => ({
    timeMs: startMs + 1000 * index,
    severity: index % 1000 === 0 ? 'error' : index % 100 === 0 ? 'warning' : 'info',
    text: `Entry ${index} of the log`,
  }));
  await workstation.visit();
  await workstation.pickProducts([buildStatusProduct(entries, null, startMs + 5e6)]);
  await expect(logRows(page).first()).toContainText('Entry 4999 ');
  await button(page, 'Older').click();
  await expect(logRows(page).first()).toContainText('Entry 4899 ');
  await page.getByLabel('Severity').selectOption('warning');
  await expect(logRows(page)).toHaveCount(50);
  await page.getByLabel('Search the log').fill('000 ENTRY');
  await expect(logRows(page)).toHaveCount(4);
});

test('the ASP is issued at 08 UTC, on waking and on request', async ({ page, workstation }) => {
  await page.clock.install({ time: new Date('2024-05-01T07:50:00Z') });
  await workstation.visit();
  await workstation.pick([{ name: 'before-eight.txt', bytes: Buffer.from('no radar data') }]);
  await expect(page.getByRole('alert')).toContainText('before-eight.txt');
  await workstation.menu('Tools', 'Status log');
  const listed = page.getByLabel('Log or status product');
  await expect(dialog(page, 'Status log')).toContainText('Next ASP at 08:00 UTC');
  await expect(listed.getByRole('option')).toHaveCount(1);

  await page.clock.fastForward('10:00');
  await expect(listed.getByRole('option')).toHaveText([/log/, /issued here: .* 2024-05-01 08:0/]);
  await expect(dialog(page, 'Status log')).toContainText('Next ASP at 16:00 UTC');
  await listed.selectOption({ index: 1 });
  const { product } = await savedProduct(page, 'Save as product 152');
  expect(product.code).toBe(152);
  expect(product.entries).toContainEqual(
    expect.objectContaining({ severity: 'error', text: expect.stringContaining('before-eight.txt') }),
  );

  // A sleep through two times of issue.
  await page.clock.fastForward('19:00:00');
  await expect(listed.getByRole('option')).toHaveText([/log/, /2024-05-02 03:0/, /2024-05-01 08:0/]);
  await button(page, 'Issue an ASP now').click();
  await expect(listed.getByRole('option')).toHaveCount(4);
  await expect(logRows(page)).toHaveText([/Issued a status product/]);
});

test('a volume of which nothing was generated is found, and products are requested', async ({ page, workstation }) => {
  test.skip(!hasCorpus, 'needs real radar data');
  const panel = dialog(page, 'Product requests');
  async function request(abbreviation, answer) {
    await panel.getByLabel('Product', { exact: true }).selectOption(abbreviation);
    await button(panel, 'Request').click();
    await expect(panel.getByRole('status')).toHaveText(answer);
  }
  await workstation.visit();
  await workstation.menu('Tools', 'Product requests');
  await button(panel, 'None').click();
  await page.reload();
  await expect(button(page, '20 products left out')).toBeVisible();

  await workstation.pick([corpusPath(TDAL)]);
  await expect(panel.getByLabel('Volume')).toHaveText('TDAL 2019-10-21 02:15:43 (no products yet)');
  await expectAccessible(page);
  await request('V', /^Made V of TDAL/);
  await expect(button(panel, 'Show')).toBeEnabled();
  await request('V', /is already held/);
  await request('VIL', /^Made VIL of TDAL .*: 1 product\./);
  await button(panel, 'Show').click();
  await expect(workstation.annotations).toContainText('VIL 57 GENERATED');
  const products = page.getByRole('navigation', { name: 'Products' });
  await expect(products.getByRole('button', { name: 'ET', exact: true, disabled: false })).toHaveCount(0);

  await workstation.openReal('level3/tdwr/Level3_DEN_TZ0_20200804_2226.nids');
  await button(page, '20 products left out').click();
  await request('MD', /^MD of TDEN .* could not be made/);
});
