import { expect, test } from 'vitest';
import { resolveOptions } from '../../src/model/solveOptions.js';

test('an unknown option is refused by name, like a bad one', () => {
  const findings = [
    {
      code: 'INVALID_OPTION',
      message: expect.stringMatching(/^Option threads: /),
      path: ['threads'],
    },
    { code: 'INVALID_OPTION', message: 'There is no option "timeLimit".', path: ['timeLimit'] },
  ];
  expect(() => resolveOptions({ threads: 0, timeLimit: 5 } as never)).toThrow(
    expect.objectContaining({ findings }),
  );
});
