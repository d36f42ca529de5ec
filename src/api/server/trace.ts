import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';

/** What is learnt about one HTTP request or socket operation, for its line in the log. */
export interface Trace {
  readonly id: string;
  /** Adds the id to each line. */
  readonly log: Logger;
  readonly errorCodes: Set<string>;
  actor?: string;
  operationName?: string;
  /** The operation's first root field, such as `Mutation.solve`. */
  field?: string;
  cost?: number;
  seconds(): number;
}

const ACCEPTED_ID = /^[\w.:-]{1,100}$/;

/** A well-formed id from the caller or a proxy is kept. */
export function startTrace(log: Logger, givenId = ''): Trace {
  const id = ACCEPTED_ID.test(givenId) ? givenId : randomUUID();
  const startedAt = performance.now();
  return {
    id,
    log: log.child({ requestId: id }),
    errorCodes: new Set(),
    seconds: () => (performance.now() - startedAt) / 1000,
  };
}

/** Variables and the query's text are left out: they hold the users' data. */
export function logFields(trace: Trace): object {
  const { actor, operationName, field, cost, errorCodes } = trace;
  const errors = errorCodes.size > 0 ? [...errorCodes] : undefined;
  const milliseconds = Math.round(trace.seconds() * 10_000) / 10;
  return { actor, operationName, field, cost, errors, milliseconds };
}
