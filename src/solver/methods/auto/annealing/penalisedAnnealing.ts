import type { Link } from '../../../core/linkOptions.js';
import { isCheaper } from '../incumbent.js';
import { Prospector } from '../constraints/cutSeparator.js';
import { WEIGHT_GROWTH } from '../constraints/penalties.js';
import type { MoveCounts } from '../../../core/counters.js';
import { Walker } from './metropolisStep.js';
import type { Workspace } from '../startSearch.js';

export interface Cooling {
  /** Temperatures, in typical link costs. */
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

/** Weights change once in this many tries for each link. */
const TRIES_PER_LINK = 5;
/** Weights decay at the rate that balances this many unmet requirements, at first and at last. */
const SHORT_AT_FIRST = 10;
const SHORT_AT_LAST = 3;
/** The most of its work that a sketch spends on looking for cuts, and on routing. */
const PROSPECTING_SHARE = 0.2;
const ROUTING_SHARE = 0.5;
const SKETCH_ROUNDS = 50;
/** With this many cuts unmet, more of them would only add noise. */
const ENOUGH_SHORT = 10;
/** Prospecting pauses after this many sweeps that find nothing. */
const MOST_MISSES = 10;
const TIDYING_WORK_PER_CUT = 400;
/** While no candidate turns up, one hunch is forgotten in this much work for each link. */
const FORGETTING_WORK_PER_LINK = 50;

interface Candidate {
  readonly links: readonly Link[];
  readonly cost: number;
  /** The move that led to it. */
  readonly credit: MoveCounts;
}

/**
 * Anneals the layout against the learnt requirements instead of routing it, which is about a
 * thousand times faster. Requirements may go unmet at a charge that grows while they are. Only a
 * layout that meets them all and would be the cheapest yet is routed, and if it fails it teaches more.
 */
export class Sketcher {
  /** The last layout that met every requirement but could not be routed. */
  nearMiss: readonly Link[] | null = null;

  private readonly walker: Walker;
  private readonly prospector: Prospector;
  private readonly began: number;
  private candidate: Candidate | null = null;
  private prospectingWork = 0;
  private routingWork = 0;
  private tidiedAt: number;
  private forgotAt: number;

  constructor(private readonly space: Workspace) {
    this.walker = new Walker(space);
    this.prospector = new Prospector(space);
    this.began = this.tidiedAt = this.forgotAt = space.meter.spent;
  }

  /** The workspace keeps the candidates that fit. */
  search({ from, to, work }: Cooling): void {
    this.prospector.learnTightCuts();
    while (this.workDone < work && !this.space.meter.exhausted) {
      const progress = this.workDone / work;
      this.walk(from * (to / from) ** progress);
      this.reweigh(SHORT_AT_FIRST * (SHORT_AT_LAST / SHORT_AT_FIRST) ** progress);
      this.prospect();
      this.forget();
      if (this.routingWork < ROUTING_SHARE * this.workDone) this.routeCandidate();
    }
    this.routeCandidate();
  }

  private get workDone(): number {
    return this.space.meter.spent - this.began;
  }

  private walk(temperature: number): void {
    const { space, walker } = this;
    const { layout, meter } = space;
    for (let left = TRIES_PER_LINK * (layout.links.length + 5); left > 0; left--) {
      const change = walker.propose(temperature, true);
      if (!change) continue;
      space.apply(change);
      walker.counts.accepted++;
      const costToBeat = (this.candidate ?? space.best)?.cost ?? Infinity;
      if (!space.meetsRequirements || !isCheaper(layout.cost, costToBeat)) continue;
      const before = meter.spent;
      if (!this.prospector.sweepAll()) {
        this.candidate = { links: [...layout.links], cost: layout.cost, credit: walker.counts };
      }
      this.prospectingWork += meter.spent - before;
      if (meter.exhausted) return;
    }
  }

  private reweigh(balancedShort: number): void {
    const { pool, hunches } = this.space;
    // The constant keeps a small pool's weights from decaying as fast as they can grow.
    const decay = WEIGHT_GROWTH ** (-balancedShort / (pool.cuts.length + 200));
    pool.reweigh(decay);
    hunches.reweigh(decay);
  }

  private prospect(): void {
    const { pool, meter, random, region } = this.space;
    let misses = 0;
    while (
      misses < MOST_MISSES &&
      pool.shortCount < ENOUGH_SHORT &&
      this.prospectingWork < PROSPECTING_SHARE * this.workDone
    ) {
      const before = meter.spent;
      if (!this.prospector.sweep(random.pick(region))) misses++;
      this.prospectingWork += meter.spent - before;
    }
  }

  private forget(): void {
    const { pool, hunches, meter, layout } = this.space;
    if (
      pool.isFull ||
      meter.spent > this.tidiedAt + TIDYING_WORK_PER_CUT * (pool.cuts.length + 100)
    ) {
      pool.tidy();
      this.tidiedAt = meter.spent;
    }
    if (this.candidate) {
      this.forgotAt = meter.spent;
    } else if (meter.spent > this.forgotAt + FORGETTING_WORK_PER_LINK * layout.links.length) {
      hunches.forget(1);
      this.forgotAt = meter.spent;
    }
  }

  private routeCandidate(): void {
    const { space, candidate } = this;
    if (!candidate) return;
    const { inspector, meter, layout } = space;
    const before = meter.spent;
    const present = [...layout.links];
    space.switchTo(candidate.links);
    // It may lack capacity on a cut that was learnt after it was found.
    const verdict = space.pool.shortCount > 0 ? 'CUT' : inspector.routeAll(SKETCH_ROUNDS);
    if (verdict === 'FITS') space.keep(candidate.credit);
    else this.nearMiss = candidate.links;
    if (verdict === 'CONGESTED') space.hunches.learn(inspector.lastFailed, space.router);
    space.switchTo(present);
    this.candidate = null;
    this.routingWork += meter.spent - before;
  }
}
