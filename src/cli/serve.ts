import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { RunningServer } from '../api/server/startServer.js';
import type { Planner } from '../planning/planner.js';
import { amount } from './output/terminal.js';
import { untilStopped } from './untilStopped.js';
import { withPlanner } from './withPlanner.js';

interface ServeOptions {
  readonly port: number;
  readonly host: string;
  readonly worker: boolean;
  readonly demo?: boolean;
  readonly quiet?: boolean;
}

const DEFAULT_PORT = 4000;
const BACKBONE = fileURLToPath(new URL('../../data/backbone.json', import.meta.url));
const FIRST_QUERY =
  '{ network(key: "east") { designs(first: 1) { nodes { outcome cost lowerBound } } } }';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the GraphQL API and the viewer, with a worker inside')
    .addOption(
      new Option('--port <number>', 'the port; 0 picks a free one')
        .env('PORT')
        .default(DEFAULT_PORT)
        .argParser(parsePort),
    )
    .addOption(new Option('--host <address>', 'the address').env('MORN_HOST').default('127.0.0.1'))
    .option('--no-worker', 'leave the solving to morn worker processes')
    .option('--demo', "load and solve the thesis's East network if the database has no network")
    .option('--quiet', 'log only warnings and errors, unless MORN_LOG_LEVEL is set')
    .action((options: ServeOptions) => {
      const defaults = options.quiet ? { MORN_LOG_LEVEL: 'warn' } : {};
      return withPlanner((planner) => serve(planner, options), defaults);
    });
}

function parsePort(text: string): number {
  if (text === '') return DEFAULT_PORT;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

async function serve(planner: Planner, options: ServeOptions): Promise<void> {
  const { startServer } = await import('../api/server/startServer.js');
  const { startWorker } = await import('../planning/worker/startWorker.js');
  const stopped = untilStopped(planner);
  const { host, port } = options;
  const server = await startServer(planner, { host, port, env: process.env });
  let worker;
  try {
    worker = options.worker ? await startWorker(planner) : undefined;
    console.log(`API and explorer: ${server.url}/graphql\nViewer:           ${server.url}/`);
    if (options.demo && (await planner.db.isReady()))
      await Promise.race([showDemo(planner, server), stopped]);
    await stopped;
  } finally {
    await Promise.all([server.close(), worker?.stop()]);
  }
}

async function showDemo(planner: Planner, { url, isOpen }: RunningServer): Promise<void> {
  const { seedEast } = await import('../planning/seedEast.js');
  const east = await seedEast(planner);
  if (!east) return;
  const credential = isOpen ? '' : " -H 'authorization: Bearer YOUR_KEY'";
  const headers = `-H 'content-type: application/json'${credential}`;
  const body = JSON.stringify({ query: FIRST_QUERY });
  console.log(`\nThe East network is solved: its design costs ${amount(east.cost)}. Try:\n`);
  console.log(`  curl ${url}/graphql ${headers} -d '${body}'\n`);
  console.log('To add a second example, an invented backbone with bundles to upgrade:\n');
  const key = isOpen ? '' : 'MORN_API_KEY=YOUR_KEY ';
  // Under `npm start`, the shell has no `morn`.
  const program = process.env.npm_command ? 'npx morn' : 'morn';
  console.log(`  ${key}${program} import ${JSON.stringify(BACKBONE)} --url ${url}\n`);
}
