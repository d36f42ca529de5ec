import { describe, expect, it } from 'vitest';
import { sortingText, wordMatcher } from '../../src/display/search.js';
import { compareKeys } from '../../src/model/inputs/keys.js';

describe('a search', () => {
  const names = ['L7', 'Łódź', 'São Paulo', 'SP-cr1', 'LZ-cr2'];

  it.each([
    '',
    '  lodz ',
    'SAO   paulo',
    'paulo lódz',
    'Lodz – Sao Paulo',
    'lodz -> sao',
    'LZ-cr2-SP-cr1',
    'lodz, l7',
  ])('for %j finds the row', (search) => expect(wordMatcher(search)(names)).toBe(true));

  it.each(['lodz gdansk', 'SP-cr2', '%', '→'])('for %j does not', (search) =>
    expect(wordMatcher(search)(names)).toBe(false),
  );
});

it('numbers in keys sort as numbers', () => {
  const keys = ['2', '10', 'Évora', 'L1-9', 'L1-10', 'l2', 'L009', 'L10', 'Zurich'];
  const sorted = keys.toReversed().sort((a, b) => compareKeys(sortingText(a), sortingText(b)));
  expect(sorted).toEqual(keys);
});
