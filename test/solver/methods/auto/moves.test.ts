import { describe, expect, it } from 'vitest';
import { newCost } from '../../../../src/solver/core/costModel.js';
import { plannedLink } from '../../../../src/solver/core/plan.js';
import { BUILDING } from '../../../../src/solver/methods/auto/greedyRepair.js';
import { movesFor } from '../../../../src/solver/methods/auto/moves/moves.js';
import { reversed } from '../../../../src/solver/methods/auto/topology/topology.js';
import { allowedLinks } from '../../../support/bruteForce.js';
import { randomProblem } from '../../../support/randomProblem.js';
import { ringProblem, technology } from '../../bounds/support.js';
import { searchFor } from './searchFor.js';

const WITH_CARDS = ringProblem(3, { technologies: [technology(100, { portsPerCard: 2 })] });

describe.each(movesFor(WITH_CARDS))('the move $name', (move) => {
  it('predicts its change of cost, and proposes only links that the rules allow', () => {
    let applied = 0;
    for (let seed = 0; seed < 30; seed++) {
      const search = searchFor(randomProblem(seed, { nodes: 6, chords: 3, demands: 6 }), seed);
      const { topology } = search;
      const { problem } = topology;
      search.repair(BUILDING, 'build');
      const proposal = search.proposal();
      for (let tries = 0; tries < 20; tries++) {
        proposal.clear();
        if (!move.propose(proposal)) continue;
        const before = newCost(problem, topology.links);
        const hadForcedLinks = topology.hasForcedLinks;
        const predicted = topology.price(proposal);
        topology.apply(proposal);
        if (hadForcedLinks) expect(predicted < Infinity).toBe(topology.hasForcedLinks);
        if (predicted < Infinity) {
          expect(newCost(problem, topology.links) - before).toBeCloseTo(predicted, 9);
          expect(topology.cost.total).toBeCloseTo(before + predicted, 9);
          applied++;
        }
        expect(new Set(topology.links.map(({ edge }) => edge)).size).toBe(topology.links.length);
        for (const link of proposal.added) {
          expect(allowedLinks(problem, link.edge)).toContainEqual(plannedLink(link));
        }
        topology.apply(reversed(proposal));
      }
    }
    expect(applied).toBeGreaterThan(10);
  });
});
