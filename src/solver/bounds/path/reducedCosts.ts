import { pathWeight } from '../../../model/graph/graph.js';
import { lengthPrice, memberPrice } from '../../core/costModel.js';
import { stationsOf } from '../../core/fibre.js';
import { reaches, type EdgeOption } from '../../core/linkOptions.js';
import { valueOf } from '../../lp/linearModel.js';
import { DUAL_ROUNDING } from '../../lp/linearProgram.js';
import { liveShareIn, WORST_SCENARIO, type CutRow } from '../cutSets/cutRow.js';
import type { LinearisedProblem, SizedOption } from '../linearisedProblem.js';
import { cheapestPath, type PathPrices } from './cheapestPath.js';
import type { PathModel } from './pathModel.js';

/** One of an option's paths, with the number of members at which its reduced cost is least. */
export interface PricedPath {
  readonly link: SizedOption;
  readonly reducedCost: number;
  /** Neither this path nor a later one of the option has a lower reduced cost. */
  readonly floor: number;
}

/** The parts of an option's reduced cost that no path changes. */
interface Terms {
  readonly option: EdgeOption;
  /** By scenario: the duals that each member earns if its path survives. */
  readonly earnings: ReadonlyMap<number, number>;
  /** For each member: the charge for its ports, less all its earnings. */
  readonly unharmed: number;
  /** For the link: the charge for its routers, less its existing members' price and its earnings. */
  readonly once: number;
}

/**
 * Prices links against one set of duals: y_i >= 0 for cut row i, and u >= 0 for the rows of routers
 * and equipment. With r_l = cost_l + the u that it takes - sum of y_i * share_il, any design costs
 * at least
 *
 *     sum of y_i - sum of u * limit
 *       + sum over routers and equipment of min(0, cost - the u that it gives) * upper
 *       + sum over edges of the least r_l
 *
 * where an edge that need not have a link counts at most 0. r_l is linear in the link's members, so
 * it is least with the fewest or with the most.
 */
export class ReducedCosts {
  /** All but the last sum. */
  readonly constant: number;
  private readonly paying: { readonly cut: CutRow; readonly dual: number }[];
  /** u, for each side row. 0 for an edge's own. */
  private readonly charges: Float64Array;
  /** For each span: what a member pays for its wavelength. */
  private readonly wavelengthCharges: readonly number[];
  /** For each scenario: the most of its dead spans that one path can use. */
  private readonly mostHits: readonly number[];

  constructor(
    private readonly linearised: LinearisedProblem,
    private readonly model: PathModel,
    cuts: readonly { cut: CutRow; slot: number }[],
    duals: Float64Array,
  ) {
    this.paying = cuts
      .map(({ cut, slot }) => ({ cut, dual: duals[slot] }))
      .filter((it) => it.dual > 0);
    const charges = (this.charges = Float64Array.from(model.sideRows, (_, row) =>
      row < linearised.problem.edges.length ? 0 : Math.max(0, -duals[row]),
    ));
    this.wavelengthCharges = model.wavelengthRows.map((rows) => this.chargeOf(rows));
    const limits = model.sideRows.reduce((total, { upper }, row) => {
      return total + charges[row] * (upper + DUAL_ROUNDING * Math.abs(upper));
    }, 0);
    this.constant = model.columns.reduce(
      (total, { cost, upper, entries }) =>
        total + Math.min(0, cost + valueOf(entries, charges)) * upper,
      this.paying.reduce((total, { dual }) => total + dual * (1 - DUAL_ROUNDING), 0) - limits,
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
    const { problem, fibre } = this.linearised;
    const terms = this.termsOf(option);
    if (option.path) {
      yield this.priced(terms, option.path);
      return;
    }
    const { spread } = this.pathPrices(terms);
    for (const path of fibre.paths(stationsOf(problem, option), spread)) {
      const each = terms.unharmed + this.linearised.memberCostOf(option) + pathWeight(path, spread);
      yield { ...this.priced(terms, path), floor: leastCost(terms, each) };
    }
  }

  /**
   * For an option whose path is free: its link of least reduced cost, if that is less than `below`.
   * Unless the search is complete, there may be a better one.
   */
  cheapest(
    option: EdgeOption,
    below: number,
  ): { priced: PricedPath | null; isComplete: boolean; work: number } {
    const { linearised } = this;
    const terms = this.termsOf(option);
    const room = below - terms.once;
    const { path, isComplete, steps } = cheapestPath(linearised, {
      ends: stationsOf(linearised.problem, option),
      prices: this.pathPrices(terms),
      reachKm: option.reachKm,
      below: room / bestMembers(option, room) - terms.unharmed - linearised.memberCostOf(option),
    });
    return {
      priced: path && this.priced(terms, path),
      isComplete,
      work: 3 * this.work + 20 * steps,
    };
  }

  private termsOf(option: EdgeOption): Terms {
    const { linearised, model } = this;
    const earnings = this.earningsOf(option);
    const paidFor = option.existingMembers * linearised.memberCostOf(option);
    let unharmed = this.chargeOf(model.portRowsOf(option));
    for (const earned of earnings.values()) unharmed -= earned;
    let once = this.chargeOf(model.routerRows[option.edge]) - paidFor;
    if (model.transit) {
      const { row, perMember, perLink } = model.transit;
      unharmed -= this.charges[row] * perMember[option.technology];
      once -= this.charges[row] * perLink[option.edge];
    }
    return { option, earnings, unharmed, once };
  }

  private priced(terms: Terms, path: readonly number[]): PricedPath {
    const { option, earnings, unharmed } = terms;
    const km = this.linearised.kmOf({ path });
    const paid = memberPrice(option, km) + pathWeight(path, this.wavelengthCharges);
    const each = this.linearised.scenarioIndex
      .killing(path)
      .reduce((sum, scenario) => sum + (earnings.get(scenario) ?? 0), unharmed + paid);
    const reducedCost = reaches(option, km) ? leastCost(terms, each) : Infinity;
    return {
      link: { ...option, path, members: bestMembers(option, each) },
      reducedCost,
      floor: reducedCost,
    };
  }

  private chargeOf(rows: readonly number[]): number {
    return rows.reduce((total, row) => total + this.charges[row], 0);
  }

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
  private pathPrices({ option, earnings }: Terms): PathPrices {
    const { spans, scenarios } = this.linearised.problem;
    const own = spans.map(({ km }, span) => lengthPrice(option, km) + this.wavelengthCharges[span]);
    const spread = [...own];
    for (const [scenario, earned] of earnings) {
      if (scenario === WORST_SCENARIO) continue;
      const each = earned / this.mostHits[scenario];
      for (const span of scenarios[scenario].deadSpans) spread[span] += each;
    }
    return { own, losses: earnings, spread };
  }
}

/** @param each What one member adds to the reduced cost. */
function bestMembers({ minMembers, maxMembers }: EdgeOption, each: number): number {
  return each < 0 ? maxMembers : minMembers;
}

function leastCost({ option, once }: Terms, each: number): number {
  return once + bestMembers(option, each) * each;
}
