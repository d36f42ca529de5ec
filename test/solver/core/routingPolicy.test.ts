/** Arguments from whole tunnels must not be used of traffic that may split. */
import { expect, it } from 'vitest';
import { TUNNELS, type RoutingPolicy } from '../../../src/solver/core/problem.js';
import { proveInfeasible } from '../../../src/solver/infeasibility/proveInfeasible.js';
import { ringNetwork } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';
import { prove } from '../bounds/support.js';

/** Traffic from A to C, which has two ways round a ring of four links of 100 Mbps. */
function onRing(sizes: number[], routingPolicy: RoutingPolicy) {
  const traffic = sizes.map((committedMbps, at) => ({
    key: `t${at}`,
    a: 'A',
    b: 'C',
    committedMbps,
  }));
  const settings = { surviveSpanCuts: false };
  const compiled = compiledOf(ringNetwork({ settings, traffic, replace: ['traffic'] }));
  return { ...compiled, problem: { ...compiled.problem, routingPolicy } };
}

const SPLIT = { splitsTraffic: true };

it('a demand larger than any link is refused only as one tunnel', () => {
  expect(proveInfeasible(onRing([150], TUNNELS))).toMatchObject([{ code: 'DEMAND_TOO_LARGE' }]);
  expect(proveInfeasible(onRing([150], SPLIT))).toEqual([]);
  expect(proveInfeasible(onRing([250], SPLIT))[0]).toMatchObject({ code: 'CUT_TOO_SMALL' });
});

it.each([[[150]], [[60, 60, 60]]])('the bound packs %j only as tunnels', async (sizes) => {
  expect((await prove(onRing(sizes, TUNNELS).problem)).lowerBound).toBe(Infinity);
  expect((await prove(onRing(sizes, SPLIT).problem)).lowerBound).toBeCloseTo(40);
});
