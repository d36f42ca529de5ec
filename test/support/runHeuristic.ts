import type { Network } from '../../src/model/inputs/types.js';
import { Random } from '../../src/solver/core/random.js';
import { WorkMeter } from '../../src/solver/core/workMeter.js';
import { runThesis, type ThesisOptions } from '../../src/solver/methods/thesis/runThesis.js';
import { publishPlan } from '../../src/solver/publish/publishPlan.js';
import { compiledOf } from './smallNetworks.js';

type Options = Partial<Pick<ThesisOptions, 'scheme' | 'warmStart'>> & {
  seed?: number;
  work?: number;
};

/** Runs the thesis's heuristic. Any plan has been through the verifier. */
export function runHeuristic(network: Network, { seed = 1, work, ...options }: Options = {}) {
  const compiled = compiledOf(network);
  const meter = new WorkMeter(work);
  const costs: number[] = [];
  const onImproved = (cost: number) => void costs.push(cost);
  const random = new Random(seed);
  const result = runThesis(compiled.problem, {
    scheme: 'VND',
    random,
    meter,
    onImproved,
    ...options,
  });
  const document = result.plan && publishPlan(compiled, result.plan, null).document;
  return { ...result, document, meter, costs, compiled };
}
