import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: process.env.E2E_RESULTS ?? '../test-results/cross-browser',
  // WebGL runs in software here, and takes every core by itself.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 120_000, toPass: { timeout: 120_000 } },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Each name is a key of DRIVERS in fixtures.ts.
  projects: [{ name: 'Firefox' }, { name: 'WebKit' }],
});
