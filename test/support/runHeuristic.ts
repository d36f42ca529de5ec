import type { Network } from '../../src/model/inputs/types.js';
import { publishPlan } from '../../src/solver/publish/publishPlan.js';
import { Random } from '../../src/solver/core/random.js';
import { runThesis, type ThesisOptions } from '../../src/solver/methods/thesis/runThesis.js';
import { compiledOf } from './smallNetworks.js';

export class CountingMeter {
  work = 0;
  readonly costs: number[] = [];

  constructor(private readonly limit = Infinity) {}

  get exhausted() {
    return this.work >= this.limit;
  }

  spend(work: number) {
    this.work += work;
  }

  improved(cost: number) {
    this.costs.push(cost);
  }
}

type Options = Partial<Pick<ThesisOptions, 'scheme' | 'warmStart'>> & {
  seed?: number;
  work?: number;
};

/** Runs the thesis's heuristic. Any plan has been through the verifier. */
export function runHeuristic(network: Network, { seed = 1, work, ...options }: Options = {}) {
  const compiled = compiledOf(network);
  const meter = new CountingMeter(work);
  const random = new Random(seed);
  const result = runThesis(compiled.problem, { scheme: 'VND', random, meter, ...options });
  const document = result.plan && publishPlan(compiled, result.plan, null).document;
  return { ...result, document, meter, compiled };
}
