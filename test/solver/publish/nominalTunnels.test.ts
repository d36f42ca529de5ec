import { expect, it } from 'vitest';
import { generateOperatorNetwork } from '../../../src/model/generate/operatorNetwork.js';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { warmStartLinks } from '../../../src/solver/compile/warmStartLinks.js';
import { LinkLoads } from '../../../src/solver/core/linkLoads.js';
import { linkOf } from '../../../src/solver/core/linkOptions.js';
import { NominalTunnels } from '../../../src/solver/publish/nominalTunnels.js';
import { repairRouting } from '../../../src/solver/routing/tunnels/repairRouting.js';
import { TunnelSearch } from '../../../src/solver/routing/tunnels/tunnelSearch.js';
import { compiledOf } from '../../support/smallNetworks.js';

it.each([1, 0.3])('repairs as repairRouting does, under a failure ceiling of %d', (ceiling) => {
  const network = applyPatch(
    generateOperatorNetwork({ seed: 3, stations: 30, nodes: 14, demands: 80, nearest: 3 }),
    { settings: { surviveRouterFailures: true } },
  );
  const compiled = compiledOf(network);
  const { problem } = compiled;
  const given = network.potentialEdges.map(({ key }) => ({
    potentialEdge: key,
    technology: '10G',
    path: [],
  }));
  const links = warmStartLinks(compiled, given).map((link) => linkOf(problem, link));
  const search = new TunnelSearch(new LinkLoads(problem, links));
  search.loads.enter(problem.scenarios[0]);
  const none = problem.demands.map(() => null);
  const nominal = new NominalTunnels(search, repairRouting(search, none).tunnels);
  expect(nominal.paths.filter(Boolean).length).toBeGreaterThan(40);
  for (const scenario of problem.scenarios) {
    search.loads.enter({ ...scenario, ceiling });
    expect(nominal.repair()).toEqual(repairRouting(search, nominal.paths));
  }
});
