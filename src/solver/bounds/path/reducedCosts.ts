import { pathWeight } from '../../../model/graph/graph.js';
import { simplePaths } from '../../../model/graph/simplePaths.js';
import { liveShareIn, WORST_STATE, type CutRow } from '../cutSets/cutRow.js';
import type { LinkOption, Outline, RoutedLink } from '../linearisedProblem.js';
import type { PathModel } from './pathModel.js';

/** One of an option's routes. */
export interface Offer {
  readonly link: RoutedLink;
  /** Its cost, plus its routers' duals, less the duals that it earns from cuts. */
  readonly price: number;
  /** Neither this offer nor a later one of the option has a lower price. */
  readonly floor: number;
}

/** Prices links against one set of duals. */
export class LinkPrices {
  /** With each potential edge's lowest price, this adds up to a lower bound, whatever the duals. */
  readonly constant: number;
  private readonly paying: { readonly cut: CutRow; readonly dual: number }[];
  private readonly routerDuals: readonly number[];
  /** For each state: the most of its dead trunks that one route can use. */
  private readonly mostHits: readonly number[];

  constructor(
    private readonly outline: Outline,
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
      this.paying.reduce((total, { dual }) => total + dual, 0),
    );
    this.mostHits = outline.states.map(({ deadTrunks }) => {
      const ends = deadTrunks.map((trunk) => outline.map.trunks[trunk]);
      const isHub = (junction: number): boolean =>
        ends.every(({ a, b }) => a === junction || b === junction);
      return ends.length > 2 && (isHub(ends[0].a) || isHub(ends[0].b)) ? 2 : ends.length;
    });
  }

  /** Operations to price one option. */
  get work(): number {
    return 4 * this.paying.length + 100 * this.outline.map.trunks.length;
  }

  /** The option's routes by rising floor. One beyond the technology's reach has no finite price. */
  *offers(option: LinkOption): Generator<Offer, void> {
    const { outline } = this;
    const earnings = this.earningsOf(option);
    let unharmed = this.routerDuals[option.edge];
    for (const earned of earnings.values()) unharmed -= earned;
    const priceOf = (link: RoutedLink): number =>
      outline
        .statesKilling(link.route)
        .reduce((sum, state) => sum + (earnings.get(state) ?? 0), unharmed + outline.costOf(link));
    if (option.route) {
      const link = { ...option, route: option.route };
      yield { link, price: priceOf(link), floor: priceOf(link) };
      return;
    }
    const { a, b } = outline.map.endsOf(outline.problem.edges[option.edge]);
    const weights = this.trunkWeights(option.technology, earnings);
    for (const route of simplePaths(outline.map.graph, a, b, weights)) {
      const link = { ...option, route };
      yield {
        link,
        price: outline.reaches(link.technology, route) ? priceOf(link) : Infinity,
        floor: unharmed + outline.costOf(option) + pathWeight(route, weights),
      };
    }
  }

  /** By state: the duals that the option earns if its route survives. */
  private earningsOf({ edge, technology }: LinkOption): Map<number, number> {
    const ends = this.outline.problem.edges[edge];
    const earnings = new Map<number, number>();
    for (const { cut, dual } of this.paying) {
      const share = liveShareIn(cut, ends, technology);
      if (share === 0) continue;
      earnings.set(cut.state, (earnings.get(cut.state) ?? 0) + dual * share);
    }
    for (const state of this.outline.statesKilling([], [ends.a, ends.b])) earnings.delete(state);
    return earnings;
  }

  /** A state's earnings are spread over its dead trunks, so that no route is charged too much. */
  private trunkWeights(technology: number, earnings: ReadonlyMap<number, number>): number[] {
    const { map, problem, states } = this.outline;
    const { costPerKm } = problem.technologies[technology];
    const weights = map.trunks.map(({ km }) => km * costPerKm);
    for (const [state, earned] of earnings) {
      if (state === WORST_STATE) continue;
      for (const trunk of states[state].deadTrunks) weights[trunk] += earned / this.mostHits[state];
    }
    return weights;
  }
}
