/** From an admitted HTTP request to its answer, on whichever thread. */
import { MIMEType } from 'node:util';
import { ApolloServer, HeaderMap, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { OperationTypeNode, type DocumentNode } from 'graphql';
import { fitsHeap } from '../limits/fitsHeap.js';
import { parseWithinLimits } from '../limits/parseWithinLimits.js';
import type { Endpoint, Endpoints, RequestContext } from './endpoints.js';
import { refusalAnswer, type HttpAnswer } from './httpAnswer.js';
import { publicErrors, refusalFor } from './publicErrors.js';
import { Refusal } from './refusal.js';
import { stringifyInTurns } from './stringifyInTurns.js';

export interface HttpRequest {
  readonly endpoint: Endpoint;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly search: string;
  /** Absent unless it says that it is JSON. */
  readonly body?: Uint8Array;
}

export class HttpExecutor {
  private readonly servers: Partial<Record<Endpoint, Promise<ApolloServer<RequestContext>>>> = {};

  constructor(readonly endpoints: Endpoints) {}

  /** Null, with nothing done, if it `declines` the request's query. */
  async answer(
    request: HttpRequest,
    context: RequestContext,
    declines?: (document: DocumentNode) => boolean,
  ): Promise<HttpAnswer | null> {
    const { endpoint, method, search } = request;
    let body;
    try {
      body = parseBody(request);
      // Apollo has no hook that can refuse between parsing and validation.
      const query = method === 'POST' ? body.query : new URLSearchParams(search).get('query');
      const document = typeof query === 'string' && parseWithinLimits(query, this.endpoints.limits);
      if (document && declines?.(document)) return null;
    } catch (error) {
      return refusalAnswer(refusalFor(error, context.trace), context.trace);
    }
    const headers = new HeaderMap(Object.entries(request.headers));
    const response = await (
      await this.serverAt(endpoint)
    ).executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method, headers, search, body },
      context: () => Promise.resolve(context),
    });
    if (response.body.kind !== 'complete') throw new Error('The answer came in parts.');
    return {
      status: response.status ?? 200,
      headers: Object.fromEntries(response.headers),
      body: response.body.string,
    };
  }

  serverAt(endpoint: Endpoint): Promise<ApolloServer<RequestContext>> {
    return (this.servers[endpoint] ??= startApollo(this.endpoints, endpoint));
  }
}

function parseBody({ body, headers }: HttpRequest): { readonly query?: unknown } {
  if (!body?.length) return {};
  try {
    const charset = new MIMEType(headers['content-type']).params.get('charset') ?? 'utf-8';
    if (!/^utf-/i.test(charset)) throw new Error('JSON must be in UTF-8.');
    const text = new TextDecoder(charset).decode(body);
    if (fitsHeap(text)) return (JSON.parse(text) as object | null) ?? {};
  } catch (error) {
    throw new Refusal('BAD_REQUEST', `The request cannot be read: ${(error as Error).message}`);
  }
  throw new Refusal(
    'LIMIT_EXCEEDED',
    'The request has more values than there is memory for (MORN_TASK_MEMORY_MB). Send it in parts.',
  );
}

async function startApollo(
  endpoints: Endpoints,
  endpoint: Endpoint,
): Promise<ApolloServer<RequestContext>> {
  const apollo = new ApolloServer<RequestContext>({
    schema: endpoints.schemaAt(endpoint),
    logger: endpoints.planner.log,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    stringifyResult: async (result) => `${await stringifyInTurns(result)}\n`,
    plugins: [
      limitsPlugin(endpoints),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

function limitsPlugin(endpoints: Endpoints): ApolloServerPlugin<RequestContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ schema, document, operation, request, contextValue }) {
          if (operation)
            endpoints.assess(document, operation, request.variables, contextValue.trace, schema);
          if (operation?.operation === OperationTypeNode.SUBSCRIPTION) {
            throw new Refusal('BAD_REQUEST', 'Subscriptions need a WebSocket, with graphql-ws.');
          }
          return Promise.resolve();
        },

        willSendResponse({ errors: raised, response: { body, http }, contextValue }) {
          const { trace, budget } = contextValue;
          const errors = budget.overrun ? [budget.overrun] : raised;
          if (errors && body.kind === 'single') {
            if (budget.overrun) body.singleResult.data = null;
            body.singleResult.errors = publicErrors(errors, trace);
            if (errors[0] instanceof Refusal) http.status = errors[0].status;
            if (trace.errorCodes.has('UNAVAILABLE')) {
              http.status = 503;
              http.headers.set('retry-after', '1');
            }
          }
          return Promise.resolve();
        },
      }),
  };
}
