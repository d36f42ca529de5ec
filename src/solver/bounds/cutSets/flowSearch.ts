import { Graph } from '../../../model/graph/graph.js';
import type { Random } from '../../core/random.js';
import type { Side } from '../../cuts/cut.js';
import { OrderedTraffic } from '../../cuts/orderedTraffic.js';
import { Transshipment } from '../../cuts/transshipment.js';
import type { DemandWeights } from '../demandWeights.js';
import { timesCounted, type CutRow, type Supply } from './cutRow.js';
import type { CutSpace } from './cutSpace.js';

/**
 * Of a member's largest share: what each span or potential edge counts as giving. Of equally violated cuts,
 * one that few can cross then wins, and its row is far stronger.
 */
const TOKEN_SHARE = 0.1;
/** So that cuts which are only just met are found too. */
const OVERSTATEMENT = 1.02;

/** Looks for a violated cut like a given one by a maximum flow, which moves whole regions across. */
export class FlowSearch {
  private readonly graph: Graph;
  private readonly flow: Transshipment;
  private readonly ordered: OrderedTraffic;
  private otherWork = 0;

  constructor(
    private readonly space: CutSpace,
    private readonly supplies: readonly Supply[],
    private readonly random: Random,
  ) {
    const { vertexCount, edges: demands } = space.demands;
    this.graph = new Graph(vertexCount, [...supplies, ...space.places]);
    this.flow = new Transshipment(this.graph);
    this.ordered = new OrderedTraffic(demands, random);
  }

  /** Operations so far. */
  get work(): number {
    return this.flow.work + this.otherWork;
  }

  /** Of the cuts that part the demands' ends as the row's does, the one that gives it least. */
  leastAlike(row: CutRow): Side | null {
    const surpluses = new Float64Array(this.graph.vertexCount);
    const capacities = this.capacitiesFor(row);
    const all = capacities.reduce((sum, capacity) => sum + capacity, 1);
    const sending = this.random.below(2);
    for (const vertex of this.space.terminals)
      surpluses[vertex] = row.side[vertex] === sending ? all : -all;
    return this.flow.send(surpluses, capacities);
  }

  /** A cut near the row's that seems to give less than its traffic asks, at the row's shares. */
  near(row: CutRow, weights: DemandWeights): Side | null {
    const surpluses = this.ordered.surpluses(this.graph, weights.ofOneWay, row.side);
    this.otherWork += 2 * this.space.demands.edges.length + 4 * this.graph.edges.length;
    const asked = surpluses.reduce((sum, surplus, vertex) => sum + row.side[vertex] * surplus, 0);
    if (asked <= 0) return null;
    return this.flow.send(
      surpluses.map((surplus) => (OVERSTATEMENT * surplus) / asked),
      this.capacitiesFor(row),
    );
  }

  private capacitiesFor({ scenario, shares, safeLabels }: CutRow): Float64Array {
    const token = TOKEN_SHARE * Math.max(...shares);
    const capacities = new Float64Array(this.graph.edges.length).fill(token);
    this.supplies.forEach((supply, at) => {
      const given = supply.amount * shares[supply.technology];
      const isDead = supply.deadIn.includes(scenario);
      capacities[at] = isDead ? 0 : given * timesCounted(scenario, safeLabels, supply);
    });
    this.otherWork += 2 * capacities.length;
    return capacities;
  }
}
