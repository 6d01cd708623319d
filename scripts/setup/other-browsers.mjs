// Debian's Firefox and WebKit, for the tests in cross-browser/.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { installDebianPackages, missingDebianPackages } from './debian.mjs';

const PROGRAMS = { Firefox: ['firefox-esr', 'Xvfb'], WebKit: ['WebKitWebDriver', 'Xvfb'] };
/** The last four give WebGL in software. */
const PACKAGES = ['firefox-esr', 'webkit2gtk-driver', 'xvfb', 'libgl1-mesa-dri', 'libgl1', 'libegl1', 'libgles2'];
const ADVICE = `On Debian: sudo apt-get install ${PACKAGES.join(' ')}`;

/** `.ci/run` sets this. The browsers are then installed, and their tests fail where they would have been skipped. */
export const areOtherBrowsersRequired = () => process.env.REQUIRE_ALL_BROWSERS === '1';

function findProgram(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export const missingPrograms = (browser) => PROGRAMS[browser].filter((name) => !findProgram(name));

/** A failure is left for the tests to report, so that the other tests still run. */
export function installOtherBrowsersIfRequired() {
  if (!areOtherBrowsersRequired()) return;
  const missing = missingDebianPackages(PACKAGES);
  if (missing.length > 0) installDebianPackages(missing);
}

/** Null if both browsers are here. */
export function missingBrowsersNotice() {
  const absent = Object.keys(PROGRAMS).filter((browser) => missingPrograms(browser).length > 0);
  if (absent.length === 0) return null;
  const programs = [...new Set(absent.flatMap(missingPrograms))].join(', ');
  const outcome = areOtherBrowsersRequired() ? 'Could not run' : 'Skipped';
  return `${outcome} the tests in ${absent.join(' and ')}. Not found: ${programs}.\n${ADVICE}`;
}
