import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { Graph } from '../../../../model/graph/graph.js';
import type { Change } from '../../../core/costModel.js';
import type { Link } from '../../../core/plan.js';
import type { Scenario } from '../../../core/problem.js';
import { kills } from '../../../core/scenario.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { Router } from '../../../routing/tunnels/router.js';
import type { Topology, TopologyObserver } from '../topology/topology.js';
import { FIRST_WEIGHT, nextWeight, penaltyFor } from './penalties.js';

const MOST_INEQUALITIES = 100;
/** In units of the smallest technology: what one asks for at least, and what one link can give. */
const MARGIN = 0.2;
const SCALE = 3;

/** The sum over a scenario's live links of capacity * distance(a, b) must reach some figure. */
interface CapacityInequality {
  readonly scenario: Scenario;
  /** Between each pair of nodes, with the most contested link as the unit. */
  readonly distance: readonly Float64Array[];
  /** The sum, less that figure. */
  slack: number;
  weight: number;
}

/**
 * Learnt from routings that failed though no cut lacks capacity: tunnels did not pack, or they
 * crossed a bottleneck twice. The router's history costs say how far apart nodes are, and an
 * inequality asks for a little more capacity times distance than there was. That is a metric
 * inequality made stricter, so it may shut out designs that fit, and is soon forgotten.
 */
export class CapacityInequalities implements TopologyObserver {
  violatedCount = 0;
  /** The present topology's, and so the most that a change can gain. */
  penalties = 0;

  /** Oldest first. */
  private inequalities: CapacityInequality[] = [];
  private readonly unitMbps: number;

  constructor(
    private readonly topology: Topology,
    private readonly meter: WorkMeter,
  ) {
    const { technologies } = topology.problem;
    this.unitMbps = Math.min(...technologies.map(({ capacityMbps }) => capacityMbps));
    topology.observe(this);
  }

  /** @param router Just after it failed to fit the scenario. */
  learn(scenario: Scenario, router: Router): void {
    const { nodes } = this.topology.problem;
    const live = this.topology.links.filter((link) => !kills(scenario, link));
    const rises = live.map(({ edge }) => router.historyOn(edge) - 1);
    const most = Math.max(...rises) || 1;
    const lengths = rises.map((rise) => rise / most);
    const dijkstra = new Dijkstra(new Graph(nodes.length, live));
    const distance = nodes.map((_, node) =>
      dijkstra.distancesFrom(node, lengths).map((length) => (length < Infinity ? length : 0)),
    );
    const slack = -MARGIN * this.unitMbps;
    this.inequalities.push({ scenario, distance, slack, weight: FIRST_WEIGHT });
    this.meter.spend(5 + 0.15 * nodes.length ** 2);
    this.forget(Math.max(0, this.inequalities.length - MOST_INEQUALITIES));
  }

  /** The oldest go first. */
  forget(count = Infinity): void {
    this.inequalities = this.inequalities.slice(count);
    this.addUp();
  }

  apply(change: Change): void {
    const { inequalities } = this;
    if (inequalities.length === 0) return;
    for (const inequality of inequalities) inequality.slack += gainOf(inequality, change);
    this.addUp();
    this.meter.spend(0.012 * inequalities.length * (change.added.length + change.removed.length));
  }

  /** By how much a change would raise the penalties. Infinity as soon as that must pass `most`. */
  price(change: Change, most: number): number {
    const { inequalities } = this;
    let rise = -this.penalties;
    let left = inequalities.length;
    while (left > 0 && rise <= most) {
      const inequality = inequalities[--left];
      rise += this.penalty(inequality, inequality.slack + gainOf(inequality, change));
    }
    this.meter.spend(0.025 * (inequalities.length - left));
    return rise > most ? Infinity : rise;
  }

  reweigh(decay: number): void {
    for (const it of this.inequalities) it.weight = nextWeight(it.weight, it.slack < 0, decay);
    this.addUp();
  }

  private penalty({ weight }: CapacityInequality, slack: number): number {
    return penaltyFor(weight, -slack / (SCALE * this.unitMbps));
  }

  private addUp(): void {
    this.violatedCount = this.penalties = 0;
    for (const inequality of this.inequalities) {
      if (inequality.slack >= 0) continue;
      this.violatedCount++;
      this.penalties += this.penalty(inequality, inequality.slack);
    }
  }
}

function gainOf(inequality: CapacityInequality, { removed, added }: Change): number {
  let gain = 0;
  for (const link of added) gain += termOf(inequality, link);
  for (const link of removed) gain -= termOf(inequality, link);
  return gain;
}

function termOf({ scenario, distance }: CapacityInequality, link: Link): number {
  return kills(scenario, link) ? 0 : link.capacityMbps * distance[link.a][link.b];
}
