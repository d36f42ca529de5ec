import type { ServerResponse } from 'node:http';
import { expect, test } from 'vitest';
import { apiAddress, bareToken } from '../../src/inventory/netbox/connection.js';
import { pullNetbox } from '../../src/inventory/netbox/pullNetbox.js';
import { InputError } from '../../src/model/finding.js';
import { coast, localNetbox, TOKEN, V2_TOKEN } from './localNetbox.js';

const ids = (rows: readonly { id: number }[]) => rows.map(({ id }) => id);

function reply(response: ServerResponse, status: number, headers = {}, body = '') {
  response.writeHead(status, headers).end(body);
  return true;
}

test.each([1, 2, 3, 4, 1000])('reads every row once with pages capped at %i', async (cap) => {
  const { connection } = await localNetbox(coast(), '3.7', cap);
  const { sites, circuits, warnings } = await pullNetbox(connection, {});
  expect([ids(sites), ids(circuits), warnings]).toEqual([[1, 2, 3, 4], [1, 2, 3, 4], []]);
});

test('sends a token in the style that its prefix asks for, and explains a refusal', async () => {
  const { connection, pauses } = await localNetbox(coast(), '4.6');
  const pull = (token?: string) => pullNetbox({ ...connection, token: bareToken(token) }, {});
  for (const token of [TOKEN, V2_TOKEN, `Bearer ${V2_TOKEN}\n`]) {
    expect((await pull(token)).sites).toHaveLength(4);
  }
  await expect(pull('wrong')).rejects.toThrow(/403.*Invalid token.*must be valid/);
  await expect(pull()).rejects.toThrow('Put an API token in NETBOX_TOKEN');
  expect(() => bareToken('se\ncret')).toThrow(/^NETBOX_TOKEN has [^"]*it\.$/);
  expect(pauses).toEqual([]);
});

test('takes the address of the home page or of the API, and nothing else', () => {
  for (const path of ['/base', '/base/', '/base/api', '/base/api/']) {
    expect(apiAddress(`https://nb.test${path}`).href).toBe('https://nb.test/base/api/');
  }
  for (const bad of ['nb.test', 'ftp://nb.test', 'https://u:p@nb.test', 'https://nb.test/?a=1']) {
    expect(() => apiAddress(bad)).toThrow(InputError);
  }
});

test('warns of a version that it does not know', async () => {
  const { connection } = await localNetbox(coast(), '5.0');
  expect((await pullNetbox(connection, {})).warnings).toMatchObject([{ code: 'UNKNOWN_VERSION' }]);
});

test('backs off, and waits as long as Retry-After says in seconds or as a date', async () => {
  const netbox = await localNetbox(coast());
  const later = new Date(Date.now() + 200_000).toUTCString();
  netbox.intercept = (response, number) => {
    if (number === 1) return reply(response, 502);
    if (number === 2) return !!response.destroy();
    if (number === 3) return reply(response, 429, { 'retry-after': '17' });
    if (number === 5) return reply(response, 503, { 'retry-after': later });
  };
  expect(ids((await pullNetbox(netbox.connection, {})).circuits)).toEqual([1, 2, 3, 4]);
  expect(netbox.pauses.slice(0, 3)).toEqual([1, 2, 17]);
  expect(netbox.pauses[3]).toBeGreaterThan(100);
});

const DETAIL = JSON.stringify({ detail: `No access for ${TOKEN}` });

test.each<[string, (response: ServerResponse) => unknown, RegExp, number]>([
  ['a lasting fault', (it) => reply(it, 500), /answered 500/, 4],
  ['too long a wait', (it) => reply(it, 429, { 'retry-after': '3600' }), /wait of 3600 s/, 1],
  ['a login page', (it) => reply(it, 200, {}, '<html>'), /not with JSON/, 1],
  ['an unknown slug', (it) => reply(it, 400, {}, '{"tag":["No x"]}'), /filters.*No x/, 1],
  ['a token that is echoed', (it) => reply(it, 403, {}, DETAIL), /No access for …/, 1],
  ['another shape', (it) => reply(it, 200, {}, '{"count":1,"results":[{"id":1}]}'), /0\.cid/, 1],
  ['too many rows', (it) => reply(it, 200, {}, '{"count":1e6,"results":[]}'), /the limit/, 1],
  ['missing rows', (it) => reply(it, 200, {}, '{"count":5,"results":[]}'), /3 times/, 6],
  ['a redirect loop', (it) => reply(it, 302, { location: '/again' }), /more than 5 times/, 6],
  ['half a body', (it) => it.write('{"count', () => it.destroy()), /Cannot read/, 4],
])('gives up on %s', async (_, answer, message, requests) => {
  const netbox = await localNetbox(coast());
  netbox.intercept = (response) => (answer(response), true);
  await expect(pullNetbox(netbox.connection, {})).rejects.toThrow(message);
  expect(netbox.requests).toHaveLength(requests);
});

test('times out in a body that never ends', async () => {
  const netbox = await localNetbox(coast());
  netbox.intercept = (response) => (response.write('{'), true);
  const pull = pullNetbox({ ...netbox.connection, timeoutSeconds: 0.05, retries: 1 }, {});
  await expect(pull).rejects.toThrow('no whole answer within 0.05 s');
  expect(netbox.pauses).toEqual([1]);
});

test('neither a next link nor a redirect leads to another origin', async () => {
  const [netbox, other] = [await localNetbox(coast()), await localNetbox(coast())];
  netbox.nextOrigin = other.connection.api.origin;
  netbox.intercept = (response, number, url) =>
    number === 1 && reply(response, 301, { location: `${url.href}&moved=1` });
  expect((await pullNetbox(netbox.connection, {})).circuits).toHaveLength(4);

  netbox.intercept = (response) => reply(response, 307, { location: other.connection.api.href });
  await expect(pullNetbox(netbox.connection, {})).rejects.toThrow('the token goes only to');
  expect(other.requests).toEqual([]);
});

test.each([
  ['changes the count', [], [2, 3, 4]],
  ['keeps the count', [{ id: 5, a: 1, z: 4 }], [2, 3, 4, 5]],
])('starts again after a change between pages that %s', async (_, added, expected) => {
  const inventory = coast();
  const netbox = await localNetbox(inventory);
  netbox.intercept = (_, number) => {
    if (number === 2) inventory.circuits = [...inventory.circuits.slice(1), ...added];
  };
  expect(ids((await pullNetbox(netbox.connection, {})).circuits)).toEqual(expected);
  expect(netbox.pauses).toEqual([1]);
});
