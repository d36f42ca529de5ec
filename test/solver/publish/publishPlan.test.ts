import { describe, expect, it } from 'vitest';
import { warmStartLinks } from '../../../src/solver/compile/warmStartLinks.js';
import { routingOf } from '../../../src/solver/core/plan.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { publishPlan } from '../../../src/solver/publish/publishPlan.js';
import { routeScenario } from '../../../src/solver/routing/tunnels/routeScenario.js';
import { detoursOf } from '../../support/detours.js';
import { between, ringNetwork } from '../../support/ringNetwork.js';
import { compiledOf, link, threeRoutes, TWO_LINKS } from '../../support/smallNetworks.js';
import { linkedNetworks, liveNetworkOf } from '../evaluate/support.js';

/** Each demand rides one edge. `moves` gives, for a scenario's key, each demand's edge there. */
function publish(network, links, nominal, moves, lowerBound = null) {
  const compiled = compiledOf(network);
  const rerouted = compiled.names.scenarios.map(
    (key) => new Map((moves[key] ?? []).map((edge, demand) => [demand, [edge]])),
  );
  const routing = { nominal: nominal.map((edge) => [edge]), rerouted };
  return publishPlan(compiled, { links: warmStartLinks(compiled, links), routing }, lowerBound)
    .document;
}

const withBound = (lowerBound) =>
  publish(threeRoutes(), TWO_LINKS, [0], { 'link:ab': [1] }, lowerBound);

it('gives a plain network a plain document', () => {
  expect(withBound(11)).toStrictEqual({
    outcome: 'FEASIBLE',
    cost: 22,
    lowerBound: 11,
    gap: 0.5,
    currency: 'USD',
    costBasis: 'ONE_OFF',
    links: TWO_LINKS,
    tunnels: { t: ['e1'] },
    scenarios: [{ key: 'link:ab', deadSpans: ['ab'], rerouted: { t: ['e2'] } }],
  });
});

it('says OPTIMAL only within a millionth of the bound', () => {
  expect(withBound(null)).toMatchObject({ outcome: 'FEASIBLE', lowerBound: null, gap: null });
  expect(withBound(21.995).outcome).toBe('FEASIBLE');
  expect(withBound(21.99999).outcome).toBe('OPTIMAL');
  expect(withBound(22.00001)).toMatchObject({ outcome: 'OPTIMAL', lowerBound: 22, gap: 0 });
});

it.each([23, Infinity, NaN])('throws on a bound of %d', (bound) => {
  expect(() => withBound(bound)).toThrow('The lower bound is');
});

it('throws on a plan that does not survive', () => {
  expect(() => publish(threeRoutes(), TWO_LINKS, [0], {})).toThrow(
    'rides link "e1", which is down',
  );
});

it('returns a moved tunnel that only another return makes room for', () => {
  const network = threeRoutes({
    settings: { surviveSpanCuts: false },
    transportLinks: [{ key: 'unused', a: 'M', b: 'N', lengthKm: 1 }],
    riskGroups: [{ key: 'g', transportLinks: ['unused'] }],
    traffic: [{ key: 'u', a: 'a', b: 'b', committedMbps: 80 }],
  });
  const links = [...TWO_LINKS, link('e3', 'small', 'an', 'nb')];
  expect(publish(network, links, [0, 1], { 'risk:g': [2, 0] }).scenarios).toEqual([]);
  expect(publish(network, links, [0, 1], { 'risk:g': [1, 0] }).scenarios).toMatchObject([
    { rerouted: { t: ['e2'], u: ['e1'] } },
  ]);
});

describe('nominal tunnels', () => {
  const links = [...TWO_LINKS, link('e3', 'small', 'an', 'nb')];
  const sending = (t, u, settings = {}) =>
    threeRoutes({
      settings: { surviveSpanCuts: false, ...settings },
      traffic: [
        { key: 't', ...t },
        { key: 'u', a: 'a', b: 'b', ...u },
      ],
    });
  const mbps = (committedMbps) => ({ committedMbps });

  it('take the shortest path that has room under the nominal ceiling', () => {
    const tunnelsAt = (maxUtilization) =>
      publish(sending(mbps(50), mbps(40), { maxUtilization }), links, [2, 1], {}).tunnels;
    expect(tunnelsAt(1)).toEqual({ t: ['e1'], u: ['e1'] });
    expect(tunnelsAt(0.8)).toEqual({ t: ['e1'], u: ['e2'] });
  });

  it('need room in both directions, each apart', () => {
    const oneWay = { committedMbps: 80, reverseCommittedMbps: 10 };
    const pathOf = (u) => publish(sending(oneWay, u), links, [0, 2], {}).tunnels.u;
    expect(pathOf({ ...oneWay, a: 'b', b: 'a' })).toEqual(['e1']);
    expect(pathOf(oneWay)).toEqual(['e2']);
    expect(pathOf({ committedMbps: 10, reverseCommittedMbps: 95 })).toEqual(['e2']);
  });

  it('move in a failure only if their new path is dead', () => {
    const network = sending(mbps(10), mbps(10), { surviveSpanCuts: true });
    const moves = { 'link:an': [1, 1], 'link:nb': [1, 1] };
    expect(publish(network, links, [2, 2], moves).scenarios).toEqual([
      { key: 'link:ab', deadSpans: ['ab'], rerouted: { t: ['e2'], u: ['e2'] } },
    ]);
  });

  it('leave the long way together where each holds the place of the other', () => {
    const compiled = compiledOf(
      ringNetwork({
        settings: { surviveSpanCuts: false },
        replace: ['traffic'],
        traffic: between('AB', 'CD').map((row) => ({ ...row, committedMbps: 50 })),
        technologies: [{ key: 'thin', capacityMbps: 50, costPerKm: 1 }],
      }),
    );
    const ring = ['AB', 'BC', 'CD', 'DA'].map((key, at) => link(key, at % 2 ? 'big' : 'thin', key));
    const routing = {
      nominal: [
        [3, 2, 1],
        [1, 0, 3],
      ],
      rerouted: [new Map()],
    };
    const plan = { links: warmStartLinks(compiled, ring), routing };
    expect(publishPlan(compiled, plan, null).document.tunnels).toEqual({ AB: ['AB'], CD: ['CD'] });
  });

  it('have no shorter path alone in random networks, where some had', () => {
    let detours = 0;
    for (const { network, links: given } of linkedNetworks({
      seed: 5,
      numRuns: 60,
      growthFactor: 1,
      surviveSpanCuts: false,
    })) {
      const { problem, links: built } = liveNetworkOf(network, given);
      const routed = problem.scenarios.map((scenario) => routeScenario(problem, built, scenario));
      if (routed.some(({ unrouted }) => unrouted.length > 0)) continue;
      if (evaluateDesign(network, given, undefined, [], { headroom: false }).violations.length > 0)
        continue;
      const routing = routingOf(routed, ({ tunnels }) => tunnels);
      const compiled = compiledOf(network);
      const { document, report } = publishPlan(compiled, { links: built, routing }, null);
      expect(detoursOf(network, report)).toEqual([]);
      const hops = routing.nominal.flat().map((edge) => compiled.names.edges[edge]);
      if (String(Object.values(document.tunnels).flat()) !== String(hops)) detours++;
    }
    expect(detours).toBeGreaterThan(3);
  });
});
