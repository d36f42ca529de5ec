import { createClient as createSocket, type Client as Socket } from 'graphql-ws';
import {
  cacheExchange,
  Client,
  fetchExchange,
  mapExchange,
  subscriptionExchange,
  type CombinedError,
} from 'urql';

/** The ways to the server under one credential, which nothing else holds. */
export interface Connection {
  readonly client: Client;
  readonly socket: Socket;
  readonly fetch: typeof fetch;
  /** Also ends the socket. A refusal that comes after it is not reported. */
  readonly close: () => void;
}

/** One client, and so one cache, for each credential. */
export function connect(key: string | null, onRefused: () => void): Connection {
  const credential: Record<string, string> = key === null ? {} : { authorization: `Bearer ${key}` };
  let isClosed = false;
  const close = (): void => {
    isClosed = true;
    Promise.resolve(socket.dispose()).catch(() => {});
  };
  const refused = (): void => {
    if (!isClosed) onRefused();
    close();
  };
  const send: typeof fetch = async (address, request) => {
    const headers = { ...Object.fromEntries(new Headers(request?.headers)), ...credential };
    const response = await fetch(address, { ...request, headers });
    if (response.status === 401) refused();
    return response;
  };
  const socket = createSocket({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: credential,
    // Every subscription starts with the current state, so nothing is missed while it reconnects.
    shouldRetry: () => true,
    retryAttempts: 8,
    lazyCloseTimeout: 5000,
    on: { closed: (event) => (event as CloseEvent).reason === 'UNAUTHENTICATED' && refused() },
  });
  const client = new Client({
    url: '/graphql',
    preferGetMethod: false,
    requestPolicy: 'cache-and-network',
    fetch: send,
    exchanges: [
      mapExchange({ onError: (error) => hasCode(error, 'UNAUTHENTICATED') && refused() }),
      cacheExchange,
      fetchExchange,
      subscriptionExchange({
        forwardSubscription: ({ query = '', variables }) => ({
          subscribe: (sink) => ({ unsubscribe: socket.subscribe({ query, variables }, sink) }),
        }),
      }),
    ],
  });
  return { client, socket, fetch: send, close };
}

export function hasCode({ graphQLErrors }: CombinedError, code: string): boolean {
  return graphQLErrors.some(({ extensions }) => extensions.code === code);
}
