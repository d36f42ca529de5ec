/** The one way for an error to reach a caller. What is not known to be harmless goes to the log. */
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { InputError } from '../../model/finding.js';
import { databaseFault } from '../../planning/databaseFault.js';
import { Refusal, unavailable } from './refusal.js';
import type { Trace } from './trace.js';

const MOST_ERRORS = 100;
/** GraphQL repeats a bad value in its message, and the value may be a whole file. */
const LONGEST_MESSAGE = 2000;

export function refusalFor(error: unknown, { id, log }: Trace): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof InputError) {
    return new Refusal('BAD_USER_INPUT', error.message, { findings: error.findings });
  }
  switch (databaseFault(error)) {
    case 'DISK_FULL':
      log.error({ reason: (error as Error).message }, 'database disk full');
      return unavailable("The database's disk is full. Try again once its operator has made room.");
    case 'OUTAGE':
      log.warn({ reason: (error as Error).message }, 'database unavailable');
      return unavailable('The database is not available at the moment. Try again shortly.');
    case 'STATEMENT_TIME':
      return new Refusal(
        'LIMIT_EXCEEDED',
        'The database took longer than its limit (MORN_STATEMENT_SECONDS). Ask for less at once.',
      );
    default:
      log.error({ err: error }, 'request failed');
      return new Refusal(
        'INTERNAL_SERVER_ERROR',
        `The server failed. Its log has the cause, under the request id ${id}.`,
        { requestId: id },
      );
  }
}

/** One cause that failed many fields, such as a batched statement, is reported once. */
export function publicErrors(
  errors: readonly GraphQLError[],
  trace: Trace,
): GraphQLFormattedError[] {
  const byCause = new Map(errors.map((error) => [causeOf(error), error]));
  return [...byCause].slice(0, MOST_ERRORS).map(([cause, error]) => {
    const shown = cause instanceof GraphQLError ? cause : refusalFor(cause, trace);
    const { http, code = defaultCode(error), ...details } = shown.extensions;
    trace.errorCodes.add(String(code));
    return { ...error.toJSON(), message: shorten(shown.message), extensions: { code, ...details } };
  });
}

/** An error without a path is about the request's own text or variables. */
function causeOf(error: GraphQLError): Error {
  return (error.path && error.originalError) ?? error;
}

function defaultCode(error: GraphQLError): string {
  return error.path ? 'INTERNAL_SERVER_ERROR' : 'BAD_USER_INPUT';
}

function shorten(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  const half = LONGEST_MESSAGE / 2;
  return `${message.slice(0, half)}…${message.slice(-half)}`.toWellFormed();
}
