import { Graph } from '../../../model/graph/graph.js';
import { liveShareIn, WORST_SCENARIO, type CutRow } from '../../bounds/cutSets/cutRow.js';
import type { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { nodeCost } from '../../core/costModel.js';
import { ModelBuilder, sumOf } from '../../lp/modelBuilder.js';
import { LinkColumns } from './linkColumns.js';
import { ScenarioRouting, type LinkLayer } from './scenarioRouting.js';

/** The thesis's chapter 5 model, made linear, with a routing and z_Q in every scenario. */
export class FullModel implements LinkLayer {
  readonly builder = new ModelBuilder();
  readonly graph: Graph;
  readonly links: readonly (readonly LinkColumns[])[];
  /** For each scenario. */
  readonly routings: readonly ScenarioRouting[];

  constructor(readonly linearised: LinearisedProblem) {
    const { builder } = this;
    const { problem } = linearised;
    const { nodes, edges } = problem;
    this.graph = new Graph(nodes.length, edges);
    this.links = edges.map((_, edge) =>
      linearised.optionsOf(edge).map((option) => new LinkColumns(builder, linearised, option)),
    );
    const built = this.links.map((links) => sumOf(links.map(({ chosen }) => chosen)));
    edges.forEach(({ forced }, edge) => {
      if (forced) builder.equal(`one_e${edge}`, built[edge], 1);
      else builder.atMost(`one_e${edge}`, built[edge], 1);
    });
    nodes.forEach((_, node) => {
      const cost = nodeCost(problem, node);
      if (cost === 0) return;
      const router = builder.binary(`router_n${node}`, cost);
      for (const edge of this.graph.edgesAt(node)) {
        builder.atMost(`ends_n${node}_e${edge}`, [...built[edge], [router, -1]], 0);
      }
    });
    this.routings = problem.scenarios.map((_, scenario) => new ScenarioRouting(this, scenario));
  }

  /** A cut of the path relaxation. Every design satisfies it; many fractional ones do not. */
  addCut(cut: CutRow): void {
    const terms = this.links.flat().flatMap(({ chosen, live, option }) => {
      const column = cut.scenario === WORST_SCENARIO ? chosen : live[cut.scenario];
      return column === null ? [] : sumOf([column], liveShareIn(cut, option));
    });
    this.builder.atLeast(`cut_${this.builder.rows.length}`, terms, 1);
  }

  /** Rules out every solution in which all these binary columns are 1. */
  forbid(columns: readonly number[]): void {
    this.builder.atMost(`forbid_${this.builder.rows.length}`, sumOf(columns), columns.length - 1);
  }
}
