/** The released versions, built from git history. They are what today's code is compared with. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Release {
  readonly version: string;
  readonly commit: string;
}

/** Oldest first. A release is added here, and never changed or removed. */
export const RELEASES: readonly Release[] = [
  { version: '0.1', commit: '5e581cab61059fca66dbe0ba341cd05b20bfd7f7' },
];

/** The folder of today's package. */
export const TODAY = fileURLToPath(new URL('../../', import.meta.url));

export function git(...args: string[]): Buffer {
  return execFileSync('git', args, { cwd: TODAY, maxBuffer: Infinity });
}

function expectInHistory({ version, commit }: Release): void {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: TODAY }).status === 0)
    return;
  throw new Error(
    `Release ${version} is commit ${commit}, which git does not find here. ` +
      'Use a full clone, or run `git fetch --unshallow`.',
  );
}

/**
 * Returns the folder of the release, built by its own script with the dependencies of its own lock
 * file. Its files are unpacked afresh each time, and the script rebuilds whatever differs.
 */
export function buildRelease(release: Release): string {
  expectInHistory(release);
  const folder = join(TODAY, '.cache/releases', release.commit);
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', release.commit) });
  // Vitest sets NODE_ENV, which would change what npm installs and Vite builds.
  const env = { ...process.env, NODE_ENV: undefined, npm_config_prefer_offline: 'true' };
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder, env, stdio: 'pipe' });
  return folder;
}
