import { Graph } from '../../model/graph/graph.js';
import { leastExcessRatio } from '../pricing.js';
import { TOKEN_MBPS } from '../routing/bottlenecks.js';
import type { Course, Link } from './course.js';
import type { Cut } from './cutMasks.js';
import type { Workspace } from './workspace.js';

const NO_NODE = -1;
/** Ties to the set are weighed with this much noise, so that no two sweeps are alike. */
const PULL_NOISE = 2;
/** A cut is tight if its links hold less than this many times its need. */
const TIGHT = 1.5;
const TIGHT_SWEEPS = 3;

/**
 * Looks for cuts that lack capacity, without routing anything. It grows a set of nodes along the
 * strongest links, and checks each stage against all scenarios at once.
 */
export class Prospector {
  private readonly demandGraph: Graph;
  private readonly scenariosBySpan: number[][];
  private readonly scenariosByNode: number[][];
  private readonly killers = new WeakMap<Course, readonly number[]>();

  private readonly isInside: Uint8Array;
  /** How strongly each node outside is tied to the set. */
  private readonly pull: Float64Array;
  /** Of the links that leave the set: their capacity, and how much of it each scenario kills. */
  private capacityMbps = 0;
  private readonly lostMbps: Float64Array;
  /** Of the demands that leave the set. */
  private demandCount = 0;
  private committedMbps = 0;
  private excessMbps = 0;

  constructor(private readonly space: Workspace) {
    const { nodes, spans, demands, scenarios } = space.problem;
    this.demandGraph = new Graph(nodes.length, demands);
    this.scenariosBySpan = spans.map(() => []);
    this.scenariosByNode = nodes.map(() => []);
    scenarios.forEach(({ deadSpans, deadNodes }, scenario) => {
      for (const span of deadSpans) this.scenariosBySpan[span].push(scenario);
      for (const node of deadNodes) this.scenariosByNode[node].push(scenario);
    });
    this.isInside = new Uint8Array(nodes.length);
    this.pull = new Float64Array(nodes.length);
    this.lostMbps = new Float64Array(scenarios.length);
  }

  /** Learns cuts that the layout only just meets, so that moves do not take it apart unawares. */
  learnTightCuts(): void {
    const { problem, meter } = this.space;
    for (let sweep = 0; sweep < TIGHT_SWEEPS * problem.nodes.length && !meter.exhausted; sweep++) {
      this.sweep(sweep % problem.nodes.length, TIGHT);
    }
  }

  /** Sweeps from every node, until one finds a cut that lacks capacity. */
  sweepAll(): boolean {
    const { problem, random } = this.space;
    const { length } = problem.nodes;
    const first = random.below(length);
    return problem.nodes.some((_, offset) => this.sweep((first + offset) % length));
  }

  /** Grows one set from a node. Learns its worst cut, if that holds less than `enough` of its need. */
  sweep(seed: number, enough = 1): boolean {
    const { problem, random, meter, layout } = this.space;
    const nodeCount = problem.nodes.length;
    this.reset();
    // Half of the sweeps take one of the seed's links for dead.
    const links = layout.linksAt[seed];
    const ignored =
      links.length > 0 && random.next() < 0.5 ? links[random.below(links.length)] : null;
    const most = Math.min(nodeCount - 1, Math.ceil(nodeCount * random.next()) + 1);
    let worst = null as Shortfall | null;
    let size = 0;
    for (let node = seed; node !== NO_NODE && size < most; node = this.nextNode()) {
      this.include(node, ignored);
      size++;
      worst = this.findShortfall(worst?.filled ?? enough) ?? worst;
    }
    const demandsPerNode = problem.demands.length / nodeCount;
    const stepWork = 0.2 + 0.004 * (nodeCount + this.lostMbps.length) + 0.02 * demandsPerNode;
    meter.spend(0.4 + size * stepWork);
    if (worst) this.space.pool.learn(worst.cut);
    return worst !== null;
  }

  private reset(): void {
    this.isInside.fill(0);
    this.pull.fill(0);
    this.lostMbps.fill(0);
    this.capacityMbps = this.demandCount = this.committedMbps = this.excessMbps = 0;
  }

  private include(node: number, ignored: Link | null): void {
    const { isInside, lostMbps, demandGraph } = this;
    const { layout, random, problem } = this.space;
    isInside[node] = 1;
    this.pull[node] = -Infinity;
    for (const link of layout.linksAt[node]) {
      const other = link.a === node ? link.b : link.a;
      const mbps = isInside[other] ? -link.capacityMbps : link.capacityMbps;
      this.capacityMbps += mbps;
      for (const scenario of this.killersOf(link)) lostMbps[scenario] += mbps;
      if (link !== ignored)
        this.pull[other] += link.capacityMbps * (1 + PULL_NOISE * random.next());
    }
    for (let arc = demandGraph.firstArc[node]; arc < demandGraph.firstArc[node + 1]; arc++) {
      const sign = isInside[demandGraph.arcHead[arc]] ? -1 : 1;
      const { committedMbps, excessMbps } = problem.demands[demandGraph.arcEdge[arc]];
      this.demandCount += sign;
      this.committedMbps += sign * committedMbps;
      this.excessMbps += sign * excessMbps;
    }
  }

  private nextNode(): number {
    const { pull } = this;
    let next = NO_NODE;
    let strongest = 0;
    for (let node = 0; node < pull.length; node++) {
      if (pull[node] > strongest) strongest = pull[(next = node)];
    }
    return next;
  }

  /** The scenario in which the set's links hold the least share of its need, if below `filled`. */
  private findShortfall(filled: number): Shortfall | null {
    if (this.demandCount === 0) return null;
    const { problem, router } = this.space;
    const { scenarios } = problem;
    let worst: Shortfall | null = null;
    let share = NaN;
    let mostMbps = 0;
    for (let scenario = 0; scenario < scenarios.length; scenario++) {
      if (scenario > 1 && this.lostMbps[scenario] === 0) continue;
      const { excessShare, ceiling } = scenarios[scenario];
      if (excessShare !== share) {
        share = excessShare;
        mostMbps =
          TOKEN_MBPS + router.traffic.loadMbps(this.committedMbps, share * this.excessMbps);
      }
      const limitMbps = ceiling * (this.capacityMbps - this.lostMbps[scenario]) + TOKEN_MBPS / 10;
      if (limitMbps >= filled * mostMbps) continue;
      const needMbps = this.needIn(scenario);
      if (limitMbps >= filled * needMbps) continue;
      filled = limitMbps / needMbps;
      worst = { filled, cut: { inside: this.side(), floorMbps: 0, needMbps, scenario } };
    }
    return worst;
  }

  private needIn(scenario: number): number {
    const { demands, scenarios, curve } = this.space.problem;
    const { excused, excessShare } = scenarios[scenario];
    let { demandCount, committedMbps, excessMbps } = this;
    for (const index of excused) {
      const demand = demands[index];
      if (this.isInside[demand.a] === this.isInside[demand.b]) continue;
      demandCount--;
      committedMbps -= demand.committedMbps;
      excessMbps -= demand.excessMbps;
    }
    if (demandCount === 0) return 0;
    const soldMbps = excessShare * excessMbps;
    return Math.max(TOKEN_MBPS, committedMbps + soldMbps * leastExcessRatio(curve, soldMbps));
  }

  /** The side without node 0. */
  private side(): number[] {
    const { isInside } = this;
    const side: number[] = [];
    for (let node = 1; node < isInside.length; node++) {
      if (isInside[node] !== isInside[0]) side.push(node);
    }
    return side;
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

interface Shortfall {
  readonly cut: Cut;
  /** The share of its need that the links hold. */
  readonly filled: number;
}
