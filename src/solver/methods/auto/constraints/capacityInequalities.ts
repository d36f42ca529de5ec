import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { Graph } from '../../../../model/graph/graph.js';
import type { Problem } from '../../../core/problem.js';
import { NONE } from '../../../core/linkGraph.js';
import type { Router } from '../../../routing/tunnels/router.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { Link } from '../../../core/linkOptions.js';
import type { Change, Layout } from '../topology/topology.js';
import { chargeFor, FIRST_WEIGHT, nextWeight, type Requirements } from './penalties.js';

const MOST_HUNCHES = 100;
/** In units of the smallest technology: what a hunch asks for at least, and what one link can give. */
const MARGIN = 0.2;
const SCALE = 3;

interface Hunch {
  readonly isSpanDead: Uint8Array;
  /** Between each pair of nodes, with the most contested link as the unit. */
  readonly distance: readonly Float64Array[];
  /** Capacity times distance, summed over the live links, less what the hunch asks for. */
  room: number;
  weight: number;
}

/**
 * What the search makes of routings that failed though no cut lacks capacity: tunnels did not pack,
 * or they crossed a bottleneck twice. The router's tolls say how far apart nodes are, and a hunch
 * asks for a little more capacity times distance than there was. That is a metric inequality, but
 * made stricter, so it may shut out designs that fit. Hunches steer the search and are soon forgotten.
 */
export class Hunches implements Requirements {
  shortCount = 0;
  /** What they charge the present layout, and so the most that a change can gain. */
  charges = 0;

  /** Oldest first. */
  private hunches: Hunch[] = [];
  private readonly unitMbps: number;

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly meter: WorkMeter,
  ) {
    this.unitMbps = Math.min(...problem.technologies.map(({ capacityMbps }) => capacityMbps));
  }

  /** From the scenario that the router has just failed to fit. */
  learn(scenario: number, router: Router): void {
    const { nodes, spans, scenarios } = this.problem;
    const live = this.layout.links.filter(({ edge }) => router.graph.limitMbps[edge] !== NONE);
    const earned = live.map(({ edge }) => router.toll[edge] - 1);
    const most = Math.max(...earned) || 1;
    const lengths = earned.map((toll) => toll / most);
    const dijkstra = new Dijkstra(new Graph(nodes.length, live));
    const distance = nodes.map((_, node) =>
      dijkstra.distancesFrom(node, lengths).map((length) => (length < Infinity ? length : 0)),
    );
    const isSpanDead = new Uint8Array(spans.length);
    for (const span of scenarios[scenario].deadSpans) isSpanDead[span] = 1;
    const room = -MARGIN * this.unitMbps;
    this.hunches.push({ isSpanDead, distance, room, weight: FIRST_WEIGHT });
    this.meter.spend(5 + 0.15 * nodes.length ** 2);
    this.forget(Math.max(0, this.hunches.length - MOST_HUNCHES));
  }

  /** The oldest go first. */
  forget(count = Infinity): void {
    this.hunches = this.hunches.slice(count);
    this.addUp();
  }

  apply(change: Change): void {
    if (this.hunches.length === 0) return;
    for (const hunch of this.hunches) hunch.room += gainOf(hunch, change);
    this.addUp();
    this.meter.spend(0.012 * this.hunches.length * (change.added.length + change.removed.length));
  }

  price(change: Change, most: number): number {
    const { hunches } = this;
    let rise = -this.charges;
    let left = hunches.length;
    while (left > 0 && rise <= most) {
      const hunch = hunches[--left];
      rise += this.charge(hunch, hunch.room + gainOf(hunch, change));
    }
    this.meter.spend(0.025 * (hunches.length - left));
    return rise > most ? Infinity : rise;
  }

  reweigh(decay: number): void {
    for (const hunch of this.hunches)
      hunch.weight = nextWeight(hunch.weight, hunch.room < 0, decay);
    this.addUp();
  }

  private charge({ weight }: Hunch, room: number): number {
    return chargeFor(weight, -room / (SCALE * this.unitMbps));
  }

  private addUp(): void {
    this.shortCount = this.charges = 0;
    for (const hunch of this.hunches) {
      if (hunch.room >= 0) continue;
      this.shortCount++;
      this.charges += this.charge(hunch, hunch.room);
    }
  }
}

function gainOf(hunch: Hunch, { removed, added }: Change): number {
  let gain = 0;
  for (const link of added) gain += worthOf(hunch, link);
  for (const link of removed) gain -= worthOf(hunch, link);
  return gain;
}

function worthOf({ isSpanDead, distance }: Hunch, { a, b, path, capacityMbps }: Link): number {
  for (let hop = 0; hop < path.length; hop++) if (isSpanDead[path[hop]]) return 0;
  return capacityMbps * distance[a][b];
}
