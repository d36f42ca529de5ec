import { Graph } from '../../../model/graph/graph.js';
import { liveShareIn, WORST_SCENARIO, type CutRow } from '../../bounds/cutSets/cutRow.js';
import type { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { nodeCost } from '../../core/costModel.js';
import { hasEquipment } from '../../core/equipment.js';
import { ModelBuilder, sumOf } from '../../lp/modelBuilder.js';
import { LinkColumns } from './linkColumns.js';
import { ScenarioRouting, type LinkLayer } from './scenarioRouting.js';

/** Binary columns that cannot all be 1, unless an integer column reaches some number. */
export interface Conflict {
  readonly columns: readonly number[];
  readonly unless?: { readonly column: number; readonly reaches: number };
}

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
    if (hasEquipment(problem)) throw new Error('The full model has no cards or wavelengths.');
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
    const scenario = cut.scenario === WORST_SCENARIO ? null : cut.scenario;
    const terms = this.links
      .flat()
      .flatMap((link) => link.members(liveShareIn(cut, link.option), scenario));
    this.builder.atLeast(`cut_${this.builder.rows.length}`, terms, 1);
  }

  /** Rules out every solution that has the conflict. */
  forbid({ columns, unless }: Conflict): void {
    const scale = unless?.reaches ?? 1;
    const terms = [...sumOf(columns, scale), ...sumOf(unless ? [unless.column] : [], -1)];
    this.builder.atMost(`forbid_${this.builder.rows.length}`, terms, scale * (columns.length - 1));
  }
}
