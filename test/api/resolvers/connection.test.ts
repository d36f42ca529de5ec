import { expect, test } from 'vitest';
import { pageRequest } from '../../../src/api/resolvers/connection.js';

const NOT_NUMBERS = [{ valueOf: 1, toString: 1 }, [1], '1', null];
const MISFITS = {
  integer: [...NOT_NUMBERS, 0.5, 2 ** 31],
  float: NOT_NUMBERS,
  text: [{}, 1, null, '\0'],
};

test.each(['integer', 'float', 'text'] as const)('a cursor that holds no %s is refused', (type) => {
  for (const value of MISFITS[type]) {
    const after = Buffer.from(JSON.stringify([value])).toString('base64url');
    expect(() => pageRequest({ value: type }, { after })).toThrow('after is not a cursor');
  }
});
