import { pathWeight } from '../../../model/graph/graph.js';
import { lengthPrice } from '../../core/costModel.js';
import { stationsOf } from '../../core/fibre.js';
import { reaches, type EdgeOption } from '../../core/linkOptions.js';
import { DUAL_ROUNDING } from '../../lp/linearProgram.js';
import { liveShareIn, WORST_SCENARIO, type CutRow } from '../cutSets/cutRow.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';
import type { PathModel } from './pathModel.js';

/** One of an option's paths. */
export interface PricedPath {
  readonly link: PathOption;

  readonly reducedCost: number;
  /** Neither this path nor a later one of the option has a lower reduced cost. */
  readonly floor: number;
}

/**
 * Prices links against one set of duals: y_i >= 0 for cut row i, and u >= 0 for the router rows.
 * With r_l = cost_l + its routers' u - sum of y_i * share_il, any design costs at least
 *
 *     sum of y_i + sum over routers of min(0, cost - its u) + sum over edges of the least r_l
 *
 * where an edge that need not have a link counts at most 0.
 */
export class ReducedCosts {
  /** The first two sums. */
  readonly constant: number;
  private readonly paying: { readonly cut: CutRow; readonly dual: number }[];
  private readonly routerDuals: readonly number[];
  /** For each scenario: the most of its dead spans that one path can use. */
  private readonly mostHits: readonly number[];

  constructor(
    private readonly linearised: LinearisedProblem,
    model: PathModel,
    cuts: readonly { cut: CutRow; slot: number }[],
    duals: Float64Array,
  ) {
    this.paying = cuts
      .map(({ cut, slot }) => ({ cut, dual: duals[slot] }))
      .filter((it) => it.dual > 0);
    const charged = (rows: readonly number[]): number =>
      rows.reduce((total, row) => total + Math.max(0, -duals[row]), 0);
    this.routerDuals = model.routerRows.map(charged);
    this.constant = model.columns.reduce(
      (total, { cost, entries }) => total + Math.min(0, cost - charged(entries.indices)),
      this.paying.reduce((total, { dual }) => total + dual * (1 - DUAL_ROUNDING), 0),
    );
    this.mostHits = linearised.problem.scenarios.map(({ deadSpans }) => {
      const ends = deadSpans.map((span) => linearised.problem.spans[span]);
      const isHub = (station: number): boolean =>
        ends.every(({ a, b }) => a === station || b === station);
      return ends.length > 2 && (isHub(ends[0].a) || isHub(ends[0].b)) ? 2 : ends.length;
    });
  }

  /** Operations to price one option. */
  get work(): number {
    return 4 * this.paying.length + 100 * this.linearised.problem.spans.length;
  }

  /** The option's paths by rising floor. One beyond the technology's reach has no finite cost. */
  *paths(option: EdgeOption): Generator<PricedPath, void> {
    const { linearised } = this;
    const earnings = this.earningsOf(option);
    let unharmed = this.routerDuals[option.edge];
    for (const earned of earnings.values()) unharmed -= earned;
    const { problem, fibre, scenarioIndex } = linearised;
    const withLoss = (sum: number, scenario: number): number => sum + (earnings.get(scenario) ?? 0);
    const reducedCostOf = (link: PathOption): number =>
      scenarioIndex.killing(link.path).reduce(withLoss, unharmed + linearised.costOf(link));
    if (option.path) {
      const link = { ...option, path: option.path };
      yield { link, reducedCost: reducedCostOf(link), floor: reducedCostOf(link) };
      return;
    }

    const weights = this.spanWeights(option, earnings);
    for (const path of fibre.paths(stationsOf(problem, option), weights)) {
      const link = { ...option, path };
      yield {
        link,
        reducedCost: reaches(link, linearised.kmOf(link)) ? reducedCostOf(link) : Infinity,
        floor: unharmed + linearised.costOf(option) + pathWeight(path, weights),
      };
    }
  }

  /** By scenario: the duals that the option earns if its path survives. */
  private earningsOf(option: EdgeOption): Map<number, number> {
    const earnings = new Map<number, number>();
    for (const { cut, dual } of this.paying) {
      const share = liveShareIn(cut, option);
      if (share === 0) continue;
      earnings.set(cut.scenario, (earnings.get(cut.scenario) ?? 0) + dual * share);
    }
    const deadIn = this.linearised.scenarioIndex.killing([], [option.a, option.b]);
    for (const scenario of deadIn) earnings.delete(scenario);
    return earnings;
  }

  /** A scenario's earnings are spread over its dead spans, so that no path is charged too much. */
  private spanWeights(option: EdgeOption, earnings: ReadonlyMap<number, number>): number[] {
    const { spans, scenarios } = this.linearised.problem;
    const weights = spans.map(({ km }) => lengthPrice(option, km));
    for (const [scenario, earned] of earnings) {
      if (scenario === WORST_SCENARIO) continue;
      const each = earned / this.mostHits[scenario];
      for (const span of scenarios[scenario].deadSpans) weights[span] += each;
    }
    return weights;
  }
}
