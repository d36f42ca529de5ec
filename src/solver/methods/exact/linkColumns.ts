import type { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { lengthPrice } from '../../core/costModel.js';
import { stationsOf } from '../../core/fibre.js';
import { hasLimitedReach, type EdgeOption } from '../../core/linkOptions.js';
import type { PlannedLink } from '../../core/plan.js';
import { kills } from '../../core/scenario.js';
import type { Term } from '../../lp/linearModel.js';
import type { ModelBuilder } from '../../lp/modelBuilder.js';
import { UnitFlow } from './unitFlow.js';

/**
 * The columns of one way to fill a potential edge. Each technology has a fibre flow of its own,
 * which makes the thesis's product of length and price linear.
 */
export class LinkColumns {
  /** The binary column that builds it. */
  readonly chosen: number;
  /** Null if the option fixes the path. */
  readonly fibre: UnitFlow | null;
  /** By scenario: a column that can be 1 only if the link is built and live; null if it is dead. */
  readonly live: readonly (number | null)[];
  private readonly name: string;

  constructor(
    private readonly builder: ModelBuilder,
    private readonly linearised: LinearisedProblem,
    readonly option: EdgeOption,
  ) {
    this.name = `e${option.edge}_${option.isKept ? 'kept' : `t${option.technology}`}`;
    this.chosen = builder.binary(`w_${this.name}`, linearised.costOf(option));
    this.fibre = option.path ? null : this.addFibre();
    this.live = linearised.problem.scenarios.map((_, scenario) => this.addLive(scenario));
    if (this.fibre && hasLimitedReach(option)) {
      builder.atMost(`reach_${this.name}`, [...this.km, [this.chosen, -option.reachKm]], 0);
    }
  }

  /** Its length if it is built, and otherwise 0. */
  get km(): Term[] {
    const { fibre, option, linearised } = this;
    if (!fibre) return [[this.chosen, linearised.kmOf(option)]];
    return linearised.problem.spans.flatMap(({ km }, span) => fibre.on(span, km));
  }

  linkIn(values: Float64Array): PlannedLink {
    return { ...this.option, members: 1, path: this.option.path ?? this.fibre!.pathIn(values) };
  }

  /** The columns that are 1. */
  columnsIn(values: Float64Array): number[] {
    return [this.chosen, ...(this.fibre?.columnsIn(values) ?? [])];
  }

  private addFibre(): UnitFlow {
    const { fibre, problem } = this.linearised;
    return new UnitFlow(this.builder, {
      graph: fibre.graph,
      ends: stationsOf(problem, this.option),
      name: `y_${this.name}`,
      switchedBy: this.chosen,
      nameOf: (span) => `r${span}`,
      costOf: (span) => lengthPrice(this.option, problem.spans[span].km),
    });
  }

  private addLive(index: number): number | null {
    const { builder, chosen, fibre, option } = this;
    const { problem, presolved } = this.linearised;
    const scenario = problem.scenarios[index];
    if (kills(scenario, { ...option, path: option.path ?? [] })) return null;
    if (!fibre || scenario.deadSpans.length === 0) return chosen;
    const name = `${this.name}_s${presolved.originalScenarios[index][0]}`;
    const live = builder.binary(`live_${name}`);
    for (const span of scenario.deadSpans) {
      builder.atMost(`dies_${name}_r${span}`, [[live, 1], ...fibre.on(span), [chosen, -1]], 0);
    }
    return live;
  }
}
