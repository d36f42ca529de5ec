import { describe, expect, it } from 'vitest';
import { compileNetwork } from '../../../src/solver/compile/compileNetwork.js';
import { warmStartLinks } from '../../../src/solver/compile/warmStartLinks.js';
import { compiledOf, link, threeRoutes, TWO_LINKS } from '../../support/smallNetworks.js';

const built = (policy, ...path) => ({
  existingLinks: [{ key: 'x', potentialEdge: 'e1', technology: 'small', path, policy }],
});

it('makes a scenario of each selected failure', () => {
  const { names, problem } = compiledOf(
    threeRoutes({
      settings: {
        surviveSpanCuts: false,
        surviveStationFailures: true,
        maxUtilization: 0.7,
        maxFailureUtilization: 0.9,
        failureExcessShare: 0.5,
      },
      riskGroups: [{ key: 'duct', transportLinks: ['ab', 'am'] }, { key: 'empty' }],
      cutPairs: [{ key: 'both', a: 'nb', b: 'ab' }],
    }),
  );
  expect(names.scenarios).toEqual([
    'nominal',
    'risk:duct',
    'pair:both',
    'station:A',
    'station:B',
    'station:M',
    'station:N',
  ]);
  const failure = { deadNodes: [], excused: [], ceiling: 0.9, excessShare: 0.5 };
  expect(problem.scenarios.slice(0, 4)).toEqual([
    { ...failure, deadSpans: [], ceiling: 0.7, excessShare: 1 },
    { ...failure, deadSpans: [0, 1] },
    { ...failure, deadSpans: [0, 4] },
    { ...failure, deadSpans: [0, 1, 2], deadNodes: [0], excused: [0] },
  ]);
});

it('ties an idle fixed node to a second node when the first may fail', () => {
  const idle = { dataNodes: [{ key: 'n', station: 'N', fixed: true }] };
  const endsOf = (...patches) =>
    compiledOf(threeRoutes(idle, ...patches)).problem.demands.map(({ a, b }) => [a, b]);
  expect(endsOf()).toEqual([
    [0, 1],
    [2, 0],
  ]);
  expect(endsOf({ settings: { surviveStationFailures: true } })).toEqual([
    [0, 1],
    [2, 0],
    [2, 1],
  ]);
});

it('is infeasible where a link must stay on a forbidden edge', () => {
  const forbidden = { potentialEdges: [{ key: 'e1', constraint: 'FORBIDDEN' as const }] };
  expect(compileNetwork(threeRoutes(built('KEEP', 'ab'), forbidden))).toMatchObject({
    outcome: 'INFEASIBLE',
    reasons: [
      { message: 'The potential edge "e1" must keep existing link "x", but it is forbidden.' },
    ],
  });
});

describe('splitting', () => {
  const limitedTo = (maxTunnelMbps, ...patches) =>
    threeRoutes({ settings: { maxTunnelMbps } }, ...patches);

  it('makes the fewest equal parts, after growth and z_Q', () => {
    const countOf = (...args) => compiledOf(limitedTo(...args)).tunnels.length;
    expect([80, 79.9, 40, 39.9].map((limit) => countOf(limit))).toEqual([1, 2, 2, 3]);
    expect(countOf(40, { settings: { growthFactor: 2 } })).toBe(4);
    const excess = {
      traffic: [{ key: 't', excessMbps: 400 }],
      excessCurve: [{ key: 'p', soldMbps: 10, neededMbps: 1 }],
    };
    expect(countOf(40, excess)).toBe(3);
  });

  it('gives parts keys that no row has', () => {
    const rival = { traffic: [{ key: 't#1', a: 'a', b: 'b', committedMbps: 1 }] };
    expect(compiledOf(limitedTo(40, rival)).tunnels.map(({ key }) => key)).toEqual([
      't#2',
      't#3',
      't#1',
    ]);
  });

  it('stops at 64 parts', () => {
    expect(compiledOf(limitedTo(1.25)).tunnels).toHaveLength(64);
    expect(compileNetwork(limitedTo(1e-9))).toMatchObject({
      outcome: 'NO_DESIGN_FOUND',
      reasons: [{ code: 'TOO_MANY_TUNNEL_PARTS', inputs: [{ kind: 'traffic', key: 't' }] }],
    });
  });
});

describe('a warm start', () => {
  const [direct, byM] = TWO_LINKS;

  it.each([
    ['turns a path round', {}, [link('e2', 'small', 'mb', 'am')], [byM]],
    ['drops an unknown edge', {}, [link('e9', 'small', 'ab'), byM], [byM]],
    [
      'drops a forbidden edge',
      { potentialEdges: [{ key: 'e1', constraint: 'FORBIDDEN' }] },
      TWO_LINKS,
      [byM],
    ],
    ['mends a broken path', {}, [link('e1', 'small', 'am', 'gone')], [direct]],
    [
      'replaces a technology that is gone',
      {},
      [link('e1', 'gone', 'ab')],
      [link('e1', 'large', 'ab')],
    ],
    [
      'replaces one that no longer reaches',
      { technologies: [{ key: 'small', reachKm: 11 }] },
      [byM],
      [{ ...byM, technology: 'large' }],
    ],
    [
      'adds a forced link',
      { potentialEdges: [{ key: 'e1', constraint: 'FORCED' }] },
      [],
      [link('e1', 'large', 'ab')],
    ],
    [
      'keeps what must be kept',
      built('KEEP', 'nb', 'an'),
      [link('e1', 'large', 'ab')],
      [link('e1', 'small', 'an', 'nb')],
    ],
    [
      'upgrades only in place',
      built('MAY_UPGRADE', 'an', 'nb'),
      [link('e1', 'large', 'ab')],
      [link('e1', 'large', 'an', 'nb')],
    ],
  ])('%s', (_, patch, given, expected) => {
    const compiled = compiledOf(threeRoutes(patch));
    const { edges, technologies, spans } = compiled.names;
    const links = warmStartLinks(compiled, given).map(({ edge, technology, path }) =>
      link(edges[edge], technologies[technology], ...path.map((span) => spans[span])),
    );
    expect(links).toEqual(expected);
  });
});
