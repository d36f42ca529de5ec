import { Graph } from '../../../model/graph/graph.js';
import { liveShareIn, WORST_STATE, type CutRow } from '../../bounds/cutSets/cutRow.js';
import type { Outline } from '../../bounds/linearisedProblem.js';
import { LinkChoice } from './linkColumns.js';
import { ModelBuilder, sumOf } from '../../lp/modelBuilder.js';
import { StateRouting, type LinkLayer } from './scenarioRouting.js';

/** The thesis's chapter 5 model, made linear, with a routing and z_Q in every state. */
export class FullModel implements LinkLayer {
  readonly builder = new ModelBuilder();
  readonly graph: Graph;
  readonly choices: readonly (readonly LinkChoice[])[];
  /** For each state. */
  readonly routings: readonly StateRouting[];

  constructor(readonly outline: Outline) {
    const { builder } = this;
    const { nodes, edges } = outline.problem;
    this.graph = new Graph(nodes.length, edges);
    this.choices = edges.map((_, edge) =>
      outline.optionsOf(edge).map((option) => new LinkChoice(builder, outline, option)),
    );
    const built = this.choices.map((choices) => sumOf(choices.map(({ chosen }) => chosen)));
    edges.forEach(({ forced }, edge) => {
      if (forced) builder.equal(`one_e${edge}`, built[edge], 1);
      else builder.atMost(`one_e${edge}`, built[edge], 1);
    });
    nodes.forEach(({ routerCost }, node) => {
      if (routerCost === 0) return;
      const router = builder.binary(`router_n${node}`, routerCost);
      for (const edge of this.graph.edgesAt(node)) {
        builder.atMost(`ends_n${node}_e${edge}`, [...built[edge], [router, -1]], 0);
      }
    });
    this.routings = outline.states.map((_, state) => new StateRouting(this, state));
  }

  /** A cut of the path relaxation. Every design satisfies it; many fractional ones do not. */
  addCut(cut: CutRow): void {
    const terms = this.choices.flat().flatMap(({ chosen, live, option }) => {
      const column = cut.state === WORST_STATE ? chosen : live[cut.state];
      const share = liveShareIn(cut, this.graph.edges[option.edge], option.technology);
      return column === null ? [] : sumOf([column], share);
    });
    this.builder.atLeast(`cut_${this.builder.rows.length}`, terms, 1);
  }

  /** Rules out every solution in which all these binary columns are 1. */
  forbid(columns: readonly number[]): void {
    this.builder.atMost(`forbid_${this.builder.rows.length}`, sumOf(columns), columns.length - 1);
  }
}
