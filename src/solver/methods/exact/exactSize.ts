import { refuse } from '../../../model/finding.js';
import type { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { allowsBundles } from '../../core/linkOptions.js';

/** The most variables in a model that we solve. */
const MOST_SOLVED = 200_000;
/** The most variables in a model that we write for another solver. */
const MOST_WRITTEN = 500_000;

export function assertExactFits(linearised: LinearisedProblem): void {
  assertAtMost(MOST_SOLVED, linearised, 'the exact method');
}

export function assertLpFits(linearised: LinearisedProblem): void {
  assertAtMost(MOST_WRITTEN, linearised, 'an LP file');
}

function assertAtMost(most: number, linearised: LinearisedProblem, use: string): void {
  const count = variableCount(linearised);
  if (count <= most) return;
  const { edges, demands, scenarios } = linearised.problem;
  const figure = (value: number): string => value.toLocaleString('en-US');
  refuse(
    'TOO_LARGE_FOR_EXACT',
    `This network is too large for ${use}: ${figure(edges.length)} potential edges, ` +
      `${figure(demands.length)} tunnels and ${figure(scenarios.length)} distinct scenarios ` +
      `need about ${figure(count)} variables, and the limit is ${figure(most)}. ` +
      'Use the auto method, which also proves a lower bound, or offer fewer potential edges.',
  );
}

/** A slight overestimate, found without building anything. */
function variableCount({ problem, weights, technologies }: LinearisedProblem): number {
  const { spans, edges, demands } = problem;
  const perTunnel = demands.some(({ maxKm }) => maxKm < Infinity) ? 3 : 2;
  const perOption = 1 + 2 * spans.length + weights.length;
  const bundled = technologies.filter((it) => allowsBundles(problem.technologies[it]));
  const perEdge = weights.reduce(
    (count, { isExact, isDirected, curveCorners }) => {
      const curves = isExact ? 0 : 1 + Number(isDirected);
      return count + perTunnel * demands.length + curves * 2 * curveCorners.length;
    },
    (technologies.length + bundled.length + 1) * perOption,
  );
  return edges.length * perEdge;
}
