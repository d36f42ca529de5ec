/** What every check of the verifier works from. It shares no code with the solver. */
import { indexByKey } from '../inputs/keys.js';
import type { Kind, Network, RowOf } from '../inputs/types.js';
import { excessCapacity } from './excessCapacity.js';
import { Violations } from './violations.js';

type Looked = Extract<
  Kind,
  'transportLinks' | 'dataNodes' | 'potentialEdges' | 'technologies' | 'traffic'
>;

export type Audit = { readonly [K in Looked]: ReadonlyMap<string, RowOf[K]> } & {
  readonly network: Network;
  /** z_Q. */
  readonly neededMbps: (soldMbps: number) => number;
  readonly violations: Violations;
};

export function startAudit(network: Network): Audit {
  return {
    network,
    transportLinks: indexByKey(network.transportLinks),
    dataNodes: indexByKey(network.dataNodes),
    potentialEdges: indexByKey(network.potentialEdges),
    technologies: indexByKey(network.technologies),
    traffic: indexByKey(network.traffic),
    neededMbps: excessCapacity(network.excessCurve),
    violations: new Violations(),
  };
}

export function stationOf({ dataNodes }: Audit, node: string): string {
  return dataNodes.get(node)!.station;
}

/** Whether a load or length passes its limit by more than rounding can explain. */
export function exceeds(amount: number, limit: number): boolean {
  return amount > limit + 1e-6 + 1e-13 * limit;
}
