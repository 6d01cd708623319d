import { CHROMIUM_ARGS, findChromium } from '../chromium.mjs';
import { installDebianPackages } from './debian.mjs';
import { SetupError, toolSucceeds } from './run.mjs';

const ADVICE = `Do one of these, and try again:
  npx playwright install --with-deps chromium
  sudo apt-get install chromium               (Debian)
  set CHROMIUM_PATH to a Chromium, Chrome or Edge that you have`;

/** Null if the browser starts. */
async function launchFault() {
  const { chromium } = await import('@playwright/test');
  try {
    await (await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_ARGS })).close();
    return null;
  } catch (error) {
    return error.message.split('\n')[0];
  }
}

function installPlaywrights() {
  console.error("Installing Playwright's Chromium");
  return toolSucceeds('@playwright/test', 'playwright', ['install', '--only-shell', 'chromium']);
}

const installDebians = () => installDebianPackages(['chromium']);

export async function ensureChromium() {
  let fault = await launchFault();
  if (fault === null) return;
  const found = findChromium();
  if (found) {
    throw new SetupError(`The browser ${found} does not start (${fault}).\nSet CHROMIUM_PATH to one that does.`);
  }
  for (const install of [installPlaywrights, installDebians]) {
    if (install() && (fault = await launchFault()) === null) return;
  }
  throw new SetupError(`A Chromium is needed, and none that starts could be installed (${fault}).\n${ADVICE}`);
}
