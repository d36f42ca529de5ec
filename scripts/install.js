import { existsSync } from 'node:fs';
import { readJson, runQuietly } from './steps.js';

/** npm writes this last, so an interrupted install has none. */
const INSTALLED = 'node_modules/.package-lock.json';

const NPM_INSTALL = [
  'install',
  '--no-save',
  '--include=dev',
  // No dependency needs its install script, and Prisma's downloads from outside the registry.
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  // An outer `npm install --global` or `npm pack --dry-run` passes its options on.
  '--global=false',
  '--dry-run=false',
];

/** Brings node_modules up to package-lock.json. */
export function installIfNeeded() {
  if (isInstalled()) return;
  console.error('Installing the dependencies');
  runQuietly('npm install', 'npm', NPM_INSTALL, { shell: process.platform === 'win32' });
}

function isInstalled() {
  if (!existsSync(INSTALLED)) return false;
  const installed = readJson(INSTALLED).packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) =>
      path === '' || optional || (installed[path]?.version === version && existsSync(path)),
  );
}
