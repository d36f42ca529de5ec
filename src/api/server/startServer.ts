import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import type { Environment } from '../../planning/config.js';
import type { Planner } from '../../planning/planner.js';
import { openAuthenticator } from '../access/authenticator.js';
import { createApp } from './createApp.js';
import { Gateway } from './gateway.js';
import { graphqlOverSockets } from './graphqlOverSockets.js';
import { readServerConfig } from './serverConfig.js';

interface ServerOptions {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly env: Environment;
}

export interface RunningServer {
  /** Such as `http://127.0.0.1:4000`. */
  readonly url: string;
  /** Whether it answers without a credential. */
  readonly isOpen: boolean;
  /** Lets requests finish for up to MORN_DRAIN_SECONDS. The planner stays open. */
  close(): Promise<void>;
}

/** Longer than the 60 s after which common load balancers drop an idle connection. */
const KEEP_ALIVE_MS = 65_000;

/** @throws InputError for a bad setting, and Node's own error if it cannot listen. */
export async function startServer(
  planner: Planner,
  { host, port, env }: ServerOptions,
): Promise<RunningServer> {
  const config = readServerConfig(env);
  const { address } = await lookup(host);
  const authenticator = await openAuthenticator(planner, config, address);
  const gateway = new Gateway(planner, config, authenticator);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, await createApp(gateway));
  const sockets = graphqlOverSockets(server, gateway);
  closeAfterAnswering(server, gateway);
  await once(server.listen(port, address), 'listening');

  async function close(): Promise<void> {
    const closed = once(server.close(), 'close');
    gateway.drain();
    sockets.drain();
    const deadline = setTimeout(() => {
      server.closeAllConnections();
      sockets.terminate();
    }, config.drainSeconds * 1000);
    await closed;
    clearTimeout(deadline);
  }

  let closing: Promise<void> | undefined;
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    isOpen: authenticator.isOpen,
    close: () => (closing ??= close()),
  };
}

/** Node closes only the connections that are idle when the server is told to close. */
function closeAfterAnswering(server: Server, gateway: Gateway): void {
  server.on('request', (_request, response: ServerResponse) => {
    response.once('close', () => gateway.isDraining && server.closeIdleConnections());
  });
}
