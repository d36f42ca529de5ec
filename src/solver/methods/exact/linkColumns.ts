import type { Term } from '../../lp/linearModel.js';
import type { LinkOption, Outline, RoutedLink } from '../../bounds/linearisedProblem.js';
import type { ModelBuilder } from '../../lp/modelBuilder.js';
import { UnitFlow } from './unitFlow.js';

/**
 * The columns of one way to fill a potential edge. Each technology has a fibre flow of its own,
 * which makes the thesis's product of length and price linear.
 */
export class LinkChoice {
  /** The binary column that builds it. */
  readonly chosen: number;
  /** Null if the option fixes the route. */
  readonly fibre: UnitFlow | null;
  /** For each state: a column that can be 1 only if the link is built and live; null if it is dead. */
  readonly live: readonly (number | null)[];
  private readonly name: string;

  constructor(
    private readonly builder: ModelBuilder,
    private readonly outline: Outline,
    readonly option: LinkOption,
  ) {
    this.name = `e${option.edge}_${option.isKept ? 'kept' : `t${option.technology}`}`;
    this.chosen = builder.binary(`w_${this.name}`, outline.costOf(option));
    this.fibre = option.route ? null : this.addFibre();
    this.live = outline.states.map((_, state) => this.addLive(state));
    const { reachKm } = outline.problem.technologies[option.technology];
    if (this.fibre && reachKm < Infinity) {
      builder.atMost(`reach_${this.name}`, [...this.km, [this.chosen, -reachKm]], 0);
    }
  }

  /** Its length if it is built, and otherwise 0. */
  get km(): Term[] {
    const { fibre, option, outline } = this;
    if (!fibre) return [[this.chosen, outline.map.kmOf(option.route ?? [])]];
    return outline.map.trunks.flatMap(({ km }, trunk) => fibre.on(trunk, km));
  }

  linkIn(values: Float64Array): RoutedLink {
    return { ...this.option, route: this.option.route ?? this.fibre!.pathIn(values) };
  }

  /** The columns that are 1. */
  columnsIn(values: Float64Array): number[] {
    return [this.chosen, ...(this.fibre?.columnsIn(values) ?? [])];
  }

  private addFibre(): UnitFlow {
    const { map, problem } = this.outline;
    const { edge, technology } = this.option;
    return new UnitFlow(this.builder, {
      graph: map.graph,
      ends: map.endsOf(problem.edges[edge]),
      name: `y_${this.name}`,
      switchedBy: this.chosen,
      nameOf: (trunk) => `r${trunk}`,
      costOf: (trunk) => map.trunks[trunk].km * problem.technologies[technology].costPerKm,
    });
  }

  private addLive(state: number): number | null {
    const { builder, chosen, fibre, option, outline } = this;
    const { deadNodes, deadTrunks, scenarios } = outline.states[state];
    const { a, b } = outline.problem.edges[option.edge];
    if (deadNodes.includes(a) || deadNodes.includes(b)) return null;
    if (option.route?.some((trunk) => deadTrunks.includes(trunk))) return null;
    if (!fibre || deadTrunks.length === 0) return chosen;
    const name = `${this.name}_s${scenarios[0]}`;
    const live = builder.binary(`live_${name}`);
    for (const trunk of deadTrunks) {
      builder.atMost(`dies_${name}_r${trunk}`, [[live, 1], ...fibre.on(trunk), [chosen, -1]], 0);
    }
    return live;
  }
}
