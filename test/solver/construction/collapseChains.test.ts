import { expect, test } from 'vitest';
import { collapseChains } from '../../../src/solver/construction/collapseChains.js';
import { between, ringNetwork, spans } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';

test('chains become spans, their cuts one scenario, and a loop nothing', () => {
  const { problem, names } = compiledOf(
    ringNetwork({
      stations: [{ key: 'L' }],
      transportLinks: spans(5, 'AL', 'AL2'),
      potentialEdges: between('CA'),
      deletions: ['B', 'D'].map((key) => ({ kind: 'dataNodes', key })),
      cascade: true,
    }),
  );
  const collapsed = collapseChains(problem);
  expect(collapsed.problem.spans.map(({ km }) => km)).toEqual([20, 20]);
  expect(
    Object.fromEntries(names.scenarios.map((key, at) => [key, collapsed.scenarioOf[at]])),
  ).toEqual({
    nominal: 0,
    'link:AL': 0,
    'link:AL2': 0,
    'link:AB': 1,
    'link:BC': 1,
    'link:CD': 2,
    'link:DA': 2,
  });
  const fromC = ['BC', 'AB'].map((key) => names.spans.indexOf(key));
  expect(collapsed.expandPath(0, collapsed.collapsePath(fromC))).toEqual(fromC);
});
