/** A real server on a loopback port, and clients for it. */
import { request as httpRequest, type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { startServer } from '../../../src/api/server/startServer.js';
import type { Environment } from '../../../src/planning/config.js';
import { createKey } from '../../../src/planning/keys/apiKeys.js';
import type { Planner } from '../../../src/planning/planner.js';

export type TestServer = Awaited<ReturnType<typeof serve>>;
type Headers = Record<string, string>;

export const bearer = (secret: string) => ({ authorization: `Bearer ${secret}` });

export async function keyFor(planner: Planner, role: string, ...networkKeys: string[]) {
  const key = await createKey(planner, { name: role.toLowerCase(), roles: [role], networkKeys });
  return { id: key.id, headers: bearer(key.secret) };
}

export async function serve(planner: Planner, env: Environment = {}, host = '127.0.0.1') {
  const server = await startServer(planner, { host, port: 0, env });
  const url = `http://127.0.0.1:${new URL(server.url).port}`;

  /** Unlike `fetch`, this can set Host and Origin. */
  const send = (path: string, headers: Headers = {}, body?: string, method?: string) =>
    new Promise<{ status?: number; headers: IncomingHttpHeaders; body: string }>(
      (resolve, reject) => {
        const options = { method: method ?? (body ? 'POST' : 'GET'), headers };
        httpRequest(url + path, options, async (response) => {
          const { statusCode: status, headers } = response;
          resolve({ status, headers, body: await text(response) });
        })
          .on('error', reject)
          .end(body);
      },
    );

  async function post(query: string, variables = {}, headers: Headers = {}) {
    const json = { 'content-type': 'application/json', ...headers };
    const { body, ...head } = await send('/graphql', json, JSON.stringify({ query, variables }));
    const { data, errors } = JSON.parse(body);
    return { ...head, data, errors, code: errors?.[0].extensions.code };
  }

  return { ...server, url, send, post, connect: connector(url) };
}

function connector(url: string) {
  return (connectionParams: Headers = {}, headers: Headers = {}) => {
    const client = createClient({
      url: `${url.replace('http', 'ws')}/graphql`,
      webSocketImpl: class extends WebSocket {
        constructor(address: string, protocol: string) {
          super(address, protocol, { headers });
        }
      },
      connectionParams,
      lazy: false,
      retryAttempts: 0,
      onNonLazyError: () => {},
    });
    const closed = new Promise((resolve) =>
      client.on('closed', (event) => resolve((event as { code: number }).code)),
    );
    const open = (query: string, variables = {}) => client.iterate({ query, variables });

    /** An operation's first result, or the errors that refused it. */
    async function first(query: string, variables = {}) {
      const results = open(query, variables);
      const { data, errors } = await results.next().then(
        ({ value }) => value,
        (errors) => ({ errors }),
      );
      await results.return?.();
      return { data, errors, code: errors?.[0]?.extensions.code };
    }

    return { open, first, closed, dispose: () => client.dispose() };
  };
}

const STATIONS = ['a', 'b', 'c'];
const PAIRS = ['ab', 'bc', 'ca'].map((key) => ({ key, a: key[0], b: key[1] }));

/** Stores a network of three stations that solves at once, and returns its id. */
export async function createTriangle(server: TestServer, key: string, headers: Headers = {}) {
  const created = await server.post(
    'mutation ($key: String!) { createNetwork(input: { key: $key }) { network { id } } }',
    { key },
    headers,
  );
  const input = {
    networkId: created.data.createNetwork.network.id as string,
    stations: STATIONS.map((key) => ({ key })),
    transportLinks: PAIRS.map((pair) => ({ ...pair, lengthKm: 10 })),
    dataNodes: STATIONS.map((key) => ({ key, station: key })),
    potentialEdges: PAIRS,
    technologies: [{ key: '1G', capacityMbps: 1000, costPerKm: 1 }],
    traffic: PAIRS.map((pair) => ({ ...pair, committedMbps: 100 })),
  };
  const sync = 'mutation ($input: SyncNetworkInput!) { syncNetwork(input: $input) { __typename } }';
  await server.post(sync, { input }, headers);
  return input.networkId;
}

export const SOLVE = `mutation ($networkId: ID!, $wait: Float = 50) {
  solve(input: { networkId: $networkId, options: { method: THESIS, threads: 1 }, waitSeconds: $wait }) {
    run { id status snapshot { id } design { id gap downloadUrl } }
  }
}`;
