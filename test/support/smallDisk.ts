/** A small file system in memory, which a test can fill. Mounting it needs root on Linux. */
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmdirSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const canMount = process.platform === 'linux' && process.getuid?.() === 0;

export function smallDisk(sizeMb: number) {
  const root = mkdtempSync(join(tmpdir(), 'morn-disk-'));
  execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${sizeMb}m`, 'tmpfs', root]);
  onTestFinished(() => {
    execFileSync('umount', ['--lazy', root]);
    rmdirSync(root);
  });
  const filler = join(root, 'filler');
  return {
    folder: join(root, 'data'),
    fill(leavingMb: number) {
      const { bavail, bsize } = statfsSync(root);
      appendFileSync(filler, Buffer.alloc(bavail * bsize - leavingMb * 2 ** 20));
    },
    makeRoom: () => rmSync(filler),
  };
}
