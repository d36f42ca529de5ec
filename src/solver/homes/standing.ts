/** The best designs so far, whatever their homes. */
import type { Finding } from '../../model/finding.js';
import type { MoveStatistics, SolveOptions } from '../../model/solving.js';
import { keyOf, type Homing } from '../compile/access/homeChoices.js';
import type { Compiled } from '../compile/compiled.js';
import { MoveCounter } from '../core/counters.js';
import type { Plan, PlannedLink } from '../core/plan.js';
import type { Design } from '../methods/auto/annealing/incumbent.js';
import { ElitePool } from '../run/elitePool.js';
import { gapConclusion } from '../run/method.js';
import type { RunProgress } from '../run/runProgress.js';

export interface Found {
  readonly cost: number;
  /** The part of it that is neither an access link nor a home's router. */
  readonly backboneCost: number;
  readonly links: readonly PlannedLink[];
  readonly homing: Homing;
  readonly compiled: Compiled;
  /** A short search leaves a design, which a full one can go on from. */
  readonly solution: Design | Plan;
}

export class Standing {
  readonly elite: ElitePool<Found>;
  readonly moves = new MoveCounter();
  /** Why the first homes that failed gave no design. */
  faults: readonly Finding[] = [];

  /** @param lowerBound For every choice of homes. */
  constructor(
    private readonly options: SolveOptions,
    private readonly progress: RunProgress,
    public lowerBound: number,
  ) {
    this.elite = new ElitePool(options.designCount);
    progress.noteBound(lowerBound);
  }

  get best(): Found | null {
    return this.elite.best;
  }

  /** Why homes with this lower bound need no more search, if they need none. */
  conclusion(lowerBound = this.lowerBound): 'FINISHED' | 'GAP' | null {
    const { best } = this;
    if (!best) return lowerBound === Infinity ? 'FINISHED' : null;
    return gapConclusion(best.cost, lowerBound, this.options);
  }

  raiseBound(lowerBound: number): void {
    this.lowerBound = Math.max(this.lowerBound, lowerBound);
    this.progress.noteBound(this.lowerBound);
  }

  noteFaults(faults: readonly Finding[]): void {
    if (this.faults.length === 0) this.faults = faults;
  }

  /**
   * Takes one search's designs and counts. What other homes save is credited to the move `name`,
   * and what the same homes save to the search's own moves.
   */
  merge(
    name: string,
    designs: readonly Found[],
    { moves, firstCost }: { moves: readonly MoveStatistics[]; firstCost: number | null },
  ): void {
    const before = this.best;
    for (const design of designs) this.elite.offer(design);
    const { best, progress } = this;
    const saved = best ? (before?.cost ?? firstCost!) - best.cost : 0;
    const hasMoved = before !== null && keyOf(before.homing) !== keyOf(best!.homing);
    const isOwn = !hasMoved && moves.some(({ gain }) => gain > 0);
    this.moves.absorb(moves, isOwn ? saved : 0);
    const counts = this.moves.of(name);
    counts.tried++;
    if (best !== before) counts.accepted++;
    if (!isOwn) counts.gain += saved;
    if (best) {
      progress.noteCost(before?.cost ?? firstCost!);
      progress.noteCost(best.cost);
      progress.enter('IMPROVING');
    }
    progress.tick();
  }
}
