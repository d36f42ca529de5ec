/** Runs a command with TEST_DATABASE_URL set to a throwaway PostgreSQL server. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startPostgres } from '../test/support/postgres.js';

const [program, ...args] = process.argv.slice(2);
const server = await startPostgres();
try {
  const env = { ...process.env, TEST_DATABASE_URL: server.url };
  const command = spawn(program, args, { env, stdio: 'inherit' });
  // The server would outlive this process, so an interrupt only ends the command.
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => command.kill(signal));
  const [status] = await once(command, 'exit');
  process.exitCode = status ?? 1;
} finally {
  await server.stop();
}
