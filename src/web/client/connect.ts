import { createClient as createSocket } from 'graphql-ws';
import {
  cacheExchange,
  Client,
  fetchExchange,
  mapExchange,
  subscriptionExchange,
  type CombinedError,
} from 'urql';

export function credentialHeaders(key: string | null): Record<string, string> {
  return key === null ? {} : { authorization: `Bearer ${key}` };
}

/** One client, and so one cache, for each credential. */
export function connect(key: string | null, onRefused: () => void): Client {
  const socket = createSocket({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: credentialHeaders(key),
    // Every subscription starts with the current state, so nothing is missed while it reconnects.
    shouldRetry: () => true,
    retryAttempts: 8,
    lazyCloseTimeout: 5000,
    on: { closed: (event) => (event as CloseEvent).reason === 'UNAUTHENTICATED' && onRefused() },
  });
  return new Client({
    url: '/graphql',
    preferGetMethod: false,
    requestPolicy: 'cache-and-network',
    fetchOptions: { headers: credentialHeaders(key) },
    exchanges: [
      mapExchange({ onError: (error) => hasCode(error, 'UNAUTHENTICATED') && onRefused() }),
      cacheExchange,
      fetchExchange,
      subscriptionExchange({
        forwardSubscription: ({ query = '', variables }) => ({
          subscribe: (sink) => ({ unsubscribe: socket.subscribe({ query, variables }, sink) }),
        }),
      }),
    ],
  });
}

export function hasCode({ graphQLErrors }: CombinedError, code: string): boolean {
  return graphQLErrors.some(({ extensions }) => extensions.code === code);
}
