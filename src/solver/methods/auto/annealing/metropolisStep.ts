import type { MoveCounter, MoveCounts } from '../../../core/counters.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { CapacityInequalities } from '../constraints/capacityInequalities.js';
import type { CutPool } from '../constraints/cutPool.js';
import type { EquipmentLimits } from '../constraints/equipmentLimits.js';
import type { RoutedScenarios } from '../constraints/routedScenarios.js';
import type { Move } from '../moves/move.js';
import { movesFor } from '../moves/moves.js';
import type { Proposal } from '../moves/proposal.js';
import type { Topology, TopologyChange } from '../topology/topology.js';

interface Parts {
  readonly topology: Topology;
  readonly proposal: Proposal;
  readonly pool: CutPool;
  readonly inequalities: CapacityInequalities;
  readonly limits: EquipmentLimits;
  readonly moves: MoveCounter;
  readonly meter: WorkMeter;
}

export interface Schedule {
  /** Temperatures. */
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

type Routed = Pick<RoutedScenarios, 'hopedGain' | 'follow'>;

export const NOTHING_ROUTED: Routed = { hopedGain: () => 0, follow: () => true };

/** The tries between two changes of the weights. */
export function triesFor(linkCount: number): number {
  return 5 * (linkCount + 5);
}

/** Draws random moves, and passes those that Metropolis's rule accepts on cost plus penalties. */
export class MetropolisStep {
  /** Those of the move drawn last. */
  counts: MoveCounts;
  private readonly wheel: readonly { move: Move; counts: MoveCounts }[];

  /** @param typicalLinkCost The unit of temperatures and weights. */
  constructor(
    private readonly parts: Parts,
    private readonly typicalLinkCost: number,
  ) {
    this.wheel = movesFor(parts.topology.problem).flatMap((move) =>
      Array.from({ length: move.frequency }, () => ({ move, counts: parts.moves.of(move.name) })),
    );
    this.counts = this.wheel[0].counts;
  }

  /**
   * One try. The change is not yet applied, and is valid until the next try.
   * @param routed With these, a constraint may be violated at a penalty. They follow the change that
   * is returned, so it must then be applied.
   */
  propose(temperature: number, routed?: Routed): TopologyChange | null {
    const { topology, proposal, pool, inequalities, limits, meter } = this.parts;
    const { random, removed, added } = proposal;
    const { move, counts } = this.wheel[random.below(this.wheel.length)];
    this.counts = counts;
    meter.spend(0.4);
    proposal.clear();
    if (!move.propose(proposal) || removed.length + added.length === 0) return null;
    counts.tried++;
    // Drawing the allowance first lets the pricing stop as soon as it is used up.
    const drawn = -temperature * Math.log(1 - random.next());
    const crowding = limits.price(proposal);
    if (crowding > 0 && !routed) return null;
    const hoped = routed?.hopedGain(proposal) ?? 0;
    const allowance = hoped + drawn - topology.price(proposal) / this.typicalLinkCost - crowding;
    if (allowance + inequalities.penalties < 0 && pool.violatedCount === 0) return null;
    const most = routed ? allowance : Math.min(allowance, 0);
    const rise = pool.price(proposal, most + inequalities.penalties);
    if (rise === Infinity) return null;
    const left = most - rise - inequalities.price(proposal, most - rise);
    return left > -Infinity && (!routed || routed.follow(proposal, left - hoped)) ? proposal : null;
  }

  /**
   * Accepted changes that add no penalty.
   * @param heat The first temperature. It falls to 0 over `work`.
   */
  *cooling(heat: number, work: number): Iterable<TopologyChange> {
    const { meter } = this.parts;
    const end = meter.spent + work;
    while (meter.spent < end && !meter.exhausted) {
      const change = this.propose((heat * (end - meter.spent)) / work);
      if (change) yield change;
    }
  }
}
