import { describe, expect, it } from 'vitest';
import { Draft } from '../../../../src/solver/methods/auto/moves/proposal.js';
import { MOVES } from '../../../../src/solver/methods/auto/moves/moves.js';
import { planCost } from '../../../../src/solver/core/costModel.js';
import { Builder, BUILDING } from '../../../../src/solver/methods/auto/greedyRepair.js';
import { reversed } from '../../../../src/solver/methods/auto/topology/topology.js';
import { allowedLinks } from '../../../support/bruteForce.js';
import { randomProblem } from '../../../support/randomProblem.js';
import { workspaceFor } from './searchFor.js';

describe.each(MOVES)('the move $name', (move) => {
  it('predicts its change of cost, and drafts only links that the rules allow', () => {
    let applied = 0;
    for (let seed = 0; seed < 30; seed++) {
      const space = workspaceFor(randomProblem(seed, { nodes: 6, chords: 3, demands: 6 }), seed);
      const { problem, layout } = space;
      new Builder(space, BUILDING).build();
      const draft = new Draft(space);
      for (let tries = 0; tries < 20; tries++) {
        draft.clear();
        if (!move.propose(draft)) continue;
        const before = planCost(problem, layout.links);
        const hadForcedLinks = layout.hasForcedLinks;
        const predicted = layout.price(draft);
        space.apply(draft);
        if (hadForcedLinks) expect(predicted < Infinity).toBe(layout.hasForcedLinks);
        if (predicted < Infinity) {
          expect(planCost(problem, layout.links) - before).toBeCloseTo(predicted, 9);
          expect(layout.cost).toBeCloseTo(before + predicted, 9);
          applied++;
        }
        expect(new Set(layout.links.map(({ edge }) => edge)).size).toBe(layout.links.length);
        for (const { edge, technology, path } of draft.added) {
          expect(allowedLinks(problem, edge)).toContainEqual({ edge, technology, path });
        }
        space.apply(reversed(draft));
      }
    }
    expect(applied).toBeGreaterThan(10);
  });
});
