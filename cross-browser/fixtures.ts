// Playwright Test is only the runner here: its own `page` and `browser` are never started.
import { expect } from '@playwright/test';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '../e2e/feed-support';
import { areOtherBrowsersRequired, missingPrograms } from '../scripts/setup/other-browsers.mjs';
import { launchFirefox } from './firefox';
import { serveBuild, startDisplay, startRefusingProxy } from './servers';
import { Tab } from './tab';
import { launchWebKit } from './webkit';

const DRIVERS = { Firefox: launchFirefox, WebKit: launchWebKit };

export const test = base.extend({
  /** One browser serves all tests. Null where it is not installed. */
  driver: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright demands the pattern.
    async ({}, use, { project: { name } }) => {
      const missing = missingPrograms(name);
      if (missing.length > 0) {
        if (areOtherBrowsersRequired()) throw new Error(`${name} cannot run without ${missing.join(' and ')}.`);
        return use(null);
      }
      const [display, proxy] = await Promise.all([startDisplay(), startRefusingProxy()]);
      const home = mkdtempSync(join(tmpdir(), 'tdwr-browser-'));
      // Nothing else is inherited, so that the user's desktop, profile and proxy stay out of it.
      const env = { PATH: process.env.PATH, HOME: home, DISPLAY: display.name, LIBGL_ALWAYS_SOFTWARE: '1' };
      let driver;
      try {
        driver = await DRIVERS[name]({ env, proxyPort: proxy.port });
        // A request through a proxy carries the whole URL. Without the block, this one would still stay on loopback.
        const otherHost = `http://localhost:${proxy.port}/other-host`;
        await driver.evaluate(`fetch('${otherHost}', { mode: 'no-cors' }).then(() => null, () => null)`);
        expect(proxy.refusedUrls, 'requests for other hosts are blocked').toContain(otherHost);
        await use(driver);
      } finally {
        await Promise.allSettled([driver?.close()]);
        display.close();
        await proxy.close();
        rmSync(home, { recursive: true, force: true, maxRetries: 10 });
      }
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  /** Each test has a port of its own, and so empty storage. It fails on an uncaught error in the page. */
  tab: async ({ driver }, use, testInfo) => {
    testInfo.skip(driver === null, `${testInfo.project.name} is not installed`);
    const server = await serveBuild();
    const tab = new Tab(driver, `http://127.0.0.1:${server.port}/`);
    await use(tab);
    try {
      writeFileSync(testInfo.outputPath('last-screen.png'), await driver.screenshot());
      expect(await tab.run(() => probe.faults)).toEqual([]);
    } finally {
      await driver.visit('about:blank').finally(server.close);
    }
  },
});
