// `npm test`: installs what is missing, builds, and runs Vitest and then the browser tests against that build.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureChromium } from './setup/browser.mjs';
import { build } from './setup/build.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';
import { installOtherBrowsersIfRequired, missingBrowsersNotice } from './setup/other-browsers.mjs';
import { main, SetupError, toolSucceeds } from './setup/run.mjs';
import { countsLine, CROSS_BROWSER_REPORT, PLAYWRIGHT_REPORT, REPORT_FOLDER, VITEST_REPORT } from './test-counts.mjs';

function runVitest() {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile=${join(REPORT_FOLDER, VITEST_REPORT)}`];
  return toolSucceeds('vitest', 'vitest', ['run', ...reporters], { stdio: 'inherit' });
}

function runPlaywright(config, report) {
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: join(REPORT_FOLDER, report) };
  const args = ['test', `--config=${config}`, '--reporter=list,json', '--forbid-only'];
  return toolSucceeds('@playwright/test', 'playwright', args, { stdio: 'inherit', env });
}

await main(async () => {
  if (process.argv.length > 2) {
    throw new SetupError('npm test runs every test. For some: npx vitest run FILTER, or npx playwright test FILTER');
  }
  ensureDependencies();
  rmSync(REPORT_FOLDER, { recursive: true, force: true });
  build();
  await ensureChromium();
  installOtherBrowsersIfRequired();
  const outcomes = [
    runVitest(),
    runPlaywright('playwright.config.ts', PLAYWRIGHT_REPORT),
    runPlaywright('cross-browser/playwright.config.ts', CROSS_BROWSER_REPORT),
  ];
  if (outcomes.includes(false)) process.exitCode = 1;
  const notice = missingBrowsersNotice();
  if (notice) console.log(`\n${notice}`);
  console.log(`\n${countsLine()}`);
});
