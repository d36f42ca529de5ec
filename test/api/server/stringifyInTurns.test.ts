import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonText } from '../../../src/api/jsonText.js';
import { stringifyInTurns } from '../../../src/api/server/stringifyInTurns.js';

test('it writes what JSON.stringify does', async () => {
  const agrees = fc.asyncProperty(fc.jsonValue(), async (data) => {
    const answer = { errors: undefined, data, list: [undefined, new Date(0), { at: [] }] };
    expect(await stringifyInTurns(answer)).toBe(JSON.stringify(answer));
  });
  await fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test('it copies JSON that is text already, and lets others run during a large answer', async () => {
  let hasOtherRun = false;
  setImmediate(() => (hasOtherRun = true));
  const text = await stringifyInTurns({ data: Array(20_000).fill({ it: new JsonText('[1.0]') }) });
  expect(hasOtherRun).toBe(true);
  expect(text).toBe(`{"data":[${Array(20_000).fill('{"it":[1.0]}').join()}]}`);
});
