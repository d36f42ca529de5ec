import type { ServerResponse } from 'node:http';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import type { Caller } from '../context.js';
import type { Gateway } from './gateway.js';
import { refusalAnswer } from './httpAnswer.js';
import { refusalFor } from './publicErrors.js';
import { HTTP_STATUS, Refusal } from './refusal.js';
import { logFields, startTrace, type Trace } from './trace.js';

declare module 'express-serve-static-core' {
  interface Locals {
    trace: Trace;
    /** Set by `admitCaller`. */
    caller: Caller;
  }
}

const API_ROUTES = ['graphql', 'subgraph', 'downloads'];
const ROUTES = [...API_ROUTES, 'healthz', 'readyz', 'metrics', 'explorer'];
const LONGEST_LOGGED_PATH = 200;

/** Gives each request an id, a line in the log and a place in the metrics. */
export function traceRequests({ planner, metrics }: Gateway): RequestHandler {
  return (request, response, next) => {
    const trace = startTrace(planner.log, request.get('x-request-id'));
    const { method } = request;
    const path = request.path.slice(0, LONGEST_LOGGED_PATH);
    const route = ROUTES.find((name) => name === path.split('/')[1]) ?? 'viewer';
    response.locals.trace = trace;
    response.set('X-Request-Id', trace.id);
    response.once('close', () => {
      const status = response.writableFinished ? response.statusCode : HTTP_STATUS.CLIENT_CLOSED;
      metrics.requestSeconds.observe({ route, status }, trace.seconds());
      metrics.record(trace);
      const level = API_ROUTES.includes(route) ? 'info' : 'debug';
      trace.log[level]({ method, path, status, ...logFields(trace) }, 'request');
    });
    next();
  };
}

/** Aborted when the answer has been sent, or the client has hung up. */
export function untilClosed(response: ServerResponse): AbortSignal {
  const wanted = new AbortController();
  if (response.closed) wanted.abort();
  response.once('close', () => wanted.abort());
  return wanted.signal;
}

/** Comes before the body is read, so that a stranger cannot make the server hold a large one. */
export function admitCaller(gateway: Gateway): RequestHandler {
  return async ({ headers, socket }, { locals }, next) => {
    locals.caller = await gateway.admit(headers, socket.remoteAddress, locals.trace);
    next();
  };
}

export function sendRefusal({ config }: Gateway): ErrorRequestHandler {
  return (error: unknown, _request, response, _next) => {
    const { trace } = response.locals;
    if (response.headersSent) return void response.destroy();
    const refusal = malformed(error, config.limits.bodyBytes) ?? refusalFor(error, trace);
    const { status, headers, body } = refusalAnswer(refusal, trace);
    response.status(status).set(headers).send(body);
  };
}

/** Express and its body parser mark the caller's faults with a status. */
function malformed(error: unknown, bodyBytes: number): Refusal | undefined {
  if (error instanceof Refusal) return undefined;
  const { status = 500, type, message } = error as Error & { status?: number; type?: string };
  if (type === 'entity.too.large') {
    const limit = `the limit of ${bodyBytes} bytes (MORN_MAX_BODY_MB)`;
    return new Refusal('BODY_TOO_LARGE', `The request's body is larger than ${limit}.`);
  }
  if (status === 404) return new Refusal('NOT_FOUND', 'There is nothing at this address.');
  if (status >= 500) return undefined;
  return new Refusal('BAD_REQUEST', `The request cannot be read: ${message}`);
}
