import { expect, test } from 'vitest';
import { breakingChanges, compactSchema } from '../../scripts/schemaChanges.js';

const SOURCE = `
  "Reads."
  type Query {
    "A page."
    page(first: Int = 100, search: String = "all"): [Int!]!
    kind: Kind
  }
  enum Kind { A B }`;
const BASELINE = compactSchema(SOURCE);

test('the baseline keeps defaults and drops descriptions', () => {
  expect(BASELINE).toBe(
    'type Query{page(first:Int=100 search:String="all"):[Int!]!kind:Kind}\nenum Kind{A B}\n',
  );
});

test.each([
  ['kind: Kind', '', 'Query.kind was removed.'],
  ['A B', 'A', 'B was removed from enum type Kind.'],
  ['[Int!]!', '[Int!]', 'Query.page changed type from [Int!]! to [Int!].'],
  ['first:', 'key: ID!, first:', 'A required arg key on Query.page was added.'],
  ['100', '10', 'Query.page arg first has changed defaultValue from 100 to 10.'],
])('replacing %j with %j breaks clients', (before, after, message) => {
  expect(breakingChanges(BASELINE, SOURCE.replace(before, after))).toEqual([message]);
});

test('additions do not', () => {
  const grown = SOURCE.replace('kind: Kind', 'kind(key: ID): Kind! more: Int').replace('B', 'B C');
  expect(breakingChanges(BASELINE, grown)).toEqual([]);
});
