import { describe, expect, it } from 'vitest';
import { BUILDING } from '../../../../src/solver/methods/auto/greedyRepair.js';
import { movesFor } from '../../../../src/solver/methods/auto/moves/moves.js';
import type { StartSearch } from '../../../../src/solver/methods/auto/startSearch.js';
import { reversed } from '../../../../src/solver/methods/auto/topology/topology.js';
import { bruteForce } from '../../../support/bruteForce.js';
import { randomProblem } from '../../../support/randomProblem.js';
import { compiledOf } from '../../../support/smallNetworks.js';
import { eastVariant } from '../../../support/solveInline.js';
import { searchFor } from './searchFor.js';

function anneal(search: StartSearch, work: number) {
  search.repair(BUILDING, 'build');
  search.calibrate();
  search.annealPenalised(0.3, 0.1, work);
}

function recountViolatedCuts({ pool, topology }: StartSearch) {
  return [...pool.cuts.keys()].filter((index) => {
    const { inside, scenario, needMbps, floorMbps } = pool.cuts[index];
    const { deadSpans, ceiling } = topology.problem.scenarios[scenario];
    const across = topology.links.filter(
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
      const search = searchFor(randomProblem(seed), seed);
      const optimum = bruteForce(search.topology.problem);
      if (!optimum || search.topology.problem.demands.length === 0) continue;
      anneal(search, 500);
      search.adopt(optimum.links);
      expect(search.pool.violated, `seed ${seed}`).toEqual([]);
      learnt += search.pool.cuts.length;
    }
    expect(learnt).toBeGreaterThan(100);
  });

  it('keeps its counts and prices true as links change', async () => {
    const search = searchFor(compiledOf(await eastVariant('east_hfm_charge_cap')).problem, 1);
    const { pool, inequalities, random } = search;
    anneal(search, 60_000);
    const proposal = search.proposal();
    let penalised = 0;
    for (let tries = 0; tries < 400; tries++) {
      proposal.clear();
      if (!random.pick(movesFor(search.topology.problem)).propose(proposal)) continue;
      const rise = pool.price(proposal, Infinity);
      const expectedPenalties = inequalities.penalties + inequalities.price(proposal, Infinity);
      expect(pool.price(proposal, rise + 1e-9)).toBeCloseTo(rise, 9);
      expect(pool.price(proposal, rise - 1e-3)).toBe(Infinity);
      search.topology.apply(proposal);
      expect(pool.price(reversed(proposal), Infinity)).toBeCloseTo(-rise, 6);
      expect(inequalities.penalties).toBeCloseTo(expectedPenalties, 6);
      if (tries % 50 === 0) pool.tidy();
      expect(pool.violated.toSorted((left, right) => left - right)).toEqual(
        recountViolatedCuts(search),
      );
      if (rise > 0) search.topology.apply(reversed(proposal));
      if (rise > 0 && expectedPenalties > 0) penalised++;
    }
    expect(penalised).toBeGreaterThan(10);
  });
});
