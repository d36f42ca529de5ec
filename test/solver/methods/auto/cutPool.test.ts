import { describe, expect, it } from 'vitest';
import { Draft } from '../../../../src/solver/methods/auto/moves/proposal.js';
import { MOVES } from '../../../../src/solver/methods/auto/moves/moves.js';
import { Builder, BUILDING } from '../../../../src/solver/methods/auto/greedyRepair.js';
import { reversed } from '../../../../src/solver/methods/auto/topology/topology.js';
import { Sketcher } from '../../../../src/solver/methods/auto/annealing/penalisedAnnealing.js';
import type { Workspace } from '../../../../src/solver/methods/auto/startSearch.js';
import { bruteForce } from '../../../support/bruteForce.js';
import { randomProblem } from '../../../support/randomProblem.js';
import { compiledOf } from '../../../support/smallNetworks.js';
import { eastVariant } from '../../../support/solveInline.js';
import { workspaceFor } from './searchFor.js';

function sketch(space: Workspace, work: number) {
  new Builder(space, BUILDING).build();
  space.calibrate();
  new Sketcher(space).search({ from: 0.3, to: 0.1, work });
}

function recountShortCuts({ pool, layout, problem }: Workspace) {
  return [...pool.cuts.keys()].filter((index) => {
    const { inside, scenario, needMbps, floorMbps } = pool.cuts[index];
    const { deadSpans, ceiling } = problem.scenarios[scenario];
    const across = layout.links.filter(
      ({ a, b, path, capacityMbps }) =>
        inside.includes(a) !== inside.includes(b) &&
        !path.some((span) => deadSpans.includes(span)) &&
        ceiling * capacityMbps >= floorMbps,
    );
    return ceiling * across.reduce((sum, link) => sum + link.capacityMbps, 0) < needMbps - 1e-6;
  });
}

describe('the cut pool', () => {
  it('learns no cut that an optimal design fails', () => {
    let learnt = 0;
    for (let seed = 0; seed < 60; seed++) {
      const space = workspaceFor(randomProblem(seed), seed);
      const optimum = bruteForce(space.problem);
      if (!optimum || space.problem.demands.length === 0) continue;
      sketch(space, 500);
      space.adopt(optimum.links);
      expect(space.pool.short, `seed ${seed}`).toEqual([]);
      learnt += space.pool.cuts.length;
    }
    expect(learnt).toBeGreaterThan(100);
  });

  it('keeps its counts and prices true as links change', async () => {
    const space = workspaceFor(compiledOf(await eastVariant('east_hfm_charge_cap')).problem, 1);
    const { pool, hunches, random } = space;
    sketch(space, 60_000);
    const draft = new Draft(space);
    let charged = 0;
    for (let tries = 0; tries < 400; tries++) {
      draft.clear();
      if (!random.pick(MOVES).propose(draft)) continue;
      const rise = pool.price(draft, Infinity);
      const expectedCharges = hunches.charges + hunches.price(draft, Infinity);
      expect(pool.price(draft, rise + 1e-9)).toBeCloseTo(rise, 9);
      expect(pool.price(draft, rise - 1e-3)).toBe(Infinity);
      space.apply(draft);
      expect(pool.price(reversed(draft), Infinity)).toBeCloseTo(-rise, 6);
      expect(hunches.charges).toBeCloseTo(expectedCharges, 6);
      if (tries % 50 === 0) pool.tidy();
      expect(pool.short.toSorted((left, right) => left - right)).toEqual(recountShortCuts(space));
      if (rise > 0) space.apply(reversed(draft));
      if (rise > 0 && expectedCharges > 0) charged++;
    }
    expect(charged).toBeGreaterThan(10);
  });
});
