import type { IncomingMessage, Server } from 'node:http';
import { CloseCode, handleProtocols, makeServer } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { fitsHeap } from '../limits/fitsHeap.js';
import type { Gateway } from './gateway.js';
import { SocketSession } from './socketSession.js';

const MESSAGE_TOO_BIG = 1009;
const RECHECK_MS = 2000;
const PING_MS = 30_000;
/** What a socket may send before its credential is accepted. */
const GREETING_BYTES = 64 * 1024;

interface Sockets {
  /** Closes each socket as soon as it owes no answer. */
  drain(): void;
  terminate(): void;
}

/**
 * Serves graphql-ws at /graphql. Its own adapter for `ws` prints errors to the console and sends
 * their messages to the client, so the sockets are joined to it here.
 */
export function graphqlOverSockets(server: Server, gateway: Gateway): Sockets {
  const maxPayload = gateway.config.limits.bodyBytes;
  const sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload,
    handleProtocols,
  });
  const sessions = new Set<SocketSession>();
  server.on('upgrade', (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const session = openSession(gateway, socket, request);
      gateway.metrics.openSockets.set(sessions.add(session).size);
      socket.once('close', () => {
        sessions.delete(session);
        gateway.metrics.openSockets.set(sessions.size);
      });
    });
  });
  return {
    drain() {
      sockets.close();
      sessions.forEach((session) => session.closeIfDrained());
    },
    terminate: () => sockets.clients.forEach((socket) => socket.terminate()),
  };
}

function openSession(gateway: Gateway, socket: WebSocket, request: IncomingMessage): SocketSession {
  const { log } = gateway.planner;
  const session = new SocketSession(gateway, socket, request);
  const fail = (error: unknown): void => {
    log.error({ err: error }, 'socket failed');
    socket.close(CloseCode.InternalServerError, 'INTERNAL_SERVER_ERROR');
  };
  const closed = makeServer(session.hooks()).opened(
    {
      protocol: socket.protocol,
      // Waiting until it is written keeps a slow reader's events from piling up.
      send: (text) => new Promise((resolve) => socket.send(text, () => resolve())),
      close: (code, reason) => socket.close(code, reason),
      onMessage(receive) {
        socket.on('message', (data: Buffer) => {
          if (socket.readyState !== socket.OPEN) return;
          const text = data.toString();
          if (!fitsHeap(text)) return socket.close(MESSAGE_TOO_BIG, 'LIMIT_EXCEEDED');
          receive(text).catch(fail);
          session.stopGivenUp();
        });
      },
    },
    undefined,
  );
  // `ws` has closed the socket by then, with the code for the client's fault.
  socket.on('error', (error) => log.info({ reason: error.message }, 'socket broke'));
  socket.once('close', (code, reason) => void closed(code, reason.toString()).catch(fail));

  let greeting = 0;
  request.socket.on('data', ({ length }: Buffer) => {
    if (!session.isAdmitted && (greeting += length) > GREETING_BYTES) socket.terminate();
  });
  repeatWhileOpen(socket, RECHECK_MS, () => session.recheck({ failClosed: false }));
  dropWhenSilent(socket);
  return session;
}

function dropWhenSilent(socket: WebSocket): void {
  let hasAnswered = true;
  socket.on('pong', () => (hasAnswered = true));
  repeatWhileOpen(socket, PING_MS, () => {
    if (!hasAnswered) return socket.terminate();
    hasAnswered = false;
    socket.ping();
  });
}

/** Never starts a turn before the last has ended. */
function repeatWhileOpen(socket: WebSocket, pauseMs: number, act: () => unknown): void {
  const timer = setTimeout(() => {
    void Promise.resolve(act()).then(() => socket.readyState === socket.OPEN && timer.refresh());
  }, pauseMs);
  socket.once('close', () => clearTimeout(timer));
}
