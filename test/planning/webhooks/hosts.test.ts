import { expect, test } from 'vitest';
import { readConfig } from '../../../src/planning/config.js';
import { urlFault } from '../../../src/planning/webhooks/hosts.js';

const hostsOf = (setting: string) => readConfig({ MORN_WEBHOOK_HOSTS: setting }).webhooks.hosts;

test.each([
  ['', 'https://a.test/', false],
  ['b.test, A.Test', 'http://a.TEST:81/in?x=1', true],
  ['a.test', 'https://b.a.test/', false],
  ['a.test', 'https://a.test.b.test/', false],
  ['a.test', 'https://b.test/a.test#@a.test', false],
  ['a.test', 'https://b.test\\@a.test/', false],
  ['*.a.test', 'https://c.b.a.test/', true],
  ['*.a.test', 'https://a.test/', false],
  ['*.a.test', 'https://ba.test/', false],
  ['a.test:443', 'https://a.test/', true],
  ['a.test:80', 'http://a.test:81/', false],
  ['https://a.test/', 'https://a.test:443/', true],
  ['https://a.test', 'https://a.test:8443/', false],
  ['https://a.test:8443', 'http://a.test:8443/', false],
  ['bücher.test', 'https://xn--bcher-kva.test/', true],
  ['[0::1]:9000', 'http://[::1]:9000/', true],
  ['127.0.0.1', 'http://localhost/', false],
])('with the hosts "%s", %s is allowed: %s', (setting, url, isAllowed) => {
  expect(urlFault(hostsOf(setting), url) === undefined).toBe(isAllowed);
});

test.each([
  ['a.test/token', 'must start with https://'],
  ['ftp://a.test/token', 'must start with https://'],
  ['https://me:token@a.test/', 'must not hold a user name or a password'],
  ['https://a.test/token\0', 'NUL'],
  ['https://b.test/token', 'MORN_WEBHOOK_HOSTS does not allow "https://b.test".'],
])('%j is refused, and its secret parts are not repeated', (url, message) => {
  expect(urlFault(hostsOf('a.test'), url)).toContain(message);
  expect(urlFault(hostsOf('a.test'), url)).not.toContain('token');
});

test.each(['*', '*.', '.a.test', 'a.*.test', '*.0.0.1', 'a.test/in', 'a.test:70000', '10.0.0.0/8'])(
  'the entry %s stops the program',
  (entry) => expect(() => hostsOf(`a.test,${entry}`)).toThrow(/^MORN_WEBHOOK_HOSTS .* entry 2 /),
);

test('a bad wait stops the program', () => {
  expect(() => readConfig({ MORN_WEBHOOK_RETRY_SECONDS: '5, 1m' })).toThrow('entry 2');
});
