import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { succeeds } from './run.mjs';

export function missingDebianPackages(names) {
  const statusOf = (name) => spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}\n', name]).stdout;
  return names.filter((name) => !/^installed$/m.test(String(statusOf(name))));
}

/** False if it fails, and where this is not root on Debian. */
export function installDebianPackages(names) {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  console.error(`Installing Debian's ${names.join(', ')}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  // One unreachable source fails the update, and need not be the one that has these packages.
  succeeds('apt-get', ['update', '-qq'], options);
  return succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], options);
}
