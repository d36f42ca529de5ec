import { expect, it } from 'vitest';
import { LinkLoads } from '../../../src/solver/core/linkLoads.js';
import { WorkMeter } from '../../../src/solver/core/workMeter.js';
import { BUILDING } from '../../../src/solver/methods/auto/greedyRepair.js';
import { movesFor } from '../../../src/solver/methods/auto/moves/moves.js';
import { RunningRouter } from '../../../src/solver/routing/tunnels/runningRouter.js';
import { unpackTunnels } from '../../../src/solver/routing/tunnels/tunnelSet.js';
import { randomProblem } from '../../support/randomProblem.js';
import { searchFor } from '../methods/auto/searchFor.js';

/** Checks every tunnel, and sums the overload afresh. */
function overloadOf({ problem, links }, { scenario, tunnels }) {
  const loads = new LinkLoads(problem, links);
  const paths = unpackTunnels(tunnels.pack());
  loads.enter(scenario);
  loads.carry(paths);
  const { graph } = loads;
  for (const demand of loads.traffic.required()) {
    const { a, b } = problem.demands[demand];
    expect(graph.arcHead[graph.arcsAlong(a, paths[demand]).at(-1)]).toBe(b);
    expect(paths[demand].every((edge) => graph.isLive(edge))).toBe(true);
    expect(loads.isShortEnough(demand, paths[demand])).toBe(true);
  }
  return links
    .filter(({ edge }) => graph.isLive(edge))
    .flatMap(({ edge }) =>
      [0, 1].map((back) => loads.loadAlong(2 * edge + back) - graph.limitMbps[edge]),
    )
    .reduce((sum, over) => sum + Math.max(0, over), 0);
}

it('keeps its tunnels and totals true as links change, and takes a change back whole', () => {
  const seen = { overloaded: 0, undone: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const search = searchFor(randomProblem(seed, { nodes: 6, chords: 4, demands: 12 }), seed);
    const { topology, random } = search;
    const { problem } = topology;
    if (!search.repair(BUILDING, 'build')) continue;
    const router = new RunningRouter(
      problem,
      random.pick(problem.scenarios),
      random,
      new WorkMeter(),
    );
    router.begin(topology.links, null);
    const proposal = search.proposal();
    for (let tries = 0; tries < 40; tries++) {
      proposal.clear();
      if (!random.pick(movesFor(problem)).propose(proposal)) continue;
      const before = router.tunnels.pack();
      const isRouted = router.change(proposal);
      if (isRouted) router.relieve(3);
      if (isRouted && random.next() < 0.6) topology.apply(proposal);
      else {
        router.undo();
        expect(router.tunnels.pack()).toEqual(before);
        seen.undone++;
      }
      if (tries % 10 === 0) router.reweigh();
      expect(router.totals.overload).toBeCloseTo(overloadOf(topology, router), 6);
      if (router.totals.overload > 0) seen.overloaded++;
    }
  }
  expect(Math.min(seen.overloaded, seen.undone)).toBeGreaterThan(30);
});
