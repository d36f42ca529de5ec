import type { IncomingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream/promises';
import express, { type RequestHandler, type Response } from 'express';
import type { Endpoint } from './endpoints.js';
import type { Gateway } from './gateway.js';
import type { HttpAnswer } from './httpAnswer.js';
import type { HttpExecutor, HttpRequest } from './httpExecutor.js';
import { untilClosed } from './httpMiddleware.js';
import type { TASKS } from './largeRequest.js';
import { requestTasks } from './requestTasks.js';

/** Reading and checking a body takes up to about 3 ms for each kilobyte. */
const LARGE_BODY_BYTES = 32 * 1024;
/** Encoding this many takes a few milliseconds. */
const SLICE_CHARACTERS = 2 ** 20;

/** The handlers of an endpoint, for a caller that has been admitted. */
export function graphqlOverHttp(
  gateway: Gateway,
  executor: HttpExecutor,
  endpoint: Endpoint,
): RequestHandler[] {
  const { planner, limits } = gateway;

  async function answerOnThread(
    request: HttpRequest,
    { caller, trace }: Response['locals'],
    wanted: AbortSignal,
  ): Promise<HttpAnswer | null> {
    const run = requestTasks<typeof TASKS>(planner, caller, wanted, 'api/server/largeRequest');
    const { answer, learnt } = await run('answerLargeRequest', request, limits, caller, trace.id);
    Object.assign(trace, learnt);
    return answer;
  }

  return [
    express.raw({ type: 'application/json', limit: limits.bodyBytes }),
    async ({ method, headers, originalUrl, body }, response) => {
      const { locals } = response;
      const wanted = untilClosed(response);
      const search = URL.parse(originalUrl, 'http://localhost')?.search ?? '';
      const request = {
        endpoint,
        method,
        search,
        headers: joined(headers),
        body: body as Buffer | undefined,
      };
      const isLarge = (request.body?.length ?? 0) > LARGE_BODY_BYTES;
      const answer =
        (isLarge ? await answerOnThread(request, locals, wanted) : null) ??
        (await executor.answer(request, gateway.contextFor(locals.caller, locals.trace, wanted)))!;
      response.status(answer.status).set(answer.headers);
      if (answer.body.length <= SLICE_CHARACTERS) response.send(answer.body);
      else await pipeline(slicesOf(answer.body), response);
    },
  ];
}

function* slicesOf(text: string): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + SLICE_CHARACTERS;
    // The two halves of a character stay together.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield text.slice(start, end);
  }
}

function joined(headers: IncomingHttpHeaders): HttpRequest['headers'] {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, [value].flat().join(', ')]),
  );
}
