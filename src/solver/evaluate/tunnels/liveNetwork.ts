import { components } from '../../../model/graph/connectivity.js';
import { Graph } from '../../../model/graph/graph.js';
import { areParted } from '../../core/demandEnds.js';
import { LinkLoads } from '../../core/linkLoads.js';
import type { Link } from '../../core/plan.js';
import type { Problem, Scenario } from '../../core/problem.js';
import { TunnelSearch } from '../../routing/tunnels/tunnelSearch.js';

/** Given links in one scenario at a time. */
export class LiveNetwork {
  readonly loads: LinkLoads;
  readonly search: TunnelSearch;
  scenario!: Scenario;
  private readonly graph: Graph;
  private required: readonly number[] | null = null;
  /** For each node, a label that it shares with those that live links join it to. */
  private parts: ArrayLike<number> | null = null;

  /** It begins in the nominal state. */
  constructor(
    readonly problem: Problem,
    readonly links: readonly Link[],
  ) {
    this.graph = new Graph(problem.nodes.length, links);
    this.loads = new LinkLoads(problem, links);
    this.search = new TunnelSearch(this.loads);
    this.enter(problem.scenarios[0]);
  }

  enter(scenario: Scenario): void {
    this.scenario = scenario;
    this.loads.enter(scenario);
    this.required = this.parts = null;
  }

  /** Those that need a tunnel, largest first. */
  get demands(): readonly number[] {
    return (this.required ??= this.loads.traffic.required());
  }

  /** Whether live links join the demand's ends. */
  joins(demand: number): boolean {
    this.parts ??= components(this.graph, (at) => this.loads.graph.isLive(this.links[at].edge));
    return !areParted(this.loads.traffic.ends[demand], this.parts);
  }

  /** Of the traffic that is carried: the highest load over its limit. Above 1, some link is overloaded. */
  peakOfLimit(): number {
    const { loads } = this;
    let peak = 0;
    for (const { edge } of this.links) {
      if (loads.graph.isLive(edge))
        peak = Math.max(peak, loads.loadOn(edge) / loads.graph.limitMbps[edge]);
    }
    return peak;
  }
}
