import { expect, it } from 'vitest';
import { reversedTraffic, sumOfTraffic } from '../../../src/model/inputs/traffic.js';
import { leastExcessRatio } from '../../../src/solver/core/excessCurve.js';
import { LinkLoads } from '../../../src/solver/core/linkLoads.js';
import { linkOf } from '../../../src/solver/core/linkOptions.js';
import { Random } from '../../../src/solver/core/random.js';
import { crossingDemands, CrossingTraffic } from '../../../src/solver/cuts/crossingTraffic.js';
import { CutFinder } from '../../../src/solver/cuts/cutFinder.js';
import { allowedLinks, isRoutable } from '../../support/bruteForce.js';
import { randomProblem } from '../../support/randomProblem.js';

it('a side that grows has the need that a count of its demands gives, in the busier direction', () => {
  let crossed = 0;
  for (let seed = 0; seed < 100; seed++) {
    const problem = randomProblem(seed, { nodes: 7, chords: 2, demands: 12 });
    const traffic = new CrossingTraffic(problem);
    for (const node of new Random(seed).shuffle([...problem.nodes.keys()])) {
      traffic.include(node);
      for (const scenario of problem.scenarios) {
        const rows = crossingDemands(problem.demands, traffic.side, scenario).map(
          (at) => problem.demands[at],
        );
        const needFrom = (mark: number) => {
          const sent = rows.map((it) => (traffic.side[it.a] === mark ? it : reversedTraffic(it)));
          const { committedMbps, excessMbps } = sumOfTraffic(sent);
          const sold = scenario.excessShare * excessMbps;
          return committedMbps + sold * leastExcessRatio(problem.curve, sold);
        };
        const need = Math.max(needFrom(0), needFrom(1));
        expect(traffic.needMbps(scenario)).toEqual(
          rows.length > 0 ? expect.closeTo(need, 9) : null,
        );
        crossed += rows.length;
      }
    }
  }
  expect(crossed).toBeGreaterThan(1000);
});

it('the finder calls a cut overloaded only where no routing exists', () => {
  let overloaded = 0;
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed);
    const links = [...problem.edges.keys()]
      .flatMap((edge) => allowedLinks(problem, edge).slice(-1))
      .map((link) => linkOf(problem, link));
    const loads = new LinkLoads(problem, links);
    const finder = new CutFinder(loads);
    for (const scenario of problem.scenarios) {
      loads.enter(scenario);
      const cuts = problem.demands.map((ends) => finder.between(scenario, ends, () => 0));
      if (cuts.every(({ needMbps, limitMbps }) => needMbps <= limitMbps)) continue;
      overloaded++;
      expect(isRoutable({ ...problem, scenarios: [scenario] }, links), `seed ${seed}`).toBe(false);
    }
  }
  expect(overloaded).toBeGreaterThan(100);
});
