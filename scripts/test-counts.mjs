import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, ROOT } from './setup/run.mjs';

export const REPORT_FOLDER = join(ROOT, 'test-results');
export const VITEST_REPORT = 'vitest.json';
export const PLAYWRIGHT_REPORT = 'playwright.json';
export const CROSS_BROWSER_REPORT = 'cross-browser.json';

/** A file that fails outside any test, as one that cannot be loaded does, counts as one failure. */
function vitestCounts({ testResults }) {
  const statuses = testResults.flatMap(({ status, assertionResults }) => {
    const own = assertionResults.map((result) => result.status);
    return status === 'failed' && !own.includes('failed') ? [...own, 'failed'] : own;
  });
  const [passed, failed] = ['passed', 'failed'].map((wanted) => statuses.filter((status) => status === wanted).length);
  return { passed, failed, skipped: statuses.length - passed - failed };
}

function playwrightCounts({ stats, errors }) {
  return { passed: stats.expected, failed: stats.unexpected + stats.flaky + errors.length, skipped: stats.skipped };
}

/** Sums the three reports. One that is missing counts as a failure. Skipped tests get a line of their own, first. */
export function countsLine(folder = REPORT_FOLDER) {
  const read = (name, count) =>
    existsSync(join(folder, name)) ? count(readJson(join(folder, name))) : { passed: 0, failed: 1, skipped: 0 };
  const counts = [
    read(VITEST_REPORT, vitestCounts),
    read(PLAYWRIGHT_REPORT, playwrightCounts),
    read(CROSS_BROWSER_REPORT, playwrightCounts),
  ];
  const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((name) =>
    counts.reduce((sum, count) => sum + count[name], 0),
  );
  return `${skipped > 0 ? `${skipped} skipped\n` : ''}${passed} passed, ${failed} failed`;
}
