import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { checkNodeVersion, stalePackages } from '../../scripts/setup/dependencies.mjs';
import { ROOT } from '../../scripts/setup/run.mjs';
import { countsLine } from '../../scripts/test-counts.mjs';

function folderOf(files) {
  const root = mkdtempSync(join(tmpdir(), 'tdwr-setup-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), JSON.stringify(content));
  }
  return root;
}

it('says which Node.js to install when this one cannot run the build', () => {
  for (const version of ['18.20.4', '20.18.3', '21.7.0', '22.11.0']) {
    expect(() => checkNodeVersion(version)).toThrow(`This is Node.js ${version}. Install Node.js 22.12`);
  }
  for (const version of ['20.19.0', '22.12.0', '24.0.0']) expect(() => checkNodeVersion(version)).not.toThrow();
});

it('finds the packages that are missing or of another version', () => {
  const version = '2.0.0';
  const root = folderOf({
    'package-lock.json': {
      packages: {
        '': { version },
        'node_modules/current': { version },
        'node_modules/old': { version },
        'node_modules/@scope/missing': { version },
        'node_modules/for-another-system': { version, optional: true, os: ['aix'], cpu: ['ppc64'] },
      },
    },
    'node_modules/current/package.json': { version },
    'node_modules/old/package.json': { version: '1.0.0' },
  });
  expect(stalePackages(root)).toEqual(['old', '@scope/missing']);
});

it('keeps the lock file free of any registry host', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

it('sums the runners, counting a file that did not load and a runner that did not report as failures', () => {
  const file = (status, ...statuses) => ({ status, assertionResults: statuses.map((each) => ({ status: each })) });
  const vitest = {
    testResults: [file('passed', 'passed', 'skipped'), file('failed', 'passed', 'failed'), file('failed')],
  };
  const playwright = { stats: { expected: 10, unexpected: 3, flaky: 0, skipped: 4 }, errors: [] };
  const crossBrowser = { stats: { expected: 4, unexpected: 1, flaky: 0, skipped: 5 }, errors: [] };
  const reports = { 'vitest.json': vitest, 'playwright.json': playwright, 'cross-browser.json': crossBrowser };
  expect(countsLine(folderOf(reports))).toBe('10 skipped\n16 passed, 6 failed');
  expect(countsLine(folderOf({ 'vitest.json': { testResults: [file('passed', 'passed')] } }))).toBe(
    '1 passed, 2 failed',
  );
});
