import type { Ends } from '../graph/graph.js';
import type { Draw } from './draws.js';
import { distanceKm, type Point } from './ringsAndMesh.js';

export interface Flow extends Ends {
  readonly size: number;
}

/** Traffic halves at this distance. */
const HALVING_KM = 300;

/** Distinct pairs, sized by the two towns' populations and their distance. */
export function gravityFlows(places: readonly Point[], count: number, draw: Draw): Flow[] {
  const population = places.map(() => 1 / (0.08 + draw()));
  const pick = (): number => Math.floor(draw() * places.length);
  const flows = new Map<number, Flow>();
  while (flows.size < count) {
    const [a, b] = [pick(), pick()].sort((left, right) => left - right);
    if (a === b) continue;
    const size =
      (population[a] * population[b]) / (1 + distanceKm(places[a], places[b]) / HALVING_KM);
    flows.set(a * places.length + b, { a, b, size });
  }
  return [...flows].sort(([left], [right]) => left - right).map(([, flow]) => flow);
}
