import { Draft } from '../moves/draft.js';
import type { Move } from '../moves/move.js';
import { MOVES } from '../moves/moves.js';
import type { Change } from './layout.js';
import type { MoveCounts } from './tally.js';
import type { Workspace } from './workspace.js';

/** Draws random moves, and keeps those that Metropolis's rule accepts on cost plus the cuts' charges. */
export class Walker {
  /** Those of the move drawn last. */
  counts: MoveCounts;
  private readonly wheel: readonly { move: Move; counts: MoveCounts }[];
  private readonly draft: Draft;

  constructor(private readonly space: Workspace) {
    this.draft = new Draft(space.catalogue, space.layout, space.random);
    this.wheel = MOVES.flatMap((move) =>
      Array.from({ length: move.frequency }, () => ({ move, counts: space.tally.of(move.name) })),
    );
    this.counts = this.wheel[0].counts;
  }

  /**
   * One try. The change is not yet applied, and is valid until the next try.
   * @param mayFallShort Whether a cut may lack capacity, at a charge.
   */
  propose(temperature: number, mayFallShort: boolean): Change | null {
    const { draft, wheel } = this;
    const { layout, pool, random, meter } = this.space;
    const { move, counts } = wheel[random.below(wheel.length)];
    this.counts = counts;
    meter.spend(0.2);
    draft.clear();
    if (!move.propose(draft) || draft.removed.length + draft.added.length === 0) return null;
    counts.tried++;
    const allowance = -temperature * Math.log(1 - random.next()) - layout.price(draft);
    if (allowance < 0 && pool.short.length === 0) return null;
    return pool.price(draft, mayFallShort ? allowance : 0) < Infinity ? draft : null;
  }
}
