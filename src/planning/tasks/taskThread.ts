/** A thread that does one task at a time, with a planner of its own. */
import type { MessagePort } from 'node:worker_threads';
import { destination } from 'pino';
import { connectRemote, type RemoteDatabase } from '../../db/connectRemote.js';
import { openDatabase } from '../../db/database.js';
import type { RemoteAdapter } from '../../db/remoteAdapter.js';
import { openRunQueue } from '../../jobs/runQueue.js';
import type { Config } from '../config.js';
import { QUERY_CANCELED } from '../databaseFault.js';
import { openLog } from '../openLog.js';
import type { Planner } from '../planner.js';
import { performTask, type TaskTable } from './performTask.js';
import { taskErrorReply, type TaskReply } from './taskReply.js';

export interface TaskMessage {
  /** The URL of the module that exports the `TASKS`. */
  readonly table: string;
  readonly name: string;
  readonly args: readonly unknown[];
  readonly config: Config;
  readonly database: RemoteDatabase;
  readonly port: MessagePort;
}

const STANDARD_ERROR = 2;

let opened: { identity: string; adapter: RemoteAdapter; planner: Planner } | undefined;

export default async function perform(message: TaskMessage): Promise<TaskReply> {
  const { table, name, args, config, database, port } = message;
  try {
    const identity = JSON.stringify(database);
    if (opened?.identity !== identity) opened = { identity, ...(await open(database, config)) };
    opened.adapter.attach(port, stopped);
    const { TASKS } = (await import(table)) as { TASKS: TaskTable };
    return { value: await performTask(TASKS, name, { ...opened.planner, config }, args) };
  } catch (error) {
    return taskErrorReply(error);
  }
}

/** As if the server had cancelled the statement, which is no fault to log. */
function stopped(): Error {
  return Object.assign(new Error('The task was stopped.'), { code: QUERY_CANCELED });
}

async function open(
  database: RemoteDatabase,
  config: Config,
): Promise<{ adapter: RemoteAdapter; planner: Planner }> {
  const connection = connectRemote(database);
  const db = await openDatabase(connection);
  // An idle thread sleeps, and would hold back what it wrote to its own `process.stderr`.
  const log = openLog(config, destination(STANDARD_ERROR));
  const planner = { db, queue: openRunQueue(db), config, log, close: () => db.close() };
  return { adapter: connection.adapter, planner };
}
