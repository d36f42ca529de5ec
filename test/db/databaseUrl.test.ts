import { expect, test } from 'vitest';
import { parseDatabaseUrl } from '../../src/db/databaseUrl.js';
import { readConfig } from '../../src/planning/config.js';

test.each([
  ['postgresql://', {}],
  [' postgres://h/d\n', { host: 'h', dbname: 'd' }],
  [
    'postgresql://a%40b:p%2F%3F@h:6/d%20b',
    { user: 'a@b', password: 'p/?', host: 'h', port: 6, dbname: 'd b' },
  ],
  ['postgresql://a@b:100%:@x@h', { user: 'a@b', password: '100%:@x', host: 'h' }],
  ['postgresql://[::1]:6/d', { host: '::1', port: 6, dbname: 'd' }],
  ['postgresql://u@:6/d', { user: 'u', port: 6, dbname: 'd' }],
  ['postgresql://%2Frun%2FPg/d', { host: '/run/Pg', dbname: 'd' }],
  [
    'postgresql://u@h:6/d?host=/run&port=7&user=a@b&dbname=e&sslmode=',
    { host: '/run', port: 7, user: 'a@b', dbname: 'e' },
  ],
  ['postgresql://?options=-c+work_mem%3D7MB', { options: '-c work_mem=7MB' }],
])('reads %j', (url, parameters) => {
  expect(readConfig({ DATABASE_URL: url }).database.url).toBe(url);
  expect(parseDatabaseUrl(url, {})).toEqual({ parameters, serverSettings: [], ignored: [] });
});

test("libpq's variables fill in what the URL leaves out", () => {
  const env = { PGHOST: 'other', PGPORT: '6', PGPASSWORD: 'p', PGSSLMODE: 'require' };
  const given = { host: 'h', port: 6, password: 'p' };
  expect(parseDatabaseUrl('postgres://h', env).parameters).toEqual({
    ...given,
    sslmode: 'require',
  });
  expect(parseDatabaseUrl('postgres://h?ssl=1', env).parameters).toEqual({ ...given, ssl: '1' });
  expect(() => parseDatabaseUrl('postgres://h', { PGPORT: 'x' })).toThrow('bad port, from PGPORT');
});

test.each([
  ['host=h password=secret', 'must look like postgresql://'],
  ['postgres://u:secret/secret@h/d', 'percent-encoded password'],
  ['postgres://u:1/secret@h/d', 'percent-encoded password'],
  ['postgres://u:1?secret@h/d', 'percent-encoded password'],
  ['postgres://u:1#secret@h/d', 'percent-encoded password'],
  ['postgres://u:secret@a:1,b:2/d', 'with one host'],
  ['postgres://u:secret@a,b/d', 'bad host: it must be one server'],
  ['postgres://h:65536', 'bad port: it must be a whole number from 1 to 65535'],
  ['postgres://h?sslmode=secret', 'bad sslmode: it must be one of disable, allow, prefer'],
  ['postgres://h?connection_limit=1', 'bad connection_limit: it must be a whole number from 2'],
  ['postgres://h?pool_timeout=secret', 'bad pool_timeout: it must be a number of seconds'],
  ['postgres://h?gssencmode=require', 'bad gssencmode'],
  [`postgres://h?schema=${'é'.repeat(32)}`, 'bad schema: it must be at most 63 bytes long'],
])('refuses %s, and repeats no value', (url, fault) => {
  const read = () => readConfig({ DATABASE_URL: url });
  expect(read).toThrow(fault);
  expect(read).toThrow(/^DATABASE_URL (?!.*secret)/);
});
