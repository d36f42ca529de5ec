import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { randomNetwork } from '../../support/randomNetwork.js';
import { runHeuristic } from '../../support/runHeuristic.js';
import { reportOf, violationCodes } from '../../support/smallNetworks.js';
import { compileNetwork } from '../../../src/solver/compile/compileNetwork.js';

const designs = fc
  .sample(randomNetwork({ features: true }), { seed: 3, numRuns: 40 })
  .filter((network) => 'compiled' in compileNetwork(network))
  .map((network) => ({ network, document: runHeuristic(network, { work: 20_000 }).document }))
  .filter(
    ({ document }) => document && Object.values(document.tunnels).some((path) => path.length > 0),
  );

const longest = (paths) => paths.reduce((best, path) => (path.length > best.length ? path : best));

it('has designs to corrupt', () => {
  expect(designs.length).toBeGreaterThan(15);
});

it.each([
  ['WRONG_COST', (it) => (it.cost += 0.02)],
  ['WRONG_BOUND', (it) => (it.lowerBound = it.cost + 0.02)],
  ['DUPLICATE_LINK', (it) => it.links.push(it.links.at(-1))],
  ['INVALID_PATH', (it) => it.links[0].path.push('f0', 'f0')],
  ['INVALID_TUNNEL', (it) => longest(Object.values(it.tunnels)).pop()],
  [
    'INVALID_TUNNEL',
    (it) => {
      const [used] = longest(Object.values(it.tunnels));
      it.links = it.links.filter(({ potentialEdge }) => potentialEdge !== used);
    },
  ],
  ['MISSING_TUNNEL', (it) => delete it.tunnels[Object.keys(it.tunnels)[0]]],
])('rejects every random design with %s', (code, corrupt) => {
  for (const { network, document } of designs) {
    const copy = structuredClone(document);
    corrupt(copy);
    expect(violationCodes(network, copy)).toContain(code);
  }
});

it('rejects every random design without any one of its scenarios', () => {
  for (const { network, document } of designs) {
    for (const dropped of document.scenarios) {
      const scenarios = document.scenarios.filter((scenario) => scenario !== dropped);
      expect(violationCodes(network, { ...document, scenarios })).not.toEqual([]);
    }
  }
});

it('rejects every random design once its busiest link is a little smaller than its load', () => {
  for (const { network, document } of designs) {
    const [busiest] = reportOf(network, document).links.toSorted(
      (left, right) => right.worstLoadMbps - left.worstLoadMbps,
    );
    const technologies = [{ key: busiest.technology, capacityMbps: busiest.worstLoadMbps - 0.001 }];
    expect(violationCodes(applyPatch(network, { technologies }), document)).toEqual(['OVERLOAD']);
  }
});
