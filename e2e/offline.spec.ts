import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { sealRelease } from '../scripts/vite/offline.mjs';
import { expect, test as base, Workstation } from './support';

const NOTICE = 'A new release of the workstation is ready';

const test = base.extend({
  /** A static host with copies of the build, which can go down. Nothing it sends may enter the HTTP cache. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright demands the pattern.
  host: async ({}, use, testInfo) => {
    const root = testInfo.outputPath('host');
    const serveFile = sirv(root, { dev: true });
    const host = {
      isDown: false,
      /** Gives the copy's folder and address. */
      deploy(path) {
        cpSync(process.env.E2E_DIST ?? 'dist', join(root, path), { recursive: true });
        return { folder: join(root, path), url: `http://127.0.0.1:${server.address().port}/${path}/` };
      },
    };
    const server = createServer((request, response) => {
      if (host.isDown) return response.destroy();
      response.setHeader('Cache-Control', 'no-store');
      return serveFile(request, response);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use(host);
    server.close().closeAllConnections();
    rmSync(root, { recursive: true, force: true });
  },
});
test.use({ serviceWorkers: 'allow' });

const releaseIn = (folder) =>
  /name="release" content="(\w+)"/.exec(readFileSync(join(folder, 'index.html'), 'utf8'))[1];
const shownRelease = (page) => page.locator('meta[name="release"]').getAttribute('content');
const cacheNames = (page) => page.evaluate(() => caches.keys());
const fetchText = (page, path) =>
  page.evaluate(
    (url) =>
      fetch(url)
        .then((response) => response.text())
        .catch(() => 'unreachable'),
    path,
  );

function untilStored(page, url) {
  const controller = () => page.evaluate(() => navigator.serviceWorker.controller?.scriptURL);
  return expect.poll(controller).toBe(`${url}service-worker.js`);
}

/** As a new build does: the scripts of the last one are gone, and the maps differ under their old names. */
async function publishRelease(folder, mark) {
  const assets = join(folder, 'assets');
  const scripts = readdirSync(assets).filter((name) => name.endsWith('.js'));
  const renamed = (name) => name.replace(/\.js$/, `.${mark}.js`);
  for (const path of [join(folder, 'index.html'), ...scripts.map((name) => join(assets, name))]) {
    const text = scripts.reduce((rest, name) => rest.replaceAll(name, renamed(name)), readFileSync(path, 'utf8'));
    writeFileSync(path, text);
  }
  for (const name of scripts) renameSync(join(assets, name), join(assets, renamed(name)));
  appendFileSync(join(folder, 'maps/CREDITS.txt'), mark);
  await sealRelease(folder);
}

test('after one visit the page starts offline, and no radar data is kept', async ({ host, page }) => {
  const { folder, url } = host.deploy('radar');
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data/dir.list'), '1 volume');
  await page.addInitScript(() => {
    const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
    navigator.serviceWorker.register = (...values) => {
      window.hadPictureFirst = performance.getEntriesByName('first-radials-drawn').length > 0;
      return register(...values);
    };
  });
  await page.goto(url);
  await untilStored(page, url);
  expect(await page.evaluate(() => window.hadPictureFirst)).toBe(true);
  expect(await fetchText(page, 'data/dir.list')).toBe('1 volume');

  host.isDown = true;
  const workstation = new Workstation(page, url);
  const tile = page.waitForResponse(/maps\/tile_/);
  await workstation.visit('?source=simulator');
  await expect(workstation.annotations).toContainText('RDA TSIM');
  expect((await tile).ok()).toBe(true);
  expect((await tile).url()).toContain(`?release=${releaseIn(folder)}`);
  await workstation.menu('Help', 'About');
  await expect(page.getByRole('dialog', { name: 'About' })).toBeVisible();
  // Far from any radar that was shown: San Juan's.
  expect(JSON.parse(await fetchText(page, 'maps/tile_-70_15.json')).cities.length).toBeGreaterThan(0);
  expect(await fetchText(page, 'data/dir.list')).toBe('unreachable');
  await expect(page.getByText(NOTICE)).toHaveCount(0);
});

test('a new release is announced, leaves the open tab whole, and comes with a reload', async ({ host, page }) => {
  const { folder, url } = host.deploy('radar');
  const workstation = new Workstation(page, url);
  await workstation.visit();
  await untilStored(page, url);
  const first = releaseIn(folder);
  const credits = await fetchText(page, 'maps/CREDITS.txt');
  await page.evaluate(() => (window.isSameVisit = true));

  await publishRelease(folder, 'second');
  const second = releaseIn(folder);
  expect(second).not.toBe(first);
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expect(page.getByRole('status').filter({ hasText: NOTICE })).toBeVisible();
  await workstation.menu('Help', 'About');
  await expect(page.getByRole('dialog', { name: 'About' })).toBeVisible();
  expect(await fetchText(page, `maps/CREDITS.txt?release=${first}`)).toBe(credits);
  expect(await page.evaluate(() => window.isSameVisit)).toBe(true);

  host.isDown = true;
  await page.reload();
  expect(await shownRelease(page)).toBe(second);
  expect(await fetchText(page, 'maps/CREDITS.txt')).toBe(`${credits}second`);

  // A reload is enough while the server is up, and what no tab runs is then deleted.
  host.isDown = false;
  await publishRelease(folder, 'third');
  await page.reload();
  expect(await shownRelease(page)).toBe(releaseIn(folder));
  await expect.poll(() => cacheNames(page)).toEqual([expect.stringContaining(releaseIn(folder))]);
  await expect(page.getByText(NOTICE)).toHaveCount(0);
});

test('the service worker becomes active though its claim of the page never settles', async ({ host, page }) => {
  const { folder, url } = host.deploy('radar');
  const path = join(folder, 'service-worker.js');
  const neverSettles = `{
    const claim = self.clients.claim.bind(self.clients);
    self.clients.claim = () => new Promise(() => claim());
  }`;
  writeFileSync(path, neverSettles + readFileSync(path, 'utf8'));
  await page.goto(`${url}?source=none`);
  await untilStored(page, url);
  // Until then Firefox holds back every request of the page.
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller.state)).toBe('activated');
});

test('a half-uploaded release does not replace the stored one', async ({ host, page }) => {
  const { folder, url } = host.deploy('radar');
  await new Workstation(page, url).visit();
  await untilStored(page, url);
  const first = releaseIn(folder);

  await publishRelease(folder, 'second');
  writeFileSync(join(folder, 'maps/overview.json'), '{"version":');
  const outcome = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((resolve) => registration.addEventListener('updatefound', resolve));
    await Promise.all([registration.update(), found]);
    const worker = registration.installing;
    if (worker) await new Promise((resolve) => worker.addEventListener('statechange', resolve));
    return worker?.state ?? 'redundant';
  });
  expect(outcome).toBe('redundant');

  host.isDown = true;
  await page.reload();
  expect(await shownRelease(page)).toBe(first);
  await expect(page.getByRole('heading', { name: 'TDWR Workstation' })).toBeVisible();
});

test('two copies on one origin, one inside the other, keep apart', async ({ host, context }) => {
  const copies = [host.deploy('radar'), host.deploy('radar/trial')];
  await publishRelease(copies[1].folder, 'trial');
  for (const { url } of copies) {
    const page = await context.newPage();
    await new Workstation(page, url).visit();
    await untilStored(page, url);
    await page.close();
  }

  host.isDown = true;
  for (const { folder, url } of copies) {
    const page = await context.newPage();
    const workstation = new Workstation(page, url);
    await workstation.visit();
    expect(await shownRelease(page)).toBe(releaseIn(folder));
    await workstation.menu('Help', 'About');
    await expect(page.getByRole('dialog', { name: 'About' })).toBeVisible();
    await page.close();
  }
});
