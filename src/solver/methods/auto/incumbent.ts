import type { PlannedLink } from '../../core/problem.js';
import type { PackedTunnels } from '../../routing/tunnels/tunnels.js';

/** A design of the reduced problem that fits in every scenario. It can cross to another thread. */
export interface Design {
  readonly cost: number;
  readonly links: readonly PlannedLink[];
  /** For each scenario. */
  readonly tunnels: readonly PackedTunnels[];
}

/** Whether a cost is lower than another by more than rounding. */
export function isCheaper(cost: number, than: number): boolean {
  return cost * (1 + 1e-10) + 1e-7 < than;
}
