import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler } from 'express';
import { OperationTypeNode, type GraphQLSchema } from 'graphql';
import { parseWithinLimits } from '../limits/parseWithinLimits.js';
import type { Gateway, RequestContext } from './gateway.js';
import { publicErrors } from './publicErrors.js';
import { Refusal } from './refusal.js';

/** The handlers of /graphql, for a caller that has been admitted. */
export async function graphqlOverHttp(
  gateway: Gateway,
  schema: GraphQLSchema,
): Promise<RequestHandler[]> {
  const { limits } = gateway.config;
  const apollo = new ApolloServer<RequestContext>({
    schema,
    logger: gateway.planner.log,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    plugins: [
      gatewayPlugin(gateway),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  // Apollo has no hook that can refuse between parsing and validation.
  const checkShape: RequestHandler = (request, _response, next) => {
    request.body ??= {};
    const { query } = (request.method === 'POST' ? request.body : request.query) as {
      query?: unknown;
    };
    if (typeof query === 'string') parseWithinLimits(query, limits);
    next();
  };

  return [
    express.json({ limit: limits.bodyBytes }),
    checkShape,
    expressMiddleware(apollo, {
      context({ res: response }) {
        const wait = new AbortController();
        if (response.closed) wait.abort();
        response.once('close', () => wait.abort());
        const { caller, trace } = response.locals;
        return Promise.resolve(gateway.contextFor(caller, trace, wait));
      },
    }),
  ];
}

function gatewayPlugin(gateway: Gateway): ApolloServerPlugin<RequestContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ schema, document, operation, request, contextValue }) {
          if (operation)
            gateway.assess(document, operation, request.variables, contextValue.trace, schema);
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
