import { describe, expect, it } from 'vitest';
import type { NetworkPatch } from '../../../src/model/inputs/patch.js';
import { linkOf } from '../../../src/solver/core/linkOptions.js';
import { routeScenario } from '../../../src/solver/routing/tunnels/routeScenario.js';
import { ringNetwork, spans } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';

/** Routes demands from A to C round a ring of 100 Mbps links. */
function routeOnRing(sizes: number[], scenario = 'nominal', patch: NetworkPatch = {}) {
  const traffic = sizes.map((committedMbps, at) => ({
    key: at === 0 ? 'AC' : `AC${at}`,
    a: 'A',
    b: 'C',
    committedMbps,
  }));
  const { problem, names } = compiledOf(ringNetwork({ traffic }, patch));
  const links = names.edges.map((key, edge) =>
    linkOf(problem, { edge, technology: 0, members: 1, path: [names.spans.indexOf(key)] }),
  );
  const failure = problem.scenarios[names.scenarios.indexOf(scenario)];
  const { tunnels, unrouted } = routeScenario(problem, links, failure);
  const ways = tunnels.map((path) => path?.map((edge) => names.edges[edge]).join(' ') ?? null);
  const loadOn = (way: string) =>
    sizes.reduce((sum, size, at) => sum + size * +(ways[at] === way), 0);
  return { ways, unrouted, loads: [loadOn('AB BC'), loadOn('DA CD')] };
}

describe('routeScenario', () => {
  it.each([
    [[40, 40, 28, 28, 28, 28], 96],
    [[46, 46, 33, 33, 20, 20], 99],
    [[48, 48, 26, 26, 26, 26], 100],
  ])('packs %j, which takes an exchange of tunnels', (sizes, load) => {
    expect(routeOnRing(sizes)).toMatchObject({ unrouted: [], loads: [load, load] });
  });

  it('goes round a cut, and leaves out what does not fit', () => {
    const { ways, unrouted } = routeOnRing([70, 60], 'link:AB');
    expect(ways).toEqual(['DA CD', null]);
    expect(unrouted).toEqual([1]);
  });

  it('keeps tunnels within their longest distance', () => {
    const patch = { transportLinks: spans(50, 'AB'), settings: { maxTunnelKm: 20 } };
    expect(routeOnRing([70, 60], 'nominal', patch).ways).toEqual(['DA CD', null]);
  });
});
