/** A database and an API process with default settings, which asks for a key and logs requests. */
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { readConfig } from '../../src/planning/config.js';
import { openPlanner } from '../../src/planning/planner.js';
import { startPostgres } from '../../test/support/postgres.js';

export type Deployment = Awaited<ReturnType<typeof startDeployment>>;

const PROGRAM = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const KEPT_OUTPUT = 4000;

/** When `signal` aborts, every request fails, so that the benchmark unwinds and cleans up. */
export async function startDeployment(signal: AbortSignal) {
  setMaxListeners(0, signal);
  const postgres = await startPostgres();
  const env = { DATABASE_URL: postgres.url, MORN_BOOTSTRAP_KEY: randomUUID() };
  const cleanUps: (() => Promise<unknown>)[] = [postgres.stop];
  const stop = async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  };
  const start = async (args: string[], ready: RegExp) => {
    const program = startProgram(args, env, ready);
    cleanUps.unshift(program.stop);
    return { stop: program.stop, printed: await program.printed };
  };

  try {
    const planner = await openPlanner(readConfig({ ...env, MORN_LOG_LEVEL: 'error' }));
    cleanUps.unshift(planner.close);
    const [{ version }] = await planner.db.prisma.$queryRaw<{ version: string }[]>`
      SELECT split_part(current_setting('server_version'), ' ', 1) AS version`;
    const server = await start(['serve', '--no-worker', '--port', '0'], /http:\S+:\d+(?=\/)/);
    return {
      ...clientOf(server.printed, env.MORN_BOOTSTRAP_KEY, signal),
      /** For counting rows and filling tables. Nothing that is timed uses it. */
      planner,
      postgresVersion: version,
      startWorker: () => start(['worker'], /worker started/),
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
    new Promise<string>((resolve, reject) => {
      const options = { method: body ? 'POST' : 'GET', headers, signal };
      httpRequest(origin + path, options, (response) => resolve(text(response)))
        .on('error', reject)
        .end(body);
    });

  return {
    signal,
    /** The first field's value. Throws on any error, the user's included. */
    async request(query: string, variables = {}) {
      const body = await send('/graphql', JSON.stringify({ query, variables }));
      const { data, errors } = JSON.parse(body);
      const [value] = Object.values(data ?? {}) as [typeof data];
      if (errors || value?.userErrors?.length) throw new Error(JSON.stringify(errors ?? value));
      return value;
    },
    /** The CPU time that the API process has used, by its own metrics. */
    async cpuSeconds() {
      return Number(/^process_cpu_seconds_total (.*)$/m.exec(await send('/metrics'))![1]);
    },
  };
}
