import type { FeasibilityCheck } from '../constraints/feasibilityCheck.js';
import { reversed, type Topology } from '../topology/topology.js';
import type { Incumbent } from './incumbent.js';
import type { MetropolisStep } from './metropolisStep.js';

interface Parts {
  readonly step: MetropolisStep;
  readonly topology: Topology;
  readonly check: FeasibilityCheck;
  readonly incumbent: Incumbent;
}

const ROUNDS = 30;

/**
 * Anneals a topology that fits through topologies that fit: each move is routed before it is kept.
 * Slower than penalised annealing, but blind to no rule.
 */
export function annealFeasible(parts: Parts, heat: number, work: number): void {
  const { step, topology, check, incumbent } = parts;
  for (const change of step.cooling(heat, work)) {
    const { tunnels } = check;
    check.tunnels = tunnels.slice();
    topology.apply(change);
    if (check.routeAll(ROUNDS) === 'FITS') {
      step.counts.accepted++;
      incumbent.offer(step.counts);
    } else {
      topology.apply(reversed(change));
      check.tunnels = tunnels;
    }
  }
}
