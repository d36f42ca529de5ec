import { Graph, type Ends } from '../../../../model/graph/graph.js';
import type { Problem } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import type { Course, Link } from '../../../core/linkOptions.js';
import type { Layout } from '../topology/topology.js';

export const NO_NODE = -1;

/** Ties to the set are weighed with this much noise, so that no two sets grow alike. */
const PULL_NOISE = 2;
/** In this share of sets all links pull alike. They grow round, where others follow the backbone. */
const ROUND_SHARE = 0.5;

/** A link that leaves the set. */
interface Crossing {
  readonly outside: number;
  readonly capacityMbps: number;
  /** The scenarios in which it is dead. */
  readonly killers: readonly number[];
}

/** A set of nodes that grows one by one, with running totals of the links and demands that leave it. */
export class GrowingSet {
  readonly crossings: Crossing[] = [];
  capacityMbps = 0;
  /** For each scenario, how much of that capacity it kills. */
  readonly lostMbps: Float64Array;
  demandCount = 0;
  committedMbps = 0;
  excessMbps = 0;

  private isRound = false;
  private readonly isInside: Uint8Array;
  /** How strongly each node outside is tied to the set. */
  private readonly pull: Float64Array;
  private readonly demandGraph: Graph;
  private readonly committedByArc: Float64Array;
  private readonly excessByArc: Float64Array;
  private readonly scenariosBySpan: number[][];
  private readonly scenariosByNode: number[][];
  private readonly killers = new WeakMap<Course, readonly number[]>();

  constructor(
    { nodes, spans, demands, scenarios }: Problem,
    private readonly layout: Layout,
    private readonly random: Random,
  ) {
    this.lostMbps = new Float64Array(scenarios.length);
    this.isInside = new Uint8Array(nodes.length);
    this.pull = new Float64Array(nodes.length);
    this.demandGraph = new Graph(nodes.length, demands);
    const { arcEdge } = this.demandGraph;
    this.committedByArc = Float64Array.from(arcEdge, (demand) => demands[demand].committedMbps);
    this.excessByArc = Float64Array.from(arcEdge, (demand) => demands[demand].excessMbps);
    this.scenariosBySpan = spans.map(() => []);
    this.scenariosByNode = nodes.map(() => []);
    scenarios.forEach(({ deadSpans, deadNodes }, scenario) => {
      for (const span of deadSpans) this.scenariosBySpan[span].push(scenario);
      for (const node of deadNodes) this.scenariosByNode[node].push(scenario);
    });
  }

  clear(): void {
    this.isInside.fill(0);
    this.pull.fill(0);
    this.lostMbps.fill(0);
    this.crossings.length = 0;
    this.isRound = this.random.next() < ROUND_SHARE;
    this.capacityMbps = this.demandCount = this.committedMbps = this.excessMbps = 0;
  }

  /** @param ignored A link that is counted, but pulls no node in. */
  include(node: number, ignored: Link | null): void {
    const { crossings, isInside } = this;
    isInside[node] = 1;
    for (let at = crossings.length - 1; at >= 0; at--) {
      if (crossings[at].outside !== node) continue;
      this.count(crossings[at], -1);
      crossings[at] = crossings[crossings.length - 1];
      crossings.pop();
    }
    for (const link of this.layout.linksAt[node]) {
      const outside = link.a === node ? link.b : link.a;
      if (isInside[outside]) continue;
      const { capacityMbps } = link;
      const crossing = { outside, capacityMbps, killers: this.killersOf(link) };
      crossings.push(crossing);
      this.count(crossing, 1);
      if (link !== ignored)
        this.pull[outside] +=
          (this.isRound ? 1 : capacityMbps) * (1 + PULL_NOISE * this.random.next());
    }
    this.countDemandsAt(node);
  }

  strongestOutside(): number {
    let strongest = NO_NODE;
    let most = 0;
    for (const { outside } of this.crossings) {
      if (this.pull[outside] > most) most = this.pull[(strongest = outside)];
    }
    return strongest;
  }

  parts({ a, b }: Ends): boolean {
    return this.isInside[a] !== this.isInside[b];
  }

  sideWithoutFirstNode(): number[] {
    const { isInside } = this;
    const side: number[] = [];
    for (let node = 1; node < isInside.length; node++) {
      if (isInside[node] !== isInside[0]) side.push(node);
    }
    return side;
  }

  private count({ capacityMbps, killers }: Crossing, sign: number): void {
    this.capacityMbps += sign * capacityMbps;
    for (const scenario of killers) this.lostMbps[scenario] += sign * capacityMbps;
  }

  private countDemandsAt(node: number): void {
    const { firstArc, arcHead } = this.demandGraph;
    let { demandCount, committedMbps, excessMbps } = this;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const sign = 1 - 2 * this.isInside[arcHead[arc]];
      demandCount += sign;
      committedMbps += sign * this.committedByArc[arc];
      excessMbps += sign * this.excessByArc[arc];
    }
    this.demandCount = demandCount;
    this.committedMbps = committedMbps;
    this.excessMbps = excessMbps;
  }

  private killersOf({ course, path, a, b }: Link): readonly number[] {
    let killers = this.killers.get(course);
    if (!killers) {
      const bySpan = path.flatMap((span) => this.scenariosBySpan[span]);
      killers = [...new Set([...bySpan, ...this.scenariosByNode[a], ...this.scenariosByNode[b]])];
      this.killers.set(course, killers);
    }
    return killers;
  }
}
