/** A database and an API process with default settings, which asks for a key and logs requests. */
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { readConfig } from '../../src/planning/config.js';
import { openPlanner } from '../../src/planning/planner.js';
import { startPostgres } from '../../test/support/postgres.js';

export type Deployment = Awaited<ReturnType<typeof startDeployment>>;

export type Client = ReturnType<typeof clientOf>;

const PROGRAM = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const KEPT_OUTPUT = 4000;

/** When `signal` aborts, every request fails, so that the benchmark unwinds and cleans up. */
export async function startDeployment(signal: AbortSignal) {
  setMaxListeners(0, signal);
  const postgres = await startPostgres();
  const folder = await mkdtemp(join(tmpdir(), 'morn-bench-'));
  const key = randomUUID();
  const onPostgres = { DATABASE_URL: postgres.url };
  const cleanUps: (() => Promise<unknown>)[] = [
    postgres.stop,
    () => rm(folder, { recursive: true }),
  ];
  const stop = async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  };
  const start = async (args: string[], ready: RegExp, env: object = onPostgres) => {
    const program = startProgram(args, { ...env, MORN_BOOTSTRAP_KEY: key }, ready);
    cleanUps.unshift(program.stop);
    return { stop: program.stop, printed: await program.printed };
  };
  const serve = async (flags: string[], env?: object) => {
    const server = await start(['serve', '--port', '0', ...flags], /http:\S+:\d+(?=\/)/, env);
    return { ...clientOf(server.printed, key, signal), stop: server.stop };
  };

  try {
    const planner = await openPlanner(readConfig({ ...onPostgres, MORN_LOG_LEVEL: 'error' }));
    cleanUps.unshift(planner.close);
    const [{ version }] = await planner.db.prisma.$queryRaw<{ version: string }[]>`
      SELECT split_part(current_setting('server_version'), ' ', 1) AS version`;
    return {
      ...(await serve(['--no-worker'])),
      /** For counting rows and filling tables. Nothing that is timed uses it. */
      planner,
      postgresVersion: version,
      startWorker: () => start(['worker'], /worker started/),
      /** Another server, with its worker inside. */
      serveEmbedded: () => serve([], { MORN_DATA_DIR: folder }),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

function startProgram(args: string[], env: Record<string, string>, ready: RegExp) {
  const child = spawn(process.execPath, [PROGRAM, ...args], { env });
  const ended = once(child, 'close');
  let output = '';
  const printed = new Promise<string>((resolve, reject) => {
    const look = (chunk: Buffer) => {
      output = (output + chunk).slice(-KEPT_OUTPUT);
      const match = ready.exec(output);
      if (!match) return;
      for (const stream of [child.stdout, child.stderr]) stream.off('data', look).resume();
      resolve(match[0]);
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
    void ended.then(() => reject(new Error(`morn ${args[0]} ended:\n${output}`)));
  });
  return { printed, stop: () => (child.kill('SIGTERM'), ended) };
}

/** `node:http` costs less CPU than `fetch`, which matters when it shares cores with the server. */
function clientOf(origin: string, key: string, signal: AbortSignal) {
  const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
  const send = (path: string, body?: string) =>
    new Promise<Buffer>((resolve, reject) => {
      const options = { method: body ? 'POST' : 'GET', headers, signal };
      httpRequest(origin + path, options, (response) => resolve(buffer(response)))
        .on('error', reject)
        .end(body);
    });

  return {
    signal,
    origin,
    async download(path: string) {
      const content = await send(path);
      if (content.subarray(0, 10).toString() === '{"errors":') throw new Error(String(content));
      return content;
    },
    /** The first field's value. Throws on any error, the user's included. */
    async request(query: string, variables = {}) {
      const body = await send('/graphql', JSON.stringify({ query, variables }));
      const { data, errors } = JSON.parse(String(body));
      const [value] = Object.values(data ?? {}) as [typeof data];
      if (errors || value?.userErrors?.length) throw new Error(JSON.stringify(errors ?? value));
      return value;
    },
    /** The CPU time that the API process has used, by its own metrics. */
    async cpuSeconds() {
      return Number(/^process_cpu_seconds_total (.*)$/m.exec(String(await send('/metrics')))![1]);
    },
  };
}
