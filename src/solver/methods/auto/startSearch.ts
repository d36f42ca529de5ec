import { ANY_TECHNOLOGY, type LinkOption } from '../../core/candidatePath.js';
import { FailureCounter, MoveCounter } from '../../core/counters.js';
import type { PlannedLink } from '../../core/plan.js';
import type { Random } from '../../core/random.js';
import type { WorkMeter } from '../../core/workMeter.js';
import { annealFeasible } from './annealing/feasibleAnnealing.js';
import { Incumbent, type Design } from './annealing/incumbent.js';
import { MetropolisStep, type Schedule } from './annealing/metropolisStep.js';
import { PenalisedAnnealing } from './annealing/penalisedAnnealing.js';
import { RegionalAnnealing } from './annealing/regionalAnnealing.js';
import { CapacityInequalities } from './constraints/capacityInequalities.js';
import { coverCuts } from './constraints/coverCuts.js';
import { CutPool } from './constraints/cutPool.js';
import { CutSeparator } from './constraints/cutSeparator.js';
import { EquipmentLimits } from './constraints/equipmentLimits.js';
import { FeasibilityCheck } from './constraints/feasibilityCheck.js';
import { FlowSeparator } from './constraints/flowSeparator.js';
import { GreedyRepair, type RepairEffort } from './greedyRepair.js';
import { Proposal } from './moves/proposal.js';
import type { Candidates } from './topology/candidates.js';
import { Topology } from './topology/topology.js';

/**
 * Makes the parts of one start's search, and hands each step the ones that it needs. The strategies
 * are sequences of its steps. Temperatures are in typical link costs.
 */
export class StartSearch {
  readonly topology: Topology;
  readonly pool: CutPool;
  readonly inequalities: CapacityInequalities;
  readonly limits: EquipmentLimits;
  readonly check: FeasibilityCheck;
  readonly incumbent: Incumbent;
  readonly moves = new MoveCounter();
  readonly failures = new FailureCounter();

  private readonly separator: CutSeparator;
  private flows?: FlowSeparator;
  private typicalLinkCost = 1;

  /** @param runCost That of the run's best design, if it has one. */
  constructor(
    readonly candidates: Candidates,
    readonly random: Random,
    readonly meter: WorkMeter,
    runCost?: number,
  ) {
    const topology = (this.topology = new Topology(candidates.problem));
    this.pool = new CutPool(topology, meter);
    this.inequalities = new CapacityInequalities(topology, meter);
    this.limits = new EquipmentLimits(topology, meter);
    this.separator = new CutSeparator(topology, this.pool, random, meter);
    this.check = new FeasibilityCheck(topology, this.pool, random, meter);
    this.incumbent = new Incumbent(topology, this.check, runCost);
  }

  /** Replaces the topology. Leaves out links that are not allowed, and adds those that are forced. */
  adopt(links: readonly PlannedLink[]): void {
    const { candidates, topology } = this;
    const { edges, technologies } = topology.problem;
    topology.switchTo([]);
    for (const { edge, technology, members, path } of links) {
      const capacityMbps = members * technologies[technology].capacityMbps;
      const wanted = candidates.hasEquipment ? technology : ANY_TECHNOLOGY;
      const link = candidates.along(edge, path)?.holding(capacityMbps, wanted);
      if (link) topology.install(link);
    }
    edges.forEach(({ forced }, edge) => {
      const candidate = forced && !topology.linkOn(edge) && candidates.pathsOf(edge).at(0);
      if (candidate) topology.install(candidate.holding(0));
    });
    this.meter.spend(1 + 0.01 * edges.length);
  }

  resume({ links, tunnels }: Design): void {
    this.adopt(links);
    this.check.tunnels = [...tunnels];
  }

  /** Makes these links, or else the whole topology, the measure of temperatures and weights. */
  calibrate(links?: readonly LinkOption[]): void {
    const { topology } = this;
    const paidCount = (links ?? topology.links).filter((link) => link.cost > 0).length;
    const total =
      links?.reduce((sum, { cost }) => sum + cost, 0) ??
      topology.cost.total - topology.problem.baseCost;
    if (total > 0) this.typicalLinkCost = total / Math.max(1, paidCount);
  }

  /** Makes the topology fit by buying capacity, and counts that as a move of this name. */
  repair(effort: RepairEffort, name: string): boolean {
    const { candidates, topology, limits, check, failures, random, meter } = this;
    const counts = this.moves.of(name);
    counts.tried++;
    const parts = { candidates, topology, limits, check, failures, random, meter };
    const isRouted = new GreedyRepair(parts, effort).run();
    this.countFailures();
    if (!isRouted || limits.violatedCount > 0) return false;
    counts.accepted++;
    this.incumbent.offer(counts);
    return true;
  }

  /** Returns the last topology that met every constraint but could not be routed. */
  annealPenalised(from: number, to: number, work: number): readonly LinkOption[] | null {
    const { topology, pool, inequalities, limits, separator, check, incumbent, random, meter } =
      this;
    const constraints = { pool, inequalities, limits, separator, check };
    const parts = { step: this.step(), topology, incumbent, random, meter, ...constraints };
    const annealing = new PenalisedAnnealing(parts);
    annealing.run({ from, to, work });
    this.countFailures();
    return annealing.nearMiss;
  }

  annealFeasible(heat: number, work: number): void {
    const { topology, check, incumbent } = this;
    annealFeasible({ step: this.step(), topology, check, incumbent }, heat, work);
  }

  /** Its own links are then the measure of temperatures. */
  annealRegion(region: readonly number[], schedule: Schedule): void {
    const { topology, pool, limits, separator, random, meter } = this;
    coverCuts(this);
    this.calibrate(topology.linksIn(region));
    const constraints = { pool, limits, separator, flows: this.flowSeparator() };
    const parts = { step: this.step(region), topology, random, meter, ...constraints };
    new RegionalAnnealing(parts, region).run(schedule);
  }

  /** Buys capacity across the cuts that flows find, until so many in a row have found none. */
  coverCutsFound(misses: number): void {
    for (let left = misses; left > 0 && coverCuts(this) && !this.pool.isFull; left--) {
      const known = this.pool.cuts.length;
      if (this.flowSeparator().search() && this.pool.cuts.length > known) left = misses;
    }
  }

  /** @param region The nodes that moves begin from. */
  proposal(region: readonly number[] = [...this.topology.problem.nodes.keys()]): Proposal {
    return new Proposal(this.candidates, this.topology, this.pool, this.random, region);
  }

  private flowSeparator(): FlowSeparator {
    return (this.flows ??= new FlowSeparator(this.topology, this.pool, this.random, this.meter));
  }

  /** Counts the spans and routers that the topology overfills. */
  private countFailures(): void {
    for (const failure of this.limits.failures) this.failures.add(failure);
  }

  private step(region?: readonly number[]): MetropolisStep {
    const { topology, pool, inequalities, limits, moves, meter } = this;
    const constraints = { pool, inequalities, limits };
    const parts = { topology, proposal: this.proposal(region), moves, meter, ...constraints };
    return new MetropolisStep(parts, this.typicalLinkCost);
  }
}
