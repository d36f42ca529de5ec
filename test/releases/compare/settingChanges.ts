/**
 * Environment variables, compared by what they do. Each is set to each number and text that the
 * released readers mention, which covers its bounds, its choices and its default.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { missingFrom } from './builtPackage.js';

type Environment = Record<string, string>;
type Effect = 'refused' | 'the default' | 'a change';

const READER = /export function (read\w*Config)\(/;
/** None of these is accepted without the others. */
const OIDC = {
  MORN_OIDC_ISSUER: 'issuer',
  MORN_OIDC_AUDIENCE: 'audience',
  MORN_OIDC_JWKS_URL: 'https://id.example.com/keys',
};
const ADDRESSES = [
  'postgres://host/db',
  'postgresql://host/db',
  'http://example.com',
  'https://example.com',
];

export async function settingChanges(released: string, today: string): Promise<string[]> {
  const [before, after] = await Promise.all([released, today].map(settingsOf));
  const names = matches(before.readerCode, /\b([A-Z]+(?:_[A-Z]+)+):/g);
  const values = [
    ...matches(before.readerCode, /\b(\d[\d_e]*)\b/g).map(
      (it) => `${Number(it.replaceAll('_', ''))}`,
    ),
    ...matches(before.readerCode, /'([^'\s]+)'/g),
    ...ADDRESSES,
  ];
  const changes = names.flatMap((name) => {
    const value = values.find(
      (it) => ![after.effect(name, it), 'refused'].includes(before.effect(name, it)),
    );
    if (value === undefined) return [];
    return [
      `${name}=${value} was ${before.effect(name, value)}, and is now ${after.effect(name, value)}.`,
    ];
  });
  return [
    ...(after.read({}) ? [] : ['Some setting is now required.']),
    ...changes,
    ...missingFrom(after.readDirectly, before.readDirectly).map(
      (name) => `${name} is no longer read.`,
    ),
  ];
}

async function settingsOf(folder: string) {
  const modules = readdirSync(join(folder, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.js'))
    .map((path) => join(folder, 'dist', path))
    .map((path) => ({ url: pathToFileURL(path).href, code: readFileSync(path, 'utf8') }));
  const readerModules = modules.filter(({ code }) => READER.test(code));
  const readers: ((env: Environment) => object)[] = await Promise.all(
    readerModules.map(async ({ url, code }) => (await import(url))[READER.exec(code)![1]]),
  );
  const read = (env: Environment): object[] | null => {
    try {
      return readers.map((reader) => reader(env));
    } catch (error) {
      if ((error as Error).name === 'InputError') return null;
      throw error;
    }
  };
  const unset = read(OIDC);
  return {
    read,
    readerCode: readerModules.map(({ code }) => code).join('\n'),
    readDirectly: modules.flatMap(({ code }) => matches(code, /process\.env\.([A-Z_]+)/g)),
    effect(name: string, value: string): Effect {
      const config = read({ ...OIDC, [name]: value });
      if (!config) return 'refused';
      return isDeepStrictEqual(config, unset) ? 'the default' : 'a change';
    },
  };
}

function matches(text: string, pattern: RegExp): string[] {
  return [...new Set([...text.matchAll(pattern)].map(([, found]) => found))];
}
