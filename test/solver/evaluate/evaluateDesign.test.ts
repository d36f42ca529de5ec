import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { compileNetwork } from '../../../src/solver/compile/compileNetwork.js';
import { warmStartLinks } from '../../../src/solver/compile/warmStartLinks.js';
import { linkOf } from '../../../src/solver/core/linkOptions.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { LiveNetwork } from '../../../src/solver/evaluate/liveNetwork.js';
import { searchAllRoutings } from '../../../src/solver/evaluate/searchAllRoutings.js';
import { randomNetwork } from '../../support/randomNetwork.js';
import {
  accessRing,
  documentOf,
  compiledOf,
  eastWithDesign,
  link,
  refusalOf,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
} from '../../support/smallNetworks.js';

const rowsOf = (...sizes) => ({
  replace: ['traffic' as const],
  traffic: sizes.map((committedMbps, at) => ({ key: `t${at}`, a: 'a', b: 'b', committedMbps })),
});
const NO_CUTS = { settings: { surviveSpanCuts: false } };
const failuresOf = ({ scenarios }) =>
  scenarios
    .filter(({ verdict }) => verdict !== 'FITS')
    .map(({ key, reasons }) => `${key} ${reasons[0].code}`);

it('reports cost, worst cases and a verified document for links that fit', () => {
  expect(evaluateDesign(threeRoutes(), TWO_LINKS)).toMatchObject({
    verdict: 'FITS',
    cost: 22,
    newCost: 22,
    violations: [],
    links: [
      { potentialEdge: 'e1', lengthKm: 10, capacityMbps: 100, worstLoadMbps: 80 },
      { potentialEdge: 'e2', cost: 12, worstLoadMbps: 80 },
    ],
    document: { outcome: 'FEASIBLE', cost: 22, links: TWO_LINKS },
  });
});

it("routes East's optimum, and proves that it cannot take ten times the traffic", async () => {
  const { network, document } = await eastWithDesign();
  expect(evaluateDesign(network, document.links)).toMatchObject({
    verdict: 'FITS',
    cost: 89174.96,
  });
  const grown = applyPatch(network, { settings: { growthFactor: 10 } });
  expect(evaluateDesign(grown, document.links).verdict).toBe('DOES_NOT_FIT');
});

describe('links that do not fit', () => {
  it('name the scenario and the traffic', () => {
    const evaluation = evaluateDesign(threeRoutes(), [TWO_LINKS[0]]);
    expect(evaluation).toMatchObject({ verdict: 'DOES_NOT_FIT', cost: 10, document: null });
    expect(evaluation.scenarios.filter(({ verdict }) => verdict !== 'FITS')).toEqual([
      {
        key: 'link:ab',
        verdict: 'DOES_NOT_FIT',
        deadSpans: ['ab'],
        deadStations: [],
        deadNodes: [],
        deadLinks: ['e1'],
        unrouted: ['t'],
        unroutedMbps: 80,
        lost: [],
        lostMbps: 0,
        peakUtilization: 0,
        overloads: [],
        reasons: [
          {
            code: 'DISCONNECTED',
            message: 'In this scenario, no live links join the ends of traffic "t".',
            inputs: [{ kind: 'traffic', key: 't' }],
          },
        ],
      },
    ]);
  });

  it.each([
    ['nominal TUNNEL_TOO_LARGE', [NO_CUTS, rowsOf(101)]],
    ['link:ab TUNNEL_TOO_LONG', [{ settings: { maxTunnelKm: 11 } }]],
    ['nominal CUT_OVERLOADED', [NO_CUTS, rowsOf(70, 70, 70)]],
    ['nominal NO_ROUTING_EXISTS', [NO_CUTS, rowsOf(60, 60, 60)]],
    ['nominal DISCONNECTED', [NO_CUTS, { dataNodes: [{ key: 'm', station: 'M', fixed: true }] }]],
  ])('are proven so by %s', (failure, patches) => {
    const evaluation = evaluateDesign(threeRoutes(...patches), TWO_LINKS);
    expect(failuresOf(evaluation)).toEqual([failure]);
    expect(evaluation.verdict).toBe('DOES_NOT_FIT');
  });

  it('are not said to be proven so where the search is too large', () => {
    // The rows add up to both capacities, but cannot be packed into them.
    const network = threeRoutes(NO_CUTS, rowsOf(...Array(66).fill(3), 2));
    expect(evaluateDesign(network, TWO_LINKS)).toMatchObject({
      verdict: 'NO_ROUTING_FOUND',
      scenarios: [{ verdict: 'NO_ROUTING_FOUND', reasons: [{ code: 'NO_ROUTING_FOUND' }] }],
    });
  });

  it('are still proven so after the strong router has been rationed', () => {
    const { scenarios } = evaluateDesign(
      threeRoutes(rowsOf(...Array(10_000).fill(0.015))),
      TWO_LINKS,
    );
    expect(failuresOf({ scenarios })).toEqual(
      ['ab', 'am', 'mb'].map((span) => `link:${span} CUT_OVERLOADED`),
    );
    expect(scenarios.find(({ key }) => key === 'link:mb').unrouted).toHaveLength(3334);
  });

  it('are still routed when they break a rule', () => {
    const network = threeRoutes({
      technologies: [{ key: 'small', reachKm: 11 }],
      potentialEdges: [
        { key: 'e1', constraint: 'FORBIDDEN' },
        { key: 'e3', constraint: 'FORCED' },
      ],
    });
    const evaluation = evaluateDesign(network, TWO_LINKS);
    expect(evaluation.violations.map(({ code }) => code)).toEqual([
      'BEYOND_REACH',
      'FORBIDDEN_EDGE_USED',
      'FORCED_EDGE_UNUSED',
    ]);
    expect(evaluation).toMatchObject({ verdict: 'DOES_NOT_FIT', document: null });
    expect(failuresOf(evaluation)).toEqual([]);
  });

  it('have no scenarios where an access node cannot be attached', () => {
    const network = accessRing({ traffic: [{ key: 'from-b', committedMbps: 801 }] });
    expect(evaluateDesign(network, RING_LINKS)).toMatchObject({
      verdict: 'DOES_NOT_FIT',
      cost: 85,
      violations: [{ code: 'ACCESS_LINK_TOO_LARGE' }],
      scenarios: [],
    });
  });
});

it('finds by exhaustive search a packing that largest first misses', () => {
  const sizes = [50, 40, 35, 30, 25, 20];
  const compiled = compiledOf(threeRoutes(rowsOf(...sizes)));
  const { problem } = compiled;
  const links = warmStartLinks(compiled, TWO_LINKS).map((it) => linkOf(problem, it));
  const paths = searchAllRoutings(new LiveNetwork(problem, links));
  expect(sizes.filter((_, demand) => paths[demand][0] === 0)).toEqual([40, 35, 25]);
});

describe('a custom failure', () => {
  const under = (deadSpans, deadStations) =>
    evaluateDesign(threeRoutes(), TWO_LINKS, { deadSpans, deadStations });

  it('is the only scenario', () => {
    expect(under(['ab'], [])).toMatchObject({
      verdict: 'FITS',
      links: [{ worstScenario: 'custom', worstLoadMbps: 0 }, { worstLoadMbps: 80 }],
      scenarios: [{ key: 'custom', deadLinks: ['e1'] }],
      document: null,
    });
    expect(under(['ab'], ['M'])).toMatchObject({
      verdict: 'DOES_NOT_FIT',
      scenarios: [{ deadSpans: ['ab', 'am', 'mb'], unrouted: ['t'] }],
    });
  });

  it('excuses traffic that ends at a dead station', () => {
    expect(under([], ['A'])).toMatchObject({
      verdict: 'FITS',
      scenarios: [{ lost: ['t'], unrouted: [] }],
    });
  });
});

it('refuses links and failures that do not match the network, all at once', () => {
  const links = [link('e9', 'small', 'ab'), link('e1', 'gone', 'am'), link('e1', 'small', 'ab')];
  const findings = refusalOf(() =>
    evaluateDesign(threeRoutes(), links, { deadSpans: ['ab', 'zz'], deadStations: ['Z'] }),
  );
  expect(findings.map(({ code, path }) => [code, ...path].join(' '))).toEqual([
    'UNKNOWN_REFERENCE links 0 potentialEdge',
    'UNKNOWN_REFERENCE links 1 technology',
    'INVALID_PATH links 1 path',
    'DUPLICATE_LINK links 2 potentialEdge',
    'UNKNOWN_REFERENCE deadSpans 1',
    'UNKNOWN_REFERENCE deadStations 0',
  ]);
});

it('prices a link that ends at an access node, though it breaks a rule', () => {
  const network = accessRing({ potentialEdges: [{ key: 'stub', a: 'a', b: 'b' }] });
  const [plain, withStub] = [[], [link('stub', 'large', 'ab')]].map((more) =>
    evaluateDesign(network, [...RING_LINKS, ...more]),
  );
  expect(withStub.verdict).toBe('DOES_NOT_FIT');
  expect(withStub.links.at(-1)).toMatchObject({ lengthKm: 10, cost: 30, worstLoadMbps: 0 });
  expect([withStub.cost, withStub.newCost]).toEqual([plain.cost + 30, plain.cost + 30]);
});

it("holds a stored design's access links to their size", () => {
  const sending = (committedMbps) =>
    accessRing({
      traffic: [{ key: 'from-b', committedMbps }],
      technologies: [{ key: 'large', costPerKm: 2 }],
    });
  const links = RING_LINKS.map((it) => ({ ...it, technology: 'large' }));
  const [light, heavy] = [30, 300].map((mbps) => documentOf(sending(mbps), links));
  expect(evaluateDesign(sending(300), links, undefined, light.accessLinks)).toMatchObject({
    verdict: 'DOES_NOT_FIT',
    cost: light.cost,
    violations: [
      { code: 'OVERLOAD', message: 'The access link from "b" to "a" needs 150 Mbps, and has 100.' },
      { code: 'OVERLOAD' },
    ],
  });
  expect(evaluateDesign(sending(30), links, undefined, heavy.accessLinks)).toMatchObject({
    verdict: 'FITS',
    document: { cost: light.cost + 40, accessLinks: heavy.accessLinks },
  });
});

it('agrees with exhaustive search in every scenario of random networks', () => {
  const reasons = new Set();
  const property = fc.property(randomNetwork({ features: true }), (generated) => {
    const network = applyPatch(generated, { settings: { growthFactor: 2 } });
    const { compiled } = compileNetwork(network);
    if (!compiled) return;
    const { problem, names } = compiled;
    const planned = warmStartLinks(
      compiled,
      names.edges.map((edge) => link(edge, names.technologies.at(-1))),
    );
    const links = planned.map(({ edge, technology, path }) =>
      link(
        names.edges[edge],
        names.technologies[technology],
        ...path.map((span) => names.spans[span]),
      ),
    );
    const live = new LiveNetwork(
      problem,
      planned.map((it) => linkOf(problem, it)),
    );
    evaluateDesign(network, links).scenarios.forEach((scenario, at) => {
      live.enter(problem.scenarios[at]);
      const truth = searchAllRoutings(live);
      if (truth === 'TOO_MANY') return;
      expect(scenario.verdict).toBe(truth === 'NONE' ? 'DOES_NOT_FIT' : 'FITS');
      reasons.add(scenario.reasons[0]?.code ?? 'none');
    });
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
  expect([...reasons]).toEqual(
    expect.arrayContaining(['none', 'DISCONNECTED', 'TUNNEL_TOO_LARGE', 'CUT_OVERLOADED']),
  );
});
