import { Graph } from '../../../model/graph/graph.js';
import { Random } from '../../random.js';
import type { Load } from '../outline/load.js';
import type { Outline, State } from '../outline/outline.js';
import { coveringsOf, withSpare, type Covering } from './coverings.js';
import { crosses, WORST_STATE, type CutRow, type Side, type Supply } from './cutRow.js';
import { CutWalk } from './cutWalk.js';

/** A cut under one load. */
interface Cut {
  readonly side: Side;
  readonly load: Load;
  readonly coverings: readonly Covering[];
  /** At the last solution looked at. */
  slack: number;
}

interface Measured {
  readonly row: CutRow;
  readonly slack: number;
}

/** Smaller violations are within HiGHS's tolerance, or not worth a row. */
const LEAST_VIOLATION = 1e-5;
const ROWS_PER_CUT = 2;
const POOL_SIZE = 4000;
/** Operations in one search for new cuts. */
const SEARCH_WORK = 8e6;
const MOST_WALKS_PER_STATE = 6;

/** Finds the cut rows that a solution violates, in a pool of cuts that it keeps extending. */
export class Separator {
  /** Operations so far. */
  work = 0;
  private pool = new Map<string, Cut>();
  private readonly demands: Graph;
  private readonly states: readonly State[];
  private readonly shelters = new Map<Load, Int32Array>();

  private readonly firstStates = new Map<Load, number>();
  private readonly random = new Random(1);
  private nextState = 0;

  constructor(outline: Outline, vertices: 'junctions' | 'nodes') {
    const { map, problem, states } = outline;
    const junctions =
      vertices === 'nodes' ? map.junctionOfNode : [...Array(map.graph.vertexCount).keys()];
    const vertexCount = junctions.length;
    this.states = states;
    this.demands = new Graph(
      vertexCount,
      vertices === 'nodes' ? problem.demands : problem.demands.map((ends) => map.endsOf(ends)),
    );
    states.forEach(({ load }, state) => {
      if (this.firstStates.has(load)) return;
      const labels = outline.sheltersUnder(load);
      this.firstStates.set(load, state);
      this.shelters.set(
        load,
        Int32Array.from(junctions, (junction) => labels[junction]),
      );
    });
    for (const { load } of states.slice(0, 2)) {
      for (let vertex = 0; vertex < vertexCount; vertex++) this.remember(this.only(vertex), load);
    }
  }

  /** At most `most` rows, worst first. */
  violated(supplies: readonly Supply[], most: number): CutRow[] {
    this.search(supplies);
    const bySlack = (left: { slack: number }, right: { slack: number }): number =>
      left.slack - right.slack;
    const found = [...this.pool.values()].flatMap((cut) =>
      this.measure(cut, supplies).sort(bySlack).slice(0, ROWS_PER_CUT),
    );
    if (this.pool.size > POOL_SIZE) {
      const entries = [...this.pool].sort(([, left], [, right]) => bySlack(left, right));
      this.pool = new Map(entries.slice(0, POOL_SIZE * 0.75));
    }
    return found
      .sort(bySlack)
      .slice(0, most)
      .map(({ row }) => row);
  }

  private search(supplies: readonly Supply[]): void {
    const { states, random } = this;
    if (this.pool.size === 0) return;
    const walk = new CutWalk(this.demands, supplies);
    const known = [...this.pool.values()];
    const walks = Math.min(SEARCH_WORK / walk.work / 2, MOST_WALKS_PER_STATE * states.length);
    const perState = Math.ceil(walks / states.length);
    for (let done = 0; done < walks; done += perState) {
      const state = this.nextState++ % states.length;
      const { load } = states[state];
      const dead = supplies.filter(({ deadIn }) => deadIn.includes(state));
      for (let attempt = 0; attempt < perState; attempt++) {
        walk.enter(random.next() < 0.5 ? WORST_STATE : state, load);
        const first = walk.from(this.startNear(dead, known, random.next()));
        const second = first && walk.from(first);
        if (first) this.remember(first, load);
        if (second && second !== first) this.remember(second, load);
        this.work += 2 * walk.work;
      }
    }
  }

  /** A failure matters to the cuts that its dead carriers cross. */
  private startNear(dead: readonly Supply[], known: readonly Cut[], draw: number): Side {
    const { random } = this;
    if (dead.length === 0) return random.pick(known).side;
    const carrier = random.pick(dead);
    if (draw < 0.4) return this.only(draw < 0.2 ? carrier.a : carrier.b);
    let { side } = random.pick(known);
    for (let tries = 0; tries < 20 && !crosses(side, carrier); tries++) {
      side = random.pick(known).side;
    }
    return side;
  }

  private only(vertex: number): Side {
    const side = new Uint8Array(this.demands.vertexCount);
    side[vertex] = 1;
    return side;
  }

  private remember(side: Side, load: Load): void {
    let name = `${this.firstStates.get(load)}/`;
    for (let from = 0; from < side.length; from += 15) {
      let bits = 0;
      for (let at = Math.min(from + 15, side.length) - 1; at >= from; at--) {
        bits = 2 * bits + (side[at] ^ side[0]);
      }
      name += String.fromCharCode(bits);
    }
    if (this.pool.has(name)) return;
    const crossing: number[] = [];
    this.demands.edges.forEach((ends, demand) => {
      if (crosses(side, ends) && load.carries(demand)) crossing.push(demand);
    });
    const coverings = coveringsOf(load, crossing);
    this.pool.set(name, { side, load, coverings, slack: 0 });
    this.work += 2000 + 4 * this.demands.edges.length;
  }

  /** For each state that bears on the cut, its tightest row, if that is violated. */
  private measure(cut: Cut, supplies: readonly Supply[]): Measured[] {
    const { side, load, coverings } = cut;
    const across = supplies.filter((supply) => crosses(side, supply));
    const states = new Set<number>();
    for (const { deadIn } of across) {
      for (const state of deadIn) if (this.states[state].load === load) states.add(state);
    }
    if (states.size === 0) states.add(this.firstStates.get(load)!);
    states.add(WORST_STATE);
    const shelters = this.shelters.get(load)!;
    const measured: Measured[] = [];
    const live = new Float64Array(load.holds.length);
    const exposed = new Float64Array(load.holds.length);
    cut.slack = Infinity;
    for (const state of states) {
      live.fill(0);
      for (const supply of across) {
        if (state === WORST_STATE && crosses(shelters, supply))
          exposed[supply.technology] += supply.amount;
        else if (!supply.deadIn.includes(state)) live[supply.technology] += supply.amount;
      }
      let [tightest, slack] = [0, Infinity];
      for (let at = 0; at < coverings.length; at++) {
        let covered = -1;
        for (let kind = 0; kind < live.length; kind++)
          covered +=
            coverings[at][kind] * live[kind] + withSpare(coverings[at][kind]) * exposed[kind];
        if (covered < slack) [tightest, slack] = [at, covered];
      }
      cut.slack = Math.min(cut.slack, slack);
      if (slack >= -LEAST_VIOLATION) continue;
      measured.push({ row: { side, state, covering: coverings[tightest], shelters }, slack });
    }
    this.work += supplies.length + states.size * (across.length + coverings.length * live.length);
    return measured;
  }
}
