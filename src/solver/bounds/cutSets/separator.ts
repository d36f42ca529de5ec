import { Random } from '../../core/random.js';
import { crosses, type Side } from '../../cuts/cut.js';
import type { DemandWeights } from '../demandWeights.js';
import type { Round, Rounds } from '../relaxation.js';
import { WORST_SCENARIO, type CutRow, type Supply } from './cutRow.js';
import type { CutInequalities, CutSpace, MeasuredRow } from './cutSpace.js';
import { FlowSearch } from './flowSearch.js';
import { KernighanLin } from './kernighanLin.js';

/** Smaller violations are within HiGHS's tolerance, or not worth a row. */
const LEAST_VIOLATION = 1e-5;
const ROWS_PER_CUT = 2;
/** A full pool forgets its slackest quarter. */
const POOL_SIZE = 3000;
/** Operations in one search by walks: for each vertex, and in all. */
const WALK_WORK = { perVertex: 6e4, most: 1.2e7 };
const WORK_PER_YIELD = 5e6;
const WALKS_PER_SCENARIO = 6;
/** With more vertices at which no demand ends, walks get lost among them, and flows go first. */
const MOST_TRANSIT_VERTICES = 100;
const FLOW_WORK_PER_VERTEX = 5e3;
const TIGHT_SLACK = 0.05;

interface PooledCut {
  readonly cut: CutInequalities;
  /** The least in the last solution. */
  slack: number;
}

/** Finds the cut rows that a solution violates, in a pool of cuts that it keeps extending. */
export class InequalitySeparator {
  /** Operations so far. */
  work = 0;
  private pool = new Map<string, PooledCut>();
  private readonly random = new Random(1);
  private nextScenario = 0;
  private reported = 0;

  constructor(private readonly space: CutSpace) {
    for (const weights of space.weights.slice(0, 2)) {
      for (let vertex = 0; vertex < space.demands.vertexCount; vertex++) {
        this.remember(space.only(vertex), weights);
      }
    }
  }

  /** At most `most` rows, worst first. */
  *violated(supplies: readonly Supply[], most: number): Rounds<CutRow[]> {
    const { demands, terminals } = this.space;
    const usesFlows = demands.vertexCount - terminals.length > MOST_TRANSIT_VERTICES;
    let found = usesFlows && supplies.length > 0 ? yield* this.searchByFlows(supplies) : [];
    if (found.length < most / 2) {
      if (this.pool.size > 0 && supplies.length > 0) yield* this.searchByWalks(supplies);
      found = [...this.pool.values()].flatMap((it) => worstOf(this.measure(it, supplies)));
    }
    if (this.pool.size > POOL_SIZE) {
      const entries = [...this.pool].sort(([, left], [, right]) => bySlack(left, right));
      this.pool = new Map(entries.slice(0, POOL_SIZE * 0.75));
    }
    yield this.report();
    return found.sort(bySlack).slice(0, most);
  }

  /** The cut's rows, tightest first. */
  private measure(entry: PooledCut, supplies: readonly Supply[]): MeasuredRow[] {
    const rows = this.space.measure(entry.cut, supplies).sort(bySlack);
    entry.slack = rows.at(0)?.slack ?? Number.MAX_VALUE;
    this.work += supplies.length + rows.length * (50 + 2 * rows.length);
    return rows;
  }

  /** From the pool's violated and tight cuts. It gives only rows that few supplies can cross. */
  private *searchByFlows(supplies: readonly Supply[]): Rounds<MeasuredRow[]> {
    const { space, random } = this;
    const tight = random
      .shuffle([...this.pool.values()])
      .flatMap((entry) => {
        const [row] = this.measure(entry, supplies);
        return entry.slack < TIGHT_SLACK ? [{ row, weights: entry.cut.weights }] : [];
      })
      .sort((left, right) => Number(isViolated(right.row)) - Number(isViolated(left.row)));
    const flows = new FlowSearch(space, supplies, random);
    const lastWork = this.work + FLOW_WORK_PER_VERTEX * space.demands.vertexCount;
    const found: MeasuredRow[] = [];
    for (const { row, weights } of tight) {
      if (this.work > lastWork) break;
      const before = flows.work;
      const rowsOfNew = (side: Side | null): MeasuredRow[] => {
        const entry = side && this.remember(side, weights);
        return entry ? this.measure(entry, supplies) : [];
      };
      const start = random.next() < 0.5 ? row : rowsOfNew(flows.near(row, weights)).at(0);
      const rows = start ? rowsOfNew(flows.leastAlike(start)) : [];
      found.push(...worstOf(start && rows.length === 0 ? [start] : rows));
      this.work += flows.work - before;
      if (this.work - this.reported > WORK_PER_YIELD) yield this.report();
    }
    return found;
  }

  /** Takes the scenarios in turn, going on from where the last search ran out of work. */
  private *searchByWalks(supplies: readonly Supply[]): Rounds {
    const { demands } = this.space;
    const count = this.space.weights.length;
    const walk = new KernighanLin(demands, supplies);
    const known = Array.from(this.pool.values(), ({ cut }) => cut.side);
    const lastWork =
      this.work + Math.min(WALK_WORK.perVertex * demands.vertexCount, WALK_WORK.most);
    for (let walks = 0; walks < WALKS_PER_SCENARIO * count && this.work < lastWork; walks++) {
      const scenario = this.nextScenario++ % count;
      const weights = this.space.weights[scenario];
      const dead = supplies.filter(({ deadIn }) => deadIn.includes(scenario));
      const before = walk.work;
      walk.enter(
        this.random.next() < 0.5 ? WORST_SCENARIO : scenario,
        weights,
        this.space.endsUnder(weights),
      );
      const first = walk.from(this.startNear(dead, known));
      const second = first && walk.from(first);
      for (const side of new Set([first, second])) if (side) this.remember(side, weights);
      this.work += walk.work - before;
      if (this.work - this.reported > WORK_PER_YIELD) yield this.report();
    }
  }

  private report(): Round {
    const work = this.work - this.reported;
    this.reported = this.work;
    return { work };
  }

  /** A failure matters to the cuts that its dead supplies cross. */
  private startNear(dead: readonly Supply[], known: readonly Side[]): Side {
    const { random } = this;
    let side = random.pick(known);
    if (dead.length === 0) return side;
    const supply = random.pick(dead);
    if (random.next() < 0.4) return this.space.only(random.pick([supply.a, supply.b]));
    for (let tries = 0; tries < 20 && !crosses(side, supply); tries++) side = random.pick(known);
    return side;
  }

  /** Null if it is known. */
  private remember(side: Side, weights: DemandWeights): PooledCut | null {
    const key = this.space.keyOf(side, weights);
    if (this.pool.has(key)) return null;
    const entry = { cut: this.space.inequalitiesOf(side, weights), slack: 0 };
    this.pool.set(key, entry);
    this.work += 1000 * weights.holds.length + 4 * this.space.demands.edges.length;
    return entry;
  }
}

function isViolated({ slack }: MeasuredRow): boolean {
  return slack < -LEAST_VIOLATION;
}

/** @param rows Of one cut, tightest first. */
function worstOf(rows: readonly MeasuredRow[]): MeasuredRow[] {
  return rows.slice(0, ROWS_PER_CUT).filter(isViolated);
}

function bySlack(left: { slack: number }, right: { slack: number }): number {
  return left.slack - right.slack;
}
