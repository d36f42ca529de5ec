import { describe, expect, test } from 'vitest';
import { twoWay } from '../../src/model/inputs/traffic.js';
import { SNDLIB, SNDLIB_XML } from './examples.js';
import { codes, faultsOf, messages, read } from './support.js';

const SPANS = { 'spans.csv': 'a,b,km\nA,B,1\nB,C,1\nC,A,1' };
const KEEP = { directions: 'KEEP' } as const;

/** From each direction that has traffic to its committed and excess figures. */
function flowsOf({ network }) {
  const flows = network.traffic.flatMap(({ a, b, ...row }) => {
    const all = twoWay(row);
    return [
      [a + b, [all.committedMbps, all.excessMbps]],
      [b + a, [all.reverseCommittedMbps, all.reverseExcessMbps]],
    ];
  });
  return Object.fromEntries(flows.filter(([, [committed, excess]]) => committed + excess > 0));
}

const told = ({ warnings }) => codes(warnings).filter((code) => !code.startsWith('DEFAULT_'));

test.each([
  ['a matrix', 'Mbps,A,B,C\nA,-,5,0\nB,3,-,\nC,2,,-'],
  ['a list', 'from,to,demand\nA,B,4\nB,A,3\nC,A,2\nA,B,1'],
])('%s keeps both directions in one row, and an absent one is 0', async (_, traffic) => {
  const result = await read({ ...SPANS, 'traffic.csv': traffic }, KEEP);
  expect(flowsOf(result)).toEqual({ AB: [5, 0], BA: [3, 0], CA: [2, 0] });
  expect([result.network.traffic.length, told(result)]).toEqual([2, []]);
});

test.each([SNDLIB, SNDLIB_XML])('so does SNDlib (%#)', async (file) => {
  expect(flowsOf(await read({ file }, KEEP))).toEqual({ AB: [2000, 0], BA: [3000, 0] });
});

test('a committed and an excess matrix fill one row, whichever way each runs', async () => {
  const files = {
    ...SPANS,
    'committed.csv': ',A,B\nA,-,5\nB,5,-',
    'excess.csv': ',A,B\nA,-,0\nB,9,-',
  };
  expect((await read(files, KEEP)).network.traffic).toMatchObject([
    { committedMbps: 5, reverseCommittedMbps: null, excessMbps: 0, reverseExcessMbps: 9 },
  ]);
});

test('by default the larger direction stands for both, and the warning names the option', async () => {
  const result = await read({ ...SPANS, 'traffic.csv': ',A,B,C\nA,-,5,0\nB,3,-,0\nC,2,0,-' });
  expect(flowsOf(result)).toEqual({ AB: [5, 0], BA: [5, 0], AC: [2, 0], CA: [2, 0] });
  expect(messages(result.warnings).join()).toMatch(/differ for 2 pairs.*--directions keep/);
});

test('a table with reverse figures is not directed', async () => {
  const traffic = 'a,b,committedMbps,reverseCommittedMbps\nA,B,5,3\nA,C,2,';
  const result = await read({ ...SPANS, 'traffic.csv': traffic }, KEEP);
  expect(flowsOf(result)).toEqual({ AB: [5, 0], BA: [3, 0], AC: [2, 0], CA: [2, 0] });
});

test('the option is questioned where it may be a mistake', async () => {
  const half = await read({ ...SPANS, 'traffic.csv': ',A,B,C\nA,-,5,1\nB,,-,1\nC,,,-' }, KEEP);
  expect(told(half)).toEqual(['ONE_WAY_TRAFFIC']);
  const json = JSON.stringify({ traffic: [{ key: 't', a: 'A', b: 'B', committedMbps: 1 }] });
  expect(told(await read({ json }, { ...KEEP, base: half.network }))).toEqual(['OPTION_IGNORED']);
  expect(await faultsOf(SPANS, { directions: 'keep' })).toMatchObject([{ path: ['directions'] }]);
});

describe('into a network whose directions differ', async () => {
  const stored = 'a,b,committed,excess,reverse committed,reverse excess\nA,B,5,50,3,30';
  const { network: base } = await read({ ...SPANS, 'traffic.csv': stored });

  test.each([
    ['an empty cell keeps its direction', ',A,B\nA,-,\nB,4,-', KEEP, [5, 50], [4, 30]],
    ['a zero clears it', ',B,A\nB,-,4\nA,0,-', KEEP, [0, 50], [4, 30]],
    ['the larger direction replaces both', ',B,A\nB,-,4\nA,1,-', {}, [4, 50], [4, 30]],
    ['a row from the other end changes its own', 'a,b,committed\nB,A,4', {}, [5, 50], [4, 30]],
  ])('%s', async (_, traffic, options, AB, BA) => {
    expect(flowsOf(await read({ 'traffic.csv': traffic }, { ...options, base }))).toEqual({
      AB,
      BA,
    });
  });

  test('the same figures change nothing, from either end', async () => {
    const { network } = await read({ 'traffic.csv': ',B,A\nB,-,3\nA,5,-' }, { ...KEEP, base });
    expect(network).toEqual(base);
  });
});
