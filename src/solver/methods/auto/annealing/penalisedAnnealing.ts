import type { LinkOption } from '../../../core/candidatePath.js';
import { isCheaper } from '../../../core/costModel.js';
import type { MoveCounts } from '../../../core/counters.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { PackedTunnels } from '../../../routing/tunnels/tunnelSet.js';
import type { CapacityInequalities } from '../constraints/capacityInequalities.js';
import type { CutPool } from '../constraints/cutPool.js';
import type { CutSeparator } from '../constraints/cutSeparator.js';
import type { EquipmentLimits } from '../constraints/equipmentLimits.js';
import type { FeasibilityCheck } from '../constraints/feasibilityCheck.js';
import { decayAt, ENOUGH_VIOLATED } from '../constraints/penalties.js';
import { RoutedScenarios } from '../constraints/routedScenarios.js';
import type { Topology } from '../topology/topology.js';
import type { Incumbent } from './incumbent.js';
import { triesFor, type MetropolisStep, type Schedule } from './metropolisStep.js';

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
/** The most of its work that it spends on looking for cuts, and on routing. */
const SEPARATION_SHARE = 0.2;
const ROUTING_SHARE = 0.5;
const ROUNDS = 50;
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
      this.reweigh(progress);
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
    for (let left = triesFor(topology.links.length); left > 0; left--) {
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

  private reweigh(progress: number): void {
    const { pool, inequalities, limits } = this.parts;
    const decay = decayAt(progress, pool.cuts.length);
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
