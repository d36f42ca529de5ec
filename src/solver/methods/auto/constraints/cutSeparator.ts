import { leastExcessRatio } from '../../../core/costModel.js';
import { TOKEN_MBPS } from '../../../cuts/cutFinder.js';
import type { Cut } from './cutMasks.js';
import { GrowingSet, NO_NODE } from './growingSet.js';
import type { Workspace } from '../startSearch.js';

/** A cut is tight if its links hold less than this many times its need. */
const TIGHT = 1.5;
const TIGHT_SWEEPS_PER_NODE = 3;

/**
 * Looks for cuts that lack capacity, without routing anything. It grows a set of nodes along the
 * strongest links, and checks each stage against every scenario that kills a link across it.
 */
export class Prospector {
  private readonly set: GrowingSet;
  /** Of this sweep: the worst cut, and the share of its need that its links hold. */
  private worst: Cut | null = null;
  private filled = 0;

  constructor(private readonly space: Workspace) {
    this.set = new GrowingSet(space.problem, space.layout, space.random);
  }

  /** Learns cuts that the layout only just meets, so that moves do not take it apart unawares. */
  learnTightCuts(): void {
    const { region, meter } = this.space;
    for (let left = TIGHT_SWEEPS_PER_NODE * region.length; left > 0 && !meter.exhausted; left--) {
      this.sweep(region[left % region.length], TIGHT);
    }
  }

  /** Sweeps from every node of the region, until one finds a cut that lacks capacity. */
  sweepAll(): boolean {
    const { region, random } = this.space;
    const first = random.below(region.length);
    return region.some((_, offset) => this.sweep(region[(first + offset) % region.length]));
  }

  /** Grows one set from a node. Learns its worst cut, if that holds less than `enough` of its need. */
  sweep(seed: number, enough = 1): boolean {
    const { set } = this;
    const { problem, random, meter, layout, pool } = this.space;
    const { nodes, demands } = problem;
    // Half of the sweeps take one of the seed's links for dead.
    const links = layout.linksAt[seed];
    const ignored = links.length > 0 && random.next() < 0.5 ? random.pick(links) : null;
    const most = Math.min(nodes.length - 1, 2 + random.below(nodes.length));
    this.worst = null;
    this.filled = enough;
    set.clear();
    let work = 0.5;
    for (let node = seed, size = 0; node !== NO_NODE && size < most; size++) {
      set.include(node, ignored);
      this.checkStage();
      work += 0.2 + 0.03 * set.crossings.length + (0.01 * demands.length) / nodes.length;
      node = set.strongestOutside();
    }
    meter.spend(work);
    if (this.worst) pool.learn(this.worst);
    return this.worst !== null;
  }

  private checkStage(): void {
    const { set } = this;
    if (set.demandCount === 0) return;
    // No scenario needs more than this.
    const mostMbps =
      TOKEN_MBPS + this.space.router.traffic.loadMbps(set.committedMbps, set.excessMbps);
    this.checkScenario(0, mostMbps);
    for (const { killers } of set.crossings) {
      for (const scenario of killers) this.checkScenario(scenario, mostMbps);
    }
  }

  private checkScenario(scenario: number, mostMbps: number): void {
    const { set } = this;
    const { ceiling } = this.space.problem.scenarios[scenario];
    const limitMbps = ceiling * (set.capacityMbps - set.lostMbps[scenario]) + TOKEN_MBPS / 10;
    if (limitMbps >= this.filled * mostMbps) return;
    const needMbps = this.needIn(scenario);
    if (limitMbps >= this.filled * needMbps) return;
    this.filled = limitMbps / needMbps;
    this.worst = { inside: set.sideWithoutFirstNode(), floorMbps: 0, needMbps, scenario };
  }

  private needIn(scenario: number): number {
    const { demands, scenarios, curve } = this.space.problem;
    const { excused, excessShare } = scenarios[scenario];
    let { demandCount, committedMbps, excessMbps } = this.set;
    for (const index of excused) {
      const demand = demands[index];
      if (!this.set.parts(demand)) continue;
      demandCount--;
      committedMbps -= demand.committedMbps;
      excessMbps -= demand.excessMbps;
    }
    if (demandCount === 0) return 0;
    const soldMbps = excessShare * excessMbps;
    return Math.max(TOKEN_MBPS, committedMbps + soldMbps * leastExcessRatio(curve, soldMbps));
  }
}
