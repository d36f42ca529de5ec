import { nodeCost } from '../../core/costModel.js';
import { cardCount, cardsFor, needsCards } from '../../core/equipment.js';
import type { EdgeOption } from '../../core/linkOptions.js';
import { addEntry, type Entries, type Limits, type Term } from '../../lp/linearModel.js';
import type { CutColumn, CutModel } from '../cutSets/cutProgram.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';
import { transitInequality, type TransitInequality } from './transitInequality.js';

/**
 * A column x_l for each link, and z_n for each router that has a price. For each edge e,
 * the first of these is side row e:
 *
 *     sum of x_l over its links <= 1, and = 1 if it is forced
 *     sum of x_l over its links <= z_n, for each such router at its ends
 *
 * Further rows keep members within ports and wavelengths, and cards within slots, and one is the
 * transit inequality, negated. Every side row but an edge's own has only an upper limit.
 */
export class PathModel implements CutModel {
  /** Routers and their equipment. Links are added as they are priced. */
  readonly columns: CutColumn[] = [];
  readonly sideRows: Limits[];
  /** For each potential edge: the side rows which say that its link needs a router. */
  readonly routerRows: number[][];
  readonly transit: (TransitInequality & { readonly row: number }) | null;
  /** For each span: its side row, if its wavelengths are limited. */
  readonly wavelengthRows: number[][];
  /** For each node, by technology: its side row, if its ports need cards. */
  private readonly portRows: number[][][];

  constructor(private readonly linearised: LinearisedProblem) {
    const { problem } = linearised;
    const { edges, nodes, spans, technologies } = problem;
    this.sideRows = edges.map(({ forced }) => ({ lower: forced ? 1 : -Infinity, upper: 1 }));
    const routers = nodes.map((_, node) => {
      const cost = nodeCost(problem, node);
      return cost > 0 ? [this.addColumn(cost, 1)] : [];
    });
    this.routerRows = edges.map(({ a, b }) =>
      [...routers[a], ...routers[b]].map((router) => this.addRow([[router, -1]], 0)),
    );
    this.portRows = nodes.map((_, node) => this.addCards(node));
    const mostMembers = Math.max(0, ...technologies.map(({ maxMembers }) => maxMembers));
    const allMembers = edges.reduce(
      (sum, it) => sum + mostMembers + (it.existing?.members ?? 0),
      0,
    );
    this.wavelengthRows = spans.map(({ maxWavelengths }) =>
      maxWavelengths < allMembers ? [this.addLimit([], maxWavelengths, allMembers)] : [],
    );
    const transit = transitInequality(linearised);
    this.transit = transit && { ...transit, row: this.addLimit([], -1, 0) };
  }

  /** The side rows that count the ports of a member at its two ends. */
  portRowsOf({ a, b, technology }: EdgeOption): number[] {
    return [...this.portRows[a][technology], ...this.portRows[b][technology]];
  }

  /** Builds the link, with so many members. */
  columnOf(link: PathOption, members: number): CutColumn {
    const entries = this.entriesOf(link, members, 1);
    for (const row of [link.edge, ...this.routerRows[link.edge]]) addEntry(entries, row, 1);
    const cost = this.linearised.costOf(link, members);
    const facility = this.linearised.facilityOf(link, members);
    return { cost, upper: 1, isInteger: true, facility, entries };
  }

  /** Counts the link's members beyond its fewest. */
  furtherMembersOf(link: PathOption): CutColumn {
    return {
      cost: this.linearised.memberCostOf(link),
      upper: link.maxMembers - link.minMembers,
      isInteger: true,
      facility: this.linearised.facilityOf(link, 1),
      entries: this.entriesOf(link, 1, 0),
    };
  }

  private entriesOf(link: PathOption, members: number, links: 0 | 1): Entries {
    const { transit } = this;
    const wavelengths = link.path.flatMap((span) => this.wavelengthRows[span]);
    const indices = [...this.portRowsOf(link), ...wavelengths];
    const entries = { indices, values: indices.map(() => members) };
    if (!transit) return entries;
    const share = members * transit.perMember[link.technology] + links * transit.perLink[link.edge];
    addEntry(entries, transit.row, -share);
    return entries;
  }

  /**
   * Cards that are paid for, cards that are bought, and further chassis. Returns the rows of ports.
   *
   *     members + access ports <= portsPerCard * cards, for each technology
   *     all cards <= slots * chassis
   */
  private addCards(node: number): number[][] {
    const { problem, mostPorts } = this.linearised;
    const { technologies } = problem;
    const { slots, chassisCost, existingPorts, accessPorts } = problem.nodes[node];
    const allCards: Term[] = [];
    const rows = technologies.map((technology, at) => {
      if (!needsCards(technology)) return [];
      const paidFor = cardsFor(technology, existingPorts[at]);
      const cards = [
        this.addColumn(technology.cardCost, cardsFor(technology, mostPorts[node][at])),
        ...(paidFor > 0 ? [this.addColumn(0, paidFor)] : []),
      ];
      allCards.push(...cards.map((column): Term => [column, 1]));
      const ports = cards.map((column): Term => [column, -technology.portsPerCard]);
      return [this.addRow(ports, -(accessPorts[at] ?? 0))];
    });
    const most = cardCount(technologies, mostPorts[node]);
    if (most <= slots) return rows;
    if (chassisCost === null) this.addLimit(allCards, slots, most);
    else {
      const paidFor = Math.max(1, Math.ceil(cardCount(technologies, existingPorts) / slots));
      const bought = this.addColumn(chassisCost, Math.ceil(most / slots));
      this.addRow([...allCards, [bought, -slots]], paidFor * slots);
    }
    return rows;
  }

  /** A row that may be broken at a prohibitive price, so that there are duals whatever links are in. */
  private addLimit(terms: readonly Term[], limit: number, most: number): number {
    const overflow = this.addColumn(this.linearised.prohibitiveCost, most - limit);
    return this.addRow([...terms, [overflow, -1]], limit);
  }

  private addColumn(cost: number, upper: number): number {
    const entries = { indices: [], values: [] };
    return this.columns.push({ cost, upper, isInteger: true, facility: null, entries }) - 1;
  }

  private addRow(terms: readonly Term[], upper: number): number {
    const row = this.sideRows.push({ lower: -Infinity, upper }) - 1;
    for (const [column, value] of terms) addEntry(this.columns[column].entries, row, value);
    return row;
  }
}
