/** A throwaway PostgreSQL server on loopback, from the programs installed on this machine. */
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import postgres from 'postgres';

const execute = promisify(execFile);
const DEBIAN_VERSIONS = '/usr/lib/postgresql';
/** PostgreSQL refuses to run as root. */
export const IS_ROOT = process.getuid?.() === 0;

export interface PostgresServer {
  /** Of its `postgres` database. */
  readonly url: string;
  readonly port: number;
  /** Shuts it down and keeps its data. `immediate` is a crash. */
  halt(mode?: 'fast' | 'immediate'): Promise<void>;
  resume(): Promise<void>;
  restart(): Promise<void>;
  /** Shuts it down and deletes its data. */
  stop(): Promise<void>;
}

/** `settings` are lines of postgresql.conf, and `files` are written beside it. */
export async function startPostgres(
  settings = '',
  files: Record<string, string> = {},
): Promise<PostgresServer> {
  const folder = await mkdtemp(join(tmpdir(), 'morn-postgres-'));
  if (IS_ROOT) await execute('chown', ['postgres', folder]);
  const port = await freePort();
  await runProgram('initdb', folder, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-sync');
  await appendFile(
    join(folder, 'postgresql.conf'),
    // A zone other than UTC shows up any code that depends on the server's.
    `port = ${port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n` +
      `max_connections = 200\ntimezone = 'America/Montevideo'\n${settings}`,
  );
  for (const [name, content] of Object.entries(files)) {
    await writeFile(join(folder, name), content, { mode: 0o600 });
    if (IS_ROOT) await execute('chown', ['postgres', join(folder, name)]);
  }
  const resume = () => runProgram('pg_ctl', folder, 'start', '-w', '-l', join(folder, 'log'));
  const halt = (mode = 'fast') => runProgram('pg_ctl', folder, 'stop', '-w', '-m', mode);
  await resume();
  return {
    url: `postgresql://postgres@127.0.0.1:${port}/postgres`,
    port,
    halt,
    resume,
    restart: () => halt().then(resume),
    async stop() {
      if (existsSync(join(folder, 'postmaster.pid'))) await halt('immediate');
      await rm(folder, { recursive: true });
    },
  };
}

/** An empty database on the server that `serverUrl` reaches. */
export async function createDatabase(serverUrl: string) {
  const name = `morn_test_${randomUUID().replaceAll('-', '')}`;
  await runStatement(serverUrl, `CREATE DATABASE ${name}`);
  const url = new URL(serverUrl);
  url.pathname = name;
  return {
    url: url.href,
    drop: () => runStatement(serverUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`),
  };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function runStatement(url: string, statement: string): Promise<void> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  await sql.unsafe(statement).finally(() => sql.end());
}

async function runProgram(name: string, folder: string, ...options: string[]): Promise<void> {
  const command = [programPath(name), '-D', folder, ...options];
  const [file, ...rest] = IS_ROOT ? ['runuser', '-u', 'postgres', '--', ...command] : command;
  await execute(file, rest, { cwd: folder });
}

/** Debian keeps the server's programs off the PATH. */
function programPath(name: string): string {
  if (!existsSync(DEBIAN_VERSIONS)) return name;
  const newestFirst = readdirSync(DEBIAN_VERSIONS).sort((a, b) => Number(b) - Number(a));
  const paths = newestFirst.map((version) => join(DEBIAN_VERSIONS, version, 'bin', name));
  return paths.find(existsSync) ?? name;
}
