import { LOAD_TOLERANCE_MBPS, neededMbps } from './costModel.js';
import type { PlannedLink, Problem, Scenario, TunnelPath } from './problem.js';

/** The traffic on given links in one scenario. Links are named by their edges. */
export class ScenarioLoads {
  private readonly committedMbps: Float64Array;
  private readonly excessMbps: Float64Array;
  /** -1 where there is no link, or it is dead. */
  private readonly limitMbps: Float64Array;

  constructor(
    private readonly problem: Problem,
    links: readonly PlannedLink[],
    private readonly scenario: Scenario,
  ) {
    this.committedMbps = new Float64Array(problem.edges.length);
    this.excessMbps = new Float64Array(problem.edges.length);
    this.limitMbps = new Float64Array(problem.edges.length).fill(-1);
    const deadSpans = new Set(scenario.deadSpans);
    for (const { edge, technology, path } of links) {
      // A link that leaves a dead node's station uses a dead span.
      if (scenario.deadNodes.includes(problem.edges[edge].a)) continue;
      if (path.some((span) => deadSpans.has(span))) continue;
      this.limitMbps[edge] = scenario.ceiling * problem.technologies[technology].capacityMbps;
    }
  }

  isAlive(edge: number): boolean {
    return this.limitMbps[edge] >= 0;
  }

  loadOn(edge: number): number {
    return this.loadOf(this.committedMbps[edge], this.excessMbps[edge]);
  }

  /** Whether every link of the path is alive and has room for the demand. */
  hasRoom(demand: number, path: TunnelPath): boolean {
    const { committedMbps, excessMbps } = this.problem.demands[demand];
    return path.every(
      (edge) =>
        this.loadOf(this.committedMbps[edge] + committedMbps, this.excessMbps[edge] + excessMbps) <=
        this.limitMbps[edge] + LOAD_TOLERANCE_MBPS,
    );
  }

  add(demand: number, path: TunnelPath): void {
    this.shift(demand, path, 1);
  }

  remove(demand: number, path: TunnelPath): void {
    this.shift(demand, path, -1);
  }

  private shift(demand: number, path: TunnelPath, sign: number): void {
    const { committedMbps, excessMbps } = this.problem.demands[demand];
    for (const edge of path) {
      this.committedMbps[edge] += sign * committedMbps;
      this.excessMbps[edge] += sign * excessMbps;
    }
  }

  private loadOf(committedMbps: number, excessMbps: number): number {
    return committedMbps + neededMbps(this.problem.curve, this.scenario.excessShare * excessMbps);
  }
}
