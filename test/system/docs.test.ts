/**
 * Runs the docs' examples, a page at a time, against a server with East solved.
 *
 * - A `graphql` block must give no errors. Its variables come from fields of the same name in earlier
 *   results, or from a `json` block right after it. A `json result` block is what its data must contain.
 * - In an `sh` block, each command that calls morn or curl must succeed. A `js` block that imports
 *   the package must run.
 * - Webhooks go to a receiver that the test starts. A `js` block that imports standardwebhooks must
 *   read what it gets.
 */
import { execFile } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { getOperationAST, parse } from 'graphql';
import { createClient } from 'graphql-ws';
import { afterAll, expect, inject, it } from 'vitest';
import WebSocket from 'ws';
import { startReceiver } from '../support/receiver.js';
import { eventually, PROGRAM, scratchFolder, startMornServer } from './mornProcess.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const DOCUMENTED_ORIGIN = 'http://127.0.0.1:4000';
const DOCUMENTED_RECEIVER = 'http://127.0.0.1:9000';
const run = promisify(execFile);

const names = ['README.md', ...(await readdir(join(ROOT, 'docs'))).map((name) => `docs/${name}`)];
const pages = await Promise.all(
  names
    .filter((name) => name.endsWith('.md'))
    .map(async (name) => {
      const text = await readFile(join(ROOT, name), 'utf8');
      const blocks = [...text.matchAll(/^```(.+)\n([^]*?)^```\n*/gm)].map((match) => ({
        language: match[1],
        code: match[2],
        start: match.index,
        end: match.index + match[0].length,
      }));
      return { name, text, blocks };
    }),
);

const commandsIn = (code: string) =>
  code
    .replaceAll('\\\n', ' ')
    .split('\n')
    .filter((line) => /^(\w+=\S+ )*(npx )?(morn|curl) /.test(line));
const importsPackage = ({ language, code }) => language === 'js' && code.includes("'morn-planner'");
const isRunnable = (block) =>
  block.language === 'graphql' ||
  importsPackage(block) ||
  (block.language === 'sh' && commandsIn(block.code).length > 0);

/** Each page gets copies of two databases: an empty one, and one with East solved. */
const templates = await mkdtemp(join(tmpdir(), 'morn-docs-'));
afterAll(() => rm(templates, { recursive: true }));
let preparing: Promise<void> | undefined;

async function prepareTemplates() {
  for (const name of ['empty', 'east'])
    await cp(inject('migratedFolder'), join(templates, name), { recursive: true });
  const server = await startMornServer(['--demo'], { MORN_DATA_DIR: join(templates, 'east') });
  await server.printed(/89174\.96/);
  await server.end('SIGTERM');
}

async function prepareDesk() {
  await (preparing ??= prepareTemplates());
  const desk = await scratchFolder();
  await cp(templates, desk, { recursive: true });
  for (const folder of ['data', 'examples']) await symlink(join(ROOT, folder), join(desk, folder));
  await mkdir(join(desk, 'node_modules'));
  await symlink(ROOT, join(desk, 'node_modules/morn-planner'));
  await symlink(
    join(ROOT, 'node_modules/standardwebhooks'),
    join(desk, 'node_modules/standardwebhooks'),
  );
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  await writeFile(join(desk, 'signing.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
  await writeFile(join(desk, 'public.pem'), publicKey.export({ type: 'spki', format: 'pem' }));
  return desk;
}

function* fieldsOf(value): Generator<[string, unknown]> {
  for (const [name, member] of Object.entries(value && typeof value === 'object' ? value : {})) {
    yield [name, member];
    yield* fieldsOf(member);
  }
}

async function send(origin: string, query: string, variables: object) {
  if (getOperationAST(parse(query))?.operation !== 'subscription') {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
    const body = JSON.stringify({ query, variables });
    return (await fetch(`${origin}/graphql`, { ...request, body })).json();
  }
  const client = createClient({
    url: `${origin.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
  });
  const { value } = await client.iterate({ query, variables: { ...variables } }).next();
  await client.dispose();
  return value;
}

it.each(pages.filter(({ blocks }) => blocks.some(isRunnable)))('$name', async ({ blocks }) => {
  const desk = await prepareDesk();
  const receiver = await startReceiver();
  const { origin: receiverOrigin } = new URL(receiver.url);
  const server = await startMornServer([], {
    MORN_DATA_DIR: join(desk, 'east'),
    MORN_SIGNING_KEY_FILE: join(desk, 'signing.pem'),
    MORN_WEBHOOK_HOSTS: receiverOrigin,
  });
  const east = await server.request(
    '{ network(key: "east") { networkId: id latestDesign { designId: id run { runId: id } } } }',
  );
  const known = new Map(fieldsOf(east));
  const shell = { cwd: desk, env: { PATH: process.env.PATH, MORN_DATA_DIR: join(desk, 'empty') } };

  for (const [at, block] of blocks.entries()) {
    const { language, code } = block;
    const attached = (wanted: string) => {
      const found = blocks
        .slice(at + 1, at + 3)
        .find(
          (next, step, nexts) =>
            next.language === wanted &&
            next.start === (nexts[step - 1] ?? block).end &&
            nexts[0].language.startsWith('json'),
        );
      return found ? JSON.parse(found.code) : {};
    };
    if (language === 'graphql') {
      const wanted = getOperationAST(parse(code))!.variableDefinitions!.map(
        (it) => it.variable.name.value,
      );
      const variables = {
        ...Object.fromEntries(wanted.map((name) => [name, known.get(name)])),
        ...attached('json'),
      };
      const query = code.replaceAll(DOCUMENTED_RECEIVER, receiverOrigin);
      const { data, errors } = await send(server.origin, query, variables);
      expect(errors, code).toBeUndefined();
      expect(data, code).toMatchObject(attached('json result'));
      for (const [name, value] of fieldsOf(data)) {
        if (name === 'userErrors') expect(value, code).toEqual([]);
        known.set(name, value);
      }
    } else if (language === 'sh') {
      for (const command of commandsIn(code)) {
        const line = command
          .replaceAll(DOCUMENTED_ORIGIN, server.origin)
          .replace('npx morn', 'morn');
        await run(
          'bash',
          ['-o', 'pipefail', '-c', `morn() { node "$0" "$@"; }; ${line}`, PROGRAM],
          shell,
        );
      }
    } else if (importsPackage(block)) {
      await writeFile(join(desk, 'example.mjs'), code);
      await run(process.execPath, ['example.mjs'], shell);
    } else if (language === 'js' && code.includes("'standardwebhooks'")) {
      const { body, headers } = await eventually(() => receiver.requests[0]);
      const call = `readMessage(...${JSON.stringify([known.get('secret'), body, headers])});`;
      await writeFile(join(desk, 'example.mjs'), code + call);
      await run(process.execPath, ['example.mjs'], shell);
    }
  }
});

it.each(pages)('$name links to files and headings that exist', async ({ name, text }) => {
  for (const [, target] of text.matchAll(/\]\((?!https?:)([^)]+)\)/g)) {
    const [path, anchor] = target.split('#');
    const file = path ? join(ROOT, name, '..', path) : join(ROOT, name);
    const content = await readFile(file, 'utf8').catch((error) =>
      error.code === 'EISDIR' ? '' : null,
    );
    expect(content, target).not.toBeNull();
    const headings = [...content!.matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
    if (anchor) expect(headings, target).toContain(anchor);
  }
});
