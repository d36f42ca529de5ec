import { setImmediate } from 'node:timers/promises';
import { buildSchema, graphql } from 'graphql';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/api/limits/budget.js';
import { meterSchema, UNWEIGHTED_HEAVY_FIELDS } from '../../../src/api/limits/meterSchema.js';
import { objectFields } from '../../../src/api/server/objectFields.js';
import { SCHEMA } from '../access/sampleOperations.js';
import { aliases } from './times.js';

const schema = buildSchema(`
  scalar JSON
  type Item {
    id: Int!, name: String!, labels: [String!]!, document: JSON!, none: Item, later: Item!
    many: [Item!]!, items: [Item!]!, nodes: [Item!]!
  }
  type Query { root: Item }
`);
meterSchema(schema);

/** `reads` counts the lists, pages and documents that were made. */
async function run(
  selection: string,
  limits: { cost?: number; answerBytes?: number } = {},
  wanted?: AbortSignal,
) {
  let reads = 0;
  const slowly = (make: () => unknown) => () => (reads++, setImmediate().then(make));
  const item = {
    id: 12,
    name: 'Unión "A"\n',
    labels: ['a', 'é'],
    document: slowly(() => ({ text: 'x'.repeat(10_000) })),
    later: () => setImmediate(item),
    many: () => Array(1000).fill(item),
    items: slowly(() => Array(20).fill(item)),
    nodes: slowly(() => Array(20).fill(item)),
  };
  const budget = new Budget({ cost: Infinity, answerBytes: Infinity, ...limits }, wanted);
  const source = `{ root { ${selection} } }`;
  const { data } = await graphql({
    schema,
    source,
    rootValue: { root: item },
    contextValue: { budget },
  });
  return { data, reads, overrun: budget.overrun?.message };
}

test('bytes are counted as the JSON has them', async () => {
  const selection = 'items { __typename id label: name labels document none { id } later { id } }';
  const bytes = Buffer.byteLength(JSON.stringify((await run(selection)).data));
  expect((await run(selection, { answerBytes: bytes })).overrun).toBeUndefined();
  expect((await run(selection, { answerBytes: bytes - 2 })).overrun).toMatch('MORN_MAX_ANSWER_MB');
});

test('the count stops lists that the estimate takes to be short', async () => {
  expect((await run('items { items { id } }', { cost: 420 })).overrun).toBeUndefined();
  const { overrun, reads } = await run('items { items { items { items { id }}}}', { cost: 420 });
  expect(overrun).toMatch('MORN_MAX_COST');
  expect(reads).toBeLessThanOrEqual(421);
});

test('a value costs by its size', async () => {
  expect((await run('document', { cost: 100 })).overrun).toBeUndefined();
  expect((await run('document', { cost: 99 })).overrun).toMatch('MORN_MAX_COST');
});

test('no heavy field, and few pages, are made past the limit', async () => {
  expect((await run(aliases(100, 'document'), { answerBytes: 25_000 })).reads).toBe(3);
  expect((await run(aliases(100, 'nodes { name }'), { answerBytes: 100 })).reads).toBeLessThan(9);
});

test('a large answer lets other requests run, and stops when its caller hangs up', async () => {
  const wanted = new AbortController();
  void setImmediate().then(() => wanted.abort());
  expect((await run('many { many { id } }', {}, wanted.signal)).overrun).toMatch('hung up');
  expect((await run('many { id }', {}, wanted.signal)).overrun).toBeUndefined();
});

// The test runner fails on an unhandled rejection, which would end a server.
test('an overrun anywhere in a list leaves no promise unhandled', async () => {
  for (let answerBytes = 0; answerBytes < 900; answerBytes += 7) {
    const { overrun } = await run('items { name later { name later { id } } }', { answerBytes });
    expect(overrun).toBeDefined();
  }
});

test('every list of overrides is heavy, since it compares two whole networks', () => {
  const names = objectFields(SCHEMA)
    .filter(({ field }) => field.name === 'overrides')
    .map(({ type }) => `${type.name}.overrides`);
  expect(UNWEIGHTED_HEAVY_FIELDS).toEqual(expect.arrayContaining(names));
});

test('the fields that are named as heavy exist', () => {
  const names = objectFields(SCHEMA).map(({ type, field }) => `${type.name}.${field.name}`);
  expect(names).toEqual(expect.arrayContaining(UNWEIGHTED_HEAVY_FIELDS));
});
