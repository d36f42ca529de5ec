/**
 * PGlite loses rows if two processes open one folder. The holder of this lock listens on a socket
 * in the folder, which the system closes when the process ends. So the lock outlasts any pause of
 * its holder, as one renewed by a timer would not, and is free the moment that the holder dies.
 */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';

const SOCKET_NAME = 'lock.socket';
/** The least of the systems' limits on a socket's path. */
const LONGEST_SOCKET_PATH_BYTES = 103;

/** Returns the function that unlocks it. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const path = await realpath(folder);
  // Two processes that both find a dead socket must not both replace it.
  const endTurn = await lockfile.lock(path, {
    lockfilePath: join(path, 'lock.turn'),
    stale: 5000,
    retries: { retries: 100, factor: 1, minTimeout: 100 },
  });
  try {
    const server = await withSocketAddress(path, async (address) => {
      if (await isListening(address)) throw new Error(inUseMessage(path));
      await rm(join(path, SOCKET_NAME), { force: true });
      return listenOn(address);
    });
    return async () => {
      await once(server.close(), 'close');
    };
  } finally {
    await endTurn();
  }
}

function inUseMessage(folder: string): string {
  return (
    `Another morn process is using the embedded database in ${folder}. ` +
    'Stop it first, or set MORN_DATA_DIR to another folder. ' +
    'To reach a running server, give import, export or netbox its --url. ' +
    'To run several processes, set DATABASE_URL to a PostgreSQL server.'
  );
}

async function withSocketAddress<T>(
  folder: string,
  work: (address: string) => Promise<T>,
): Promise<T> {
  if (process.platform === 'win32') {
    return work(`\\\\.\\pipe\\morn-${createHash('sha256').update(folder).digest('hex')}`);
  }
  const address = join(folder, SOCKET_NAME);
  if (Buffer.byteLength(address) <= LONGEST_SOCKET_PATH_BYTES) return work(address);
  const shortcut = await mkdtemp(join(tmpdir(), 'morn-'));
  try {
    await symlink(folder, join(shortcut, 'data'));
    return await work(join(shortcut, 'data', SOCKET_NAME));
  } finally {
    await rm(shortcut, { recursive: true });
  }
}

async function isListening(address: string): Promise<boolean> {
  const socket = connect(address);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ECONNREFUSED') return false;
    throw error;
  } finally {
    socket.destroy();
  }
}

async function listenOn(address: string): Promise<Server> {
  const server = createServer((visitor) => visitor.destroy());
  await once(server.listen(address), 'listening');
  return server.unref();
}
