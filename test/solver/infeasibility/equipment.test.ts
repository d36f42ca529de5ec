import { describe, expect, it } from 'vitest';
import { proveInfeasible } from '../../../src/solver/infeasibility/proveInfeasible.js';
import { bruteForce } from '../../support/bruteForce.js';
import { randomProblem } from '../../support/randomProblem.js';
import { between, ringNetwork } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';
import { solveInline } from '../../support/solveInline.js';

const bundles = (committedMbps, fields = {}) => ({
  technologies: [{ key: 'big', maxMembers: 8, ...fields }],
  traffic: [{ key: 'AC', committedMbps }],
});
const wavelengths = (maxWavelengths, ...keys) => ({
  transportLinks: keys.map((key) => ({ key, maxWavelengths })),
});
const slots = (count) => ({ dataNodes: [{ key: 'A', slots: count }] });
const built = (policy) => ({
  existingLinks: [
    { key: 'old', potentialEdge: 'AB', technology: 'big', members: 5, path: ['AB'], policy },
  ],
});
const solve = (...patches) =>
  solveInline(ringNetwork(...patches), { threads: 1, workLimit: 20_000 });

describe('a limit one below what is needed is proven full, and named', () => {
  it.each([
    {
      what: 'a span that carries all of the traffic after a cut',
      network: (count) => [bundles(250), wavelengths(count, 'AB', 'CD')],
      needed: 3,
      message:
        'Span "CD" is full after the loss of span "AB". Links out of data nodes "A", "D" need at least 250 Mbps for traffic "AC", but the wavelengths there, 2 in all, can offer only 200 Mbps. Raise maxWavelengths, or add spans or a larger technology.',
    },
    {
      what: 'a span under an existing link',
      network: (count) => [bundles(40), built('MAY_UPGRADE'), wavelengths(count, 'AB')],
      needed: 5,
      message:
        'Span "AB" is full: the existing links on potential edge "AB" must stay, and pass its maxWavelengths by 1. Raise that, or let them retire.',
    },
    {
      what: 'a router that needs twice its traffic',
      network: (count) => [bundles(300, { portsPerCard: 2 }), slots(count)],
      needed: 3,
      message:
        'Data node "A" is full. Its links need at least 600 Mbps for traffic "AC" to survive the loss of a span, but cards in its slots, 2 in all, can offer them only 400 Mbps. Add slots, a chassisCost, or a technology with larger cards.',
    },
    {
      what: 'a router with an existing link',
      network: (count) => [bundles(40, { portsPerCard: 2 }), built('KEEP'), slots(count)],
      needed: 3,
      message:
        'Data node "A" is full: the existing links on potential edge "AB" must stay, and their cards pass its slots by 1. Add slots or a chassisCost, or let them retire.',
    },
  ])('$what', async ({ network, needed, message }) => {
    const { outcome, reasons } = await solve(...network(needed - 1));
    expect([outcome, ...reasons.map((it) => it.message)]).toEqual(['INFEASIBLE', message]);
    expect((await solve(...network(needed))).designs).toHaveLength(1);
  });

  it('a span on the only other way round', async () => {
    const { outcome, reasons } = await solve(bundles(250), wavelengths(2, 'BC'));
    expect(outcome).toBe('INFEASIBLE');
    expect(reasons[0].inputs).toContainEqual({ kind: 'transportLinks', key: 'BC' });
  });
});

it('names the router that the search found full, where no quick proof applies', async () => {
  const transit = [bundles(250, { portsPerCard: 1 }), { dataNodes: [{ key: 'B', slots: 2 }] }];
  expect(proveInfeasible(compiledOf(ringNetwork(...transit)))).toEqual([]);
  const { designs, reasons } = await solve(...transit);
  expect(designs).toEqual([]);
  expect(reasons[0].inputs).toEqual([{ kind: 'dataNodes', key: 'B' }]);
  expect((await solve(...transit, { potentialEdges: between('AC') })).designs).toHaveLength(1);
});

it('proves nothing where brute force finds a design', () => {
  const codes: string[] = [];
  for (let seed = 0; seed < 150; seed++) {
    const problem = randomProblem(seed);
    const keys = [...Array(50).keys()].map(String);
    const demands = keys.map((key) => ({ kind: 'traffic', key }));
    const names = { spans: keys, nodes: keys, edges: keys, technologies: keys, demands };
    const failures = keys.map((key) => ({ kind: 'SPAN_CUT', key }));
    const reasons = proveInfeasible({ problem, names, failures, network: { existingLinks: [] } });
    if (reasons.length > 0) expect(bruteForce(problem), `seed ${seed}`).toBeNull();
    codes.push(...reasons.map(({ code }) => code));
  }
  expect(codes).toEqual(expect.arrayContaining(['SPAN_FULL', 'ROUTER_FULL']));
});
