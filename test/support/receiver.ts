import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A webhook's receiver on a loopback port, until the test ends. Set `answer` to change its ways. */
export async function startReceiver(
  answer: (response: ServerResponse) => unknown = (response) => response.writeHead(204).end(),
) {
  const requests: { body: string; headers: Record<string, string> }[] = [];
  const server = createServer(async (request, response) => {
    const headers = request.headers as Record<string, string>;
    requests.push({ body: await text(request), headers });
    receiver.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/morn`;
  const receiver = { url, requests, answer };
  return receiver;
}
