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
 * which makes the thesis's product of length and price linear. Members beyond the fewest are a
 * second flow along the first.
 */
export class LinkColumns {
  /** The binary column that builds it, with its fewest members. */
  readonly chosen: number;
  /** The integer column of its further members; null if it can have none. */
  readonly further: number | null;
  /** Null if the option fixes the path. */
  readonly fibre: UnitFlow | null;
  /** By scenario: a column that can be 1 only if the link is built and live; null if it is dead. */
  readonly live: readonly (number | null)[];
  /** By scenario: a column that is at most its further members that live; null if none can. */
  private readonly furtherLive: readonly (number | null)[];
  private readonly name: string;

  constructor(
    private readonly builder: ModelBuilder,
    private readonly linearised: LinearisedProblem,
    readonly option: EdgeOption,
  ) {
    const existing = option.isKept ? 'kept' : 'enlarged';
    this.name = `e${option.edge}_${option.existingMembers > 0 ? existing : `t${option.technology}`}`;
    this.chosen = builder.binary(`w_${this.name}`, linearised.costOf(option, option.minMembers));
    this.fibre = option.path ? null : this.addFibre();
    this.live = linearised.problem.scenarios.map((_, scenario) => this.addLive(scenario));
    this.further = option.maxMembers > option.minMembers ? this.addFurther() : null;
    this.furtherLive = this.further === null ? [] : this.addFurtherLive(this.further);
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

  /** Its members, times `coefficient`: those that live in a scenario, or else all. */
  members(coefficient: number, scenario: number | null): Term[] {
    const built = scenario === null ? this.chosen : this.live[scenario];
    if (built === null || coefficient === 0) return [];
    const further = scenario === null ? this.further : (this.furtherLive[scenario] ?? null);
    const fewest: Term = [built, coefficient * this.option.minMembers];
    return further === null ? [fewest] : [fewest, [further, coefficient]];
  }

  linkIn(values: Float64Array): PlannedLink {
    const { option, further, fibre } = this;
    const members = option.minMembers + (further === null ? 0 : Math.round(values[further]));
    return { ...option, members, path: option.path ?? fibre!.pathIn(values) };
  }

  /** The binary columns that are 1. */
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

  private addFurther(): number {
    const { builder, option, name } = this;
    const most = option.maxMembers - option.minMembers;
    const further = builder.integer(`m_${name}`, most, this.linearised.memberCostOf(option));
    builder.atMost(
      `members_${name}`,
      [
        [further, 1],
        [this.chosen, -most],
      ],
      0,
    );
    return further;
  }

  private addFurtherLive(further: number): (number | null)[] {
    const { builder, option } = this;
    const most = option.maxMembers - option.minMembers;
    const onSpan = this.fibre?.addMultiple(`my_${this.name}`, further, most);
    return this.linearised.problem.scenarios.map(({ deadSpans }, scenario) => {
      if (this.live[scenario] === null) return null;
      if (!onSpan || deadSpans.length === 0) return further;
      const name = this.nameIn(scenario);
      const live = builder.continuous(`mlive_${name}`, most);
      for (const span of deadSpans) {
        builder.atMost(`mdies_${name}_r${span}`, [[live, 1], ...onSpan[span], [further, -1]], 0);
      }
      return live;
    });
  }

  private nameIn(scenario: number): string {
    return `${this.name}_s${this.linearised.presolved.originalScenarios[scenario][0]}`;
  }

  private addLive(index: number): number | null {
    const { builder, chosen, fibre, option } = this;
    const scenario = this.linearised.problem.scenarios[index];
    if (kills(scenario, { ...option, path: option.path ?? [] })) return null;
    if (!fibre || scenario.deadSpans.length === 0) return chosen;
    const name = this.nameIn(index);
    const live = builder.binary(`live_${name}`);
    for (const span of scenario.deadSpans) {
      builder.atMost(`dies_${name}_r${span}`, [[live, 1], ...fibre.on(span), [chosen, -1]], 0);
    }
    return live;
  }
}
