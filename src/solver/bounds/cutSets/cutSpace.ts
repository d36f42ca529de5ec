import { Graph } from '../../../model/graph/graph.js';
import type { Load } from '../demandWeights.js';
import type { Outline, State } from '../linearisedProblem.js';
import { coveringsOf, type Covering } from './cutSetInequalities.js';
import {
  crosses,
  timesCounted,
  WORST_STATE,
  type CutRow,
  type Side,
  type Supply,
} from './cutRow.js';
import { spareCoverings } from './spareInequalities.js';

/** A cut under one load. */
export interface Cut {
  readonly side: Side;
  readonly load: Load;
  readonly coverings: readonly Covering[];
  readonly spareCoverings: readonly Covering[];
}

/** A row, and by how much a solution covers more than it asks. */
export interface Measured extends CutRow {
  readonly slack: number;
}

/** The vertices that cuts divide, junctions or nodes, and the traffic between them. */
export class CutSpace {
  readonly states: readonly State[];
  /** An edge for each demand. */
  readonly demands: Graph;
  private readonly loads = new Map<Load, { firstState: number; shelters: Int32Array }>();

  constructor(outline: Outline, vertices: 'junctions' | 'nodes') {
    const { map, problem, states } = outline;
    const [junctions, demands] =
      vertices === 'nodes'
        ? [map.junctionOfNode, problem.demands]
        : [[...Array(map.graph.vertexCount).keys()], problem.demands.map((it) => map.endsOf(it))];
    this.states = states;
    this.demands = new Graph(junctions.length, demands);
    states.forEach(({ load }, firstState) => {
      if (this.loads.has(load)) return;
      const labels = outline.sheltersUnder(load);
      const shelters = Int32Array.from(junctions, (junction) => labels[junction]);
      this.loads.set(load, { firstState, shelters });
    });
  }

  sheltersUnder(load: Load): Int32Array {
    return this.loads.get(load)!.shelters;
  }

  only(vertex: number): Side {
    const side = new Uint8Array(this.demands.vertexCount);
    side[vertex] = 1;
    return side;
  }

  /** The same for both sides of a cut. */
  keyOf(side: Side, load: Load): string {
    const packed = new Uint8Array(Math.ceil(side.length / 8));
    for (let at = 0; at < side.length; at++) packed[at >> 3] |= (side[at] ^ side[0]) << (at & 7);
    return `${this.loads.get(load)!.firstState}/${String.fromCharCode(...packed)}`;
  }

  cutOf(side: Side, load: Load): Cut {
    const crossing: number[] = [];
    this.demands.edges.forEach((ends, demand) => {
      if (crosses(side, ends) && load.carries(demand)) crossing.push(demand);
    });
    const coverings = coveringsOf(load, crossing);
    return { side, load, coverings, spareCoverings: spareCoverings(load, coverings) };
  }

  /** The cut's tightest row in the worst state, and in each state that kills a supply across it. */
  measure(cut: Cut, supplies: readonly Supply[]): Measured[] {
    const { side, load } = cut;
    if (cut.coverings.length === 0) return [];
    const { firstState, shelters } = this.loads.get(load)!;
    const across = supplies.filter((supply) => crosses(side, supply));
    const states = new Set([WORST_STATE]);
    for (const { deadIn } of across) {
      for (const state of deadIn) if (this.states[state].load === load) states.add(state);
    }
    if (states.size === 1) states.add(firstState);
    const amounts = new Float64Array(load.holds.length);
    return Array.from(states, (state) => {
      amounts.fill(0);
      for (const supply of across) {
        if (supply.deadIn.includes(state)) continue;
        amounts[supply.technology] += supply.amount * timesCounted(state, shelters, supply);
      }
      const coverings = state === WORST_STATE ? cut.spareCoverings : cut.coverings;
      const { covering, slack } = tightest(coverings, amounts);
      return { side, state, shelters, covering, slack };
    });
  }
}

function tightest(
  coverings: readonly Covering[],
  amounts: Float64Array,
): { covering: Covering; slack: number } {
  let [best, least] = [coverings[0], Infinity];
  for (const covering of coverings) {
    let covered = 0;
    for (let at = 0; at < amounts.length; at++) covered += covering[at] * amounts[at];
    if (covered >= least) continue;
    best = covering;
    least = covered;
  }
  return { covering: best, slack: least - 1 };
}
