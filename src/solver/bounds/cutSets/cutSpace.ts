import { Graph, type Ends } from '../../../model/graph/graph.js';
import { endsIn, nodesOfEnds, relabelled } from '../../core/demandEnds.js';
import type { DemandEnds, Problem } from '../../core/problem.js';
import { crossingDemands } from '../../cuts/crossingTraffic.js';
import { crosses, sideOf, type Side } from '../../cuts/cut.js';
import type { DemandWeights } from '../demandWeights.js';
import type { LinearisedProblem } from '../linearisedProblem.js';
import { timesCounted, WORST_SCENARIO, type CutRow, type Supply } from './cutRow.js';
import { cutSetInequalities, strongest, type CutSetInequality } from './cutSetInequalities.js';
import { spareInequalities } from './spareInequalities.js';

/** The inequalities of one cut, in both directions, under one set of weights. */
export interface CutInequalities {
  readonly side: Side;
  readonly weights: DemandWeights;
  readonly plain: readonly CutSetInequality[];
  readonly spare: readonly CutSetInequality[];
}

/** A row, and by how much a solution gives more than it asks. */
export interface MeasuredRow extends CutRow {
  readonly slack: number;
}

/** The scenarios that have the same weights. */
interface ScenarioGroup {
  readonly first: number;
  readonly safeLabels: Int32Array;
  /** For each demand, in vertices. */
  readonly ends: readonly DemandEnds[];
}

/** What cuts divide: nodes, or stations. */
export interface Vertices {
  /** For each vertex. */
  readonly stations: readonly number[];
  /** For each node that has traffic, its vertex. */
  readonly ofNode: readonly number[];
  /** Where supplies can be. */
  readonly places: readonly Ends[];
}

function nodeVertices({ nodes, edges }: Problem): Vertices {
  return {
    stations: nodes.map(({ station }) => station),
    ofNode: [...nodes.keys()],
    places: edges,
  };
}

/** The vertices that cuts divide, and the traffic between them. */
export class CutSpace {
  /** For each scenario. */
  readonly weights: readonly DemandWeights[];
  /** An edge for each demand, with its choice of ends if it has one. */
  readonly demands: Graph;
  readonly places: readonly Ends[];
  /** The vertices at which demands end. */
  readonly terminals: readonly number[];
  private readonly groups = new Map<DemandWeights, ScenarioGroup>();

  constructor(linearised: LinearisedProblem, vertices = nodeVertices(linearised.problem)) {
    const { problem } = linearised;
    const { stations, ofNode, places } = vertices;
    const placed = (ends: DemandEnds): DemandEnds => relabelled(ends, ofNode);
    const demands = problem.demands.map(placed);
    this.weights = linearised.weights;
    this.places = places;
    this.demands = new Graph(stations.length, demands);
    this.terminals = [...new Set(demands.flatMap(nodesOfEnds))];
    this.weights.forEach((weights, first) => {
      if (this.groups.has(weights)) return;
      const labels = linearised.safeLabels(weights);
      const narrowed = weights.scenario.narrowed?.map((it) => ({
        demand: it.demand,
        ...placed(it),
      }));
      this.groups.set(weights, {
        first,
        safeLabels: Int32Array.from(stations, (at) => labels[at]),
        ends: endsIn(demands, { narrowed }),
      });
    });
  }

  safeLabels(weights: DemandWeights): Int32Array {
    return this.groups.get(weights)!.safeLabels;
  }

  endsUnder(weights: DemandWeights): readonly DemandEnds[] {
    return this.groups.get(weights)!.ends;
  }

  only(vertex: number): Side {
    return sideOf(this.demands.vertexCount, (other) => other === vertex);
  }

  /** The same for both sides of a cut. */
  keyOf(side: Side, weights: DemandWeights): string {
    const packed = new Uint8Array(Math.ceil(side.length / 8));
    for (let at = 0; at < side.length; at++) packed[at >> 3] |= (side[at] ^ side[0]) << (at & 7);
    return `${this.groups.get(weights)!.first}/${String.fromCharCode(...packed)}`;
  }

  inequalitiesOf(side: Side, weights: DemandWeights): CutInequalities {
    const ends = this.endsUnder(weights);
    const inwards = crossingDemands(ends, side, { excused: weights.scenario.excused }).map(
      (demand) => 2 * demand + side[ends[demand].a],
    );
    let plain = cutSetInequalities(weights, inwards);
    if (weights.isDirected) {
      const outwards = inwards.map((oneWay) => oneWay ^ 1);
      plain = strongest([...plain, ...cutSetInequalities(weights, outwards)]);
    }
    return { side, weights, plain, spare: spareInequalities(weights, plain) };
  }

  /** The cut's tightest row in the worst scenario, and in each that kills a supply across it. */
  measure(
    { side, weights, plain, spare }: CutInequalities,
    supplies: readonly Supply[],
  ): MeasuredRow[] {
    if (plain.length === 0) return [];
    const { first, safeLabels } = this.groups.get(weights)!;
    const across = supplies.filter((supply) => crosses(side, supply));
    const scenarios = new Set([WORST_SCENARIO]);
    for (const { deadIn } of across) {
      for (const scenario of deadIn)
        if (this.weights[scenario] === weights) scenarios.add(scenario);
    }
    if (scenarios.size === 1) scenarios.add(first);
    const amounts = new Float64Array(weights.holds.length);
    return Array.from(scenarios, (scenario) => {
      amounts.fill(0);
      for (const supply of across) {
        if (supply.deadIn.includes(scenario)) continue;
        amounts[supply.technology] += supply.amount * timesCounted(scenario, safeLabels, supply);
      }
      const { shares, slack } = tightest(scenario === WORST_SCENARIO ? spare : plain, amounts);
      return { side, scenario, safeLabels, shares, slack };
    });
  }
}

function tightest(
  inequalities: readonly CutSetInequality[],
  amounts: Float64Array,
): Pick<MeasuredRow, 'shares' | 'slack'> {
  let [best, least] = [inequalities[0], Infinity];
  for (const shares of inequalities) {
    let sum = 0;
    for (let at = 0; at < amounts.length; at++) sum += shares[at] * amounts[at];
    if (sum >= least) continue;
    best = shares;
    least = sum;
  }
  return { shares: best, slack: least - 1 };
}
