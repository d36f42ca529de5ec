import { expect, it } from 'vitest';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import { cheapestPath } from '../../../src/solver/bounds/path/cheapestPath.js';
import { pathKm, stationsOf } from '../../../src/solver/core/fibre.js';
import { Random } from '../../../src/solver/core/random.js';
import { randomProblem } from '../../support/randomProblem.js';

it('cheapestPath finds the least price of all paths within reach', () => {
  const random = new Random(1);
  let found = 0;
  for (let seed = 0; seed < 200; seed++) {
    const linearised = new LinearisedProblem(
      randomProblem(seed, { nodes: 7, chords: 6, demands: 1 }, []),
    );
    const { problem, fibre, scenarioIndex } = linearised;
    const own = problem.spans.map(() => random.next());
    const losses = new Map(problem.scenarios.map((_, at) => [at, 3 * random.next()]));
    const spread = own.map((price, span) =>
      scenarioIndex.bySpan[span].reduce(
        (sum, at) => sum + losses.get(at)! / problem.scenarios[at].deadSpans.length,
        price,
      ),
    );
    const priceOf = (path: number[]) =>
      [
        ...path.map((span) => own[span]),
        ...scenarioIndex.killing(path).map((at) => losses.get(at)!),
      ].reduce((sum, price) => sum + price, 0);
    const [ends, reachKm] = [
      stationsOf(problem, problem.demands[0]),
      random.pick([8.05, 15.05, Infinity]),
    ];
    const inReach = [...fibre.paths(ends)].filter((path) => pathKm(problem, path) <= reachKm);
    const prices = { own, losses, spread };
    const { path, isComplete } = cheapestPath(linearised, {
      ends,
      prices,
      reachKm,
      below: Infinity,
    });
    expect(isComplete).toBe(true);
    expect(path ? priceOf(path) : Infinity, `seed ${seed}`).toBeCloseTo(
      Math.min(...inReach.map(priceOf)),
      9,
    );
    if (path) found++;
  }
  expect(found).toBeGreaterThan(100);
});
