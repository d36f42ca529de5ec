import { expect, it } from 'vitest';
import { warmStartLinks } from '../../../src/solver/compile/warmStartLinks.js';
import { publishPlan } from '../../../src/solver/publish/publishPlan.js';
import { compiledOf, link, threeRoutes, TWO_LINKS } from '../../support/smallNetworks.js';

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
