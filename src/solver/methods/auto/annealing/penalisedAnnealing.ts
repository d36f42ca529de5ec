import { isCheaper } from '../../../core/costModel.js';
import type { MoveCounts } from '../../../core/counters.js';
import type { LinkOption } from '../../../core/candidatePath.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { CapacityInequalities } from '../constraints/capacityInequalities.js';
import type { CutPool } from '../constraints/cutPool.js';
import type { CutSeparator } from '../constraints/cutSeparator.js';
import type { EquipmentLimits } from '../constraints/equipmentLimits.js';
import type { FeasibilityCheck } from '../constraints/feasibilityCheck.js';
import { WEIGHT_GROWTH } from '../constraints/penalties.js';
import { RoutedScenarios } from '../constraints/routedScenarios.js';
import type { PackedTunnels } from '../../../routing/tunnels/tunnelSet.js';
import type { Topology } from '../topology/topology.js';
import type { Incumbent } from './incumbent.js';
import type { MetropolisStep } from './metropolisStep.js';

interface Parts {
  readonly step: MetropolisStep;
  readonly topology: Topology;
  readonly pool: CutPool;
  readonly inequalities: CapacityInequalities;
  readonly limits: EquipmentLimits;
  readonly separator: CutSeparator;
  readonly check: FeasibilityCheck;
  readonly incumbent: Incumbent;
  readonly random: Random;
  readonly meter: WorkMeter;
}

interface Schedule {
  /** Temperatures. */
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

/** A topology that waits to be routed. */
interface Pending {
  readonly links: readonly LinkOption[];
  readonly cost: number;
  /** The move that led to it. */
  readonly credit: MoveCounts;
  /** By scenario, for those that were kept routed. */
  readonly tunnels: ReadonlyMap<number, PackedTunnels>;
}

/** Routed moves are slower and their prices are noisy, so the schedule is this much cooler. */
const ROUTED_HEAT = 0.6;
/** Weights change once in this many tries for each link. */
const TRIES_PER_LINK = 5;
/** Weights decay at the rate that balances this many violated constraints, at first and at last. */
const VIOLATED = { first: 10, last: 3 };
/** The most of its work that it spends on looking for cuts, and on routing. */
const SEPARATION_SHARE = 0.2;
const ROUTING_SHARE = 0.5;
const ROUNDS = 50;
/** With this many cuts violated, more of them would only add noise. */
const ENOUGH_VIOLATED = 10;
/** Separation pauses after this many sweeps that find nothing. */
const MOST_MISSES = 10;
const TIDYING_WORK_PER_CUT = 400;
/** While nothing waits to be routed, one inequality is forgotten in this much work for each link. */
const FORGETTING_WORK_PER_LINK = 50;

/**
 * Anneals the topology against the learnt constraints instead of routing it, which is about a
 * thousand times faster. One may be violated, at a penalty that grows while it is. Only a topology
 * that meets them all and would be the cheapest yet is routed, and if it fails it teaches more.
 */
export class PenalisedAnnealing {
  /** The last topology that met every constraint but could not be routed. */
  nearMiss: readonly LinkOption[] | null = null;

  private readonly began: number;
  /** The cheapest so far. */
  private pending: Pending | null = null;
  private readonly routed: RoutedScenarios;
  private separationWork = 0;
  private routingWork = 0;
  private tidiedAt: number;
  private forgotAt: number;

  constructor(private readonly parts: Parts) {
    this.began = this.tidiedAt = this.forgotAt = parts.meter.spent;
    const { topology, check, random, meter } = parts;
    this.routed = new RoutedScenarios(topology, check.tunnels[0], random, meter);
  }

  /** The incumbent keeps the topologies that fit. */
  run({ from, to, work }: Schedule): void {
    const { separator, topology, meter } = this.parts;
    const heat = this.routed.areUsed ? ROUTED_HEAT : 1;
    separator.learnTightCuts([...topology.problem.nodes.keys()]);
    while (this.workDone < work && !meter.exhausted) {
      const progress = this.workDone / work;
      this.walk(heat * from * (to / from) ** progress);
      this.reweigh(VIOLATED.first * (VIOLATED.last / VIOLATED.first) ** progress);
      this.separate();
      this.forget();
      if (this.routingWork < ROUTING_SHARE * this.workDone) this.routePending();
    }
    this.routePending();
  }

  private get workDone(): number {
    return this.parts.meter.spent - this.began;
  }

  private walk(temperature: number): void {
    const { step, topology, pool, inequalities, limits, separator, incumbent, meter } = this.parts;
    for (let left = TRIES_PER_LINK * (topology.links.length + 5); left > 0; left--) {
      const change = step.propose(temperature, this.routed);
      if (!change) continue;
      topology.apply(change);
      step.counts.accepted++;
      if (pool.violatedCount + inequalities.violatedCount + limits.violatedCount > 0) continue;
      if (!this.routed.nearlyFit) continue;
      const cost = topology.cost.total;
      if (!isCheaper(cost, (this.pending ?? incumbent.best)?.cost ?? Infinity)) continue;
      const before = meter.spent;
      if (!separator.sweepAll()) {
        const { tunnels } = this.routed;
        this.pending = { links: [...topology.links], cost, credit: step.counts, tunnels };
      }
      this.separationWork += meter.spent - before;
      if (meter.exhausted) return;
    }
  }

  private reweigh(balancedCount: number): void {
    const { pool, inequalities, limits } = this.parts;
    // The constant keeps a small pool's weights from decaying as fast as they can grow.
    const decay = WEIGHT_GROWTH ** (-balancedCount / (pool.cuts.length + 200));
    pool.reweigh(decay);
    inequalities.reweigh(decay);
    limits.reweigh(decay);
    this.routed.reweigh();
  }

  private separate(): void {
    const { topology, pool, separator, random, meter } = this.parts;
    let misses = 0;
    while (
      misses < MOST_MISSES &&
      pool.violatedCount < ENOUGH_VIOLATED &&
      this.separationWork < SEPARATION_SHARE * this.workDone
    ) {
      const before = meter.spent;
      if (!separator.sweep(random.below(topology.problem.nodes.length))) misses++;
      this.separationWork += meter.spent - before;
    }
  }

  private forget(): void {
    const { topology, pool, inequalities, meter } = this.parts;
    const tidyingDue = this.tidiedAt + TIDYING_WORK_PER_CUT * (pool.cuts.length + 100);
    if (pool.isFull || meter.spent > tidyingDue) {
      pool.tidy();
      this.tidiedAt = meter.spent;
    }
    if (this.pending) {
      this.forgotAt = meter.spent;
    } else if (meter.spent > this.forgotAt + FORGETTING_WORK_PER_LINK * topology.links.length) {
      inequalities.forget(1);
      this.forgotAt = meter.spent;
    }
  }

  private routePending(): void {
    const { pending } = this;
    if (!pending) return;
    const { topology, pool, inequalities, check, incumbent, meter } = this.parts;
    const before = meter.spent;
    const present = [...topology.links];
    topology.switchTo(pending.links);
    for (const [scenario, tunnels] of pending.tunnels) check.tunnels[scenario] = tunnels;
    // It may violate a cut that was learnt after it was found.
    const result = pool.violatedCount > 0 ? 'CUT' : check.routeAll(ROUNDS);
    if (result === 'FITS') incumbent.offer(pending.credit);
    else this.nearMiss = pending.links;
    const congested = result === 'CONGESTED' ? check.lastFailed : null;
    if (congested !== null) inequalities.learn(topology.problem.scenarios[congested], check.router);
    topology.switchTo(present);
    if (congested !== null) this.routed.add(congested, check.router.tunnels.pack());
    this.pending = null;
    this.routingWork += meter.spent - before;
  }
}
