/** Commands on stored networks speak GraphQL, to a server or to the database in this process. */
import { userInfo } from 'node:os';
import type { Command } from 'commander';
import { InputError, quote, refuse, refuseIfAny, type Finding } from '../model/finding.js';
import { fetchFault } from '../model/httpFailures.js';
import { NetworkIdDocument, type TypedDocumentString } from './generated/graphql.js';
import { withPlanner } from './withPlanner.js';

export interface ConnectionFlags {
  readonly url?: string;
}

/**
 * Gives the operation's one root field. `userErrors` in it are thrown as an InputError.
 * The operations are those of operations.graphql.
 */
export type Ask = <Result, Variables extends object>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
) => Promise<Result[keyof Result]>;

interface Reply {
  readonly data?: Record<string, unknown> | null;
  readonly errors?: readonly { message: string; extensions?: { code?: unknown } }[];
}

type Send = (query: string, variables?: object) => Promise<Reply>;

const REQUEST_TIMEOUT_MS = 300_000;

export function addConnectionFlags(command: Command): Command {
  return command.option(
    '--url <address>',
    'work through this server, with the key in MORN_API_KEY',
  );
}

/** @param needs.worker whether `work` waits for runs, which nobody else may be there to solve. */
export async function connect(
  { url }: ConnectionFlags,
  work: (ask: Ask) => Promise<void>,
  needs: { readonly worker?: boolean } = {},
): Promise<void> {
  if (url !== undefined) return work(asking(overHttp(url)));
  const [{ graphql }, { buildSchema }, { createContext }, { startWorker }, { inline }] =
    await Promise.all([
      import('graphql'),
      import('../api/schema.js'),
      import('../api/context.js'),
      import('../planning/worker/startWorker.js'),
      import('../planning/tasks/runTask.js'),
    ]);
  const schema = buildSchema();
  const caller = { actor: `cli:${userName()}`, roles: ['ADMIN'], networkKeys: null } as const;
  await withPlanner(async (planner) => {
    const send: Send = async (source, variables) => {
      const contextValue = createContext(planner, caller, { run: inline(planner) });
      const reply = await graphql({
        schema,
        source,
        contextValue,
        variableValues: { ...variables },
      });
      const [error] = reply.errors ?? [];
      // An error without a path is in the variables, and so the user's.
      if (error) throw error.path ? (error.originalError ?? error) : usage(error.message);
      return JSON.parse(JSON.stringify(reply)) as Reply;
    };
    const worker = needs.worker ? await startWorker(planner) : undefined;
    await work(asking(send)).finally(() => worker?.stop());
  });
}

function usage(message: string): InputError {
  return new InputError([{ code: 'USAGE', message }]);
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`;
  }
}

function overHttp(address: string): Send {
  if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
    refuse('USAGE', '--url must look like http://127.0.0.1:4000.');
  }
  const endpoint = `${address.replace(/(\/graphql)?\/*$/, '')}/graphql`;
  const key = process.env.MORN_API_KEY;
  const headers = {
    'content-type': 'application/json',
    ...(key && { authorization: `Bearer ${key}` }),
  };
  return async (query, variables) => {
    const body = JSON.stringify({ query, variables });
    const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
    const response = await fetch(endpoint, {
      method: 'POST',
      headers,
      body,
      signal,
      redirect: 'error',
    }).catch((error: Error) => {
      throw new Error(`Cannot reach ${endpoint}: ${fetchFault(error)}.`);
    });
    const reply = (await response.json().catch(() => null)) as Reply | null;
    if (reply?.data ?? reply?.errors) return reply;
    throw new Error(`${endpoint} answered ${response.status}, and not as a morn server does.`);
  };
}

function asking(send: Send): Ask {
  return async (operation, variables) => {
    const { data, errors: [error] = [] } = await send(operation.toString(), variables);
    if (error?.extensions?.code === 'BAD_USER_INPUT') throw usage(error.message);
    if (error?.extensions?.code === 'UNAUTHENTICATED') {
      throw new Error(`${error.message} This command reads the key from MORN_API_KEY.`);
    }
    if (error) throw new Error(error.message);
    const [field] = Object.values(data!) as ({ userErrors?: Finding[] } | null)[];
    refuseIfAny(field?.userErrors ?? []);
    return field as never;
  };
}

export function unknownNetwork(key: string): never {
  return refuse('NOT_FOUND', `There is no network ${quote(key)}.`);
}

export async function networkIdOf(ask: Ask, key: string): Promise<string> {
  return ((await ask(NetworkIdDocument, { key })) ?? unknownNetwork(key)).id;
}
