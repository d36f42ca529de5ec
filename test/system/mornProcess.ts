/** The built program as a child process, and its API as a client sees it. */
import { spawn } from 'node:child_process';
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject, onTestFinished, vi } from 'vitest';

export const PROGRAM = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Repeats `check` until it is truthy. The limit is generous, for slow machines. */
export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitUntil(check, { timeout: 180_000, interval: 20 });
}

export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'morn-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

/** A scratch folder with an empty embedded database. */
export async function migratedFolder() {
  const folder = await scratchFolder();
  await cp(inject('migratedFolder'), folder, { recursive: true });
  return folder;
}

/** The path of a scratch file that holds this text, or this value as JSON. */
export async function saved(content: unknown) {
  const path = join(await scratchFolder(), 'file.json');
  await writeFile(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

/** It sees only the settings in `env`, and is killed when the test ends. */
export function startMorn(args: string[], env: Record<string, string>, program = PROGRAM) {
  const { NODE_COMPILE_CACHE } = process.env;
  const child = spawn(process.execPath, [program, ...args], {
    env: { NODE_COMPILE_CACHE, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<typeof output & { status: number | null }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  const end = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async ({ task }) => {
    await end('SIGKILL');
    if (task.result?.state === 'fail') console.log(`morn ${args.join(' ')}\n${output.stderr}`);
  });

  /** Waits for `find`, unless the process ends first. */
  const awaitOutput = <T>(find: () => T) =>
    eventually(() => {
      const found = find();
      if (!found && child.exitCode !== null) throw new Error(`morn ended: ${output.stderr}`);
      return found;
    });
  const logged = (message: string) =>
    output.stderr
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line))
      .filter(({ msg }) => msg === message);

  return {
    child,
    ended,
    end,
    logged,
    printed: (pattern: RegExp) => awaitOutput(() => pattern.exec(output.stdout)),
    /** The log entry with this message and index; by default, the next one. */
    logs: (message: string, index = logged(message).length) =>
      awaitOutput(() => logged(message)[index]),
  };
}

export const morn = (...args: string[]) => startMorn(args, {}).ended;

/** Its requests carry the key in `env.MORN_API_KEY`, if there is one. */
export async function startMornServer(
  args: string[],
  env: Record<string, string>,
  program = PROGRAM,
) {
  const server = startMorn(['serve', '--port', '0', ...args], env, program);
  const credential = env.MORN_API_KEY && { authorization: `Bearer ${env.MORN_API_KEY}` };
  const [origin] = await server.printed(/http:\/\/127\.0\.0\.1:\d+(?=\/)/);

  /** Returns the first field's value. Throws on any error, the user's included. */
  async function request(query: string, variables = {}) {
    const response = await fetch(`${origin}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...credential },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    const [value] = Object.values(data ?? {}) as [typeof data];
    if (errors || value?.userErrors?.length) throw new Error(JSON.stringify(errors ?? value));
    return value;
  }

  const statusOf = async (path: string) => (await fetch(`${origin}${path}`)).status;
  return { ...server, origin, request, statusOf };
}
