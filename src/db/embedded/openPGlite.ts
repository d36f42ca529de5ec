import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';

const SETTINGS = [
  // PGlite's fallocate takes no space, so a full disk would show only after the commit.
  'file_extend_method=write_zeros',
  // A checkpoint gives old WAL segments back to the disk.
  'wal_recycle=off',
  // Otherwise each checkpoint writes a new file, and aborts if there is no room for it.
  'max_active_replication_origins=0',
];

/** The exit status by which PGlite's PostgreSQL reports an ordinary SQL error. */
const SQL_ERROR_STATUS = 100;
const FATAL_LINE = /^[^[]+\[\d+\] (?:PANIC|FATAL): +(.*)/;

/**
 * Opens the database in `files`, creating it if need be. The caller holds the folder's lock.
 * @param onCrash must end the thread: PGlite would go on calling the dead PostgreSQL for ever.
 */
export async function openPGlite(
  files: string,
  onCrash: (reason: string) => never,
): Promise<PGlite> {
  if (!existsSync(files)) {
    // The files appear whole or not at all, so a first start can be killed at any point.
    const draft = `${files}.new`;
    await rm(draft, { recursive: true, force: true });
    await (await start(draft, onCrash)).close();
    await rename(draft, files);
  }
  // PostgreSQL refuses to start if a crash left its own lock file empty.
  await rm(join(files, 'postmaster.pid'), { force: true });
  return start(files, onCrash);
}

async function start(files: string, onCrash: (reason: string) => never): Promise<PGlite> {
  let loggedReason: string | undefined;
  const crash = (error: unknown): never => onCrash(loggedReason ?? describe(error));
  const pglite = new WatchedPGlite(files, {
    startParams: [...PGlite.defaultStartParams, ...SETTINGS.flatMap((it) => ['-c', it])],
    onStderr(line) {
      loggedReason = FATAL_LINE.exec(line)?.[1] ?? loggedReason;
      return false;
    },
  });
  pglite.onCrash = crash;
  await pglite.waitReady.catch(crash);
  return pglite;
}

/** Emscripten's file errors have only a number. */
function describe(error: unknown): string {
  const { message, errno } = error as { message?: string; errno?: number };
  return message ?? (errno === undefined ? String(error) : `file error ${errno}`);
}

/** PGlite drops whatever PostgreSQL's main loop throws, so this looks at it first. */
class WatchedPGlite extends PGlite {
  onCrash!: (error: unknown) => never;

  override execProtocolRawSync(message: Uint8Array): ReturnType<PGlite['execProtocolRawSync']> {
    const postgres = this.Module;
    const loopOnce = postgres._PostgresMainLoopOnce;
    postgres._PostgresMainLoopOnce = () => {
      try {
        loopOnce();
      } catch (error) {
        if ((error as { status?: number }).status === SQL_ERROR_STATUS) throw error;
        this.onCrash(error);
      }
    };
    try {
      return super.execProtocolRawSync(message);
    } catch (error) {
      return this.onCrash(error);
    } finally {
      postgres._PostgresMainLoopOnce = loopOnce;
    }
  }
}
