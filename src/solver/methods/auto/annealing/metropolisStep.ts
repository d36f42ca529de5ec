import { Draft } from '../moves/proposal.js';
import type { Move } from '../moves/move.js';
import { MOVES } from '../moves/moves.js';
import type { Change } from '../topology/topology.js';
import type { MoveCounts } from '../../../core/counters.js';
import type { Workspace } from '../startSearch.js';

/** Draws random moves, and passes those that Metropolis's rule accepts on cost plus charges. */
export class Walker {
  /** Those of the move drawn last. */
  counts: MoveCounts;
  private readonly wheel: readonly { move: Move; counts: MoveCounts }[];
  private readonly draft: Draft;

  constructor(private readonly space: Workspace) {
    this.draft = new Draft(space);
    this.wheel = MOVES.flatMap((move) =>
      Array.from({ length: move.frequency }, () => ({ move, counts: space.tally.of(move.name) })),
    );
    this.counts = this.wheel[0].counts;
  }

  /**
   * One try. The change is not yet applied, and is valid until the next try.
   * @param temperature In typical link costs.
   * @param mayFallShort Whether a requirement may go unmet, at a charge.
   */
  propose(temperature: number, mayFallShort: boolean): Change | null {
    const { draft, wheel } = this;
    const { layout, pool, hunches, random, meter, linkCost } = this.space;
    const { move, counts } = wheel[random.below(wheel.length)];
    this.counts = counts;
    meter.spend(0.4);
    draft.clear();
    if (!move.propose(draft) || draft.removed.length + draft.added.length === 0) return null;
    counts.tried++;
    // Drawing the allowance first lets the pricing stop as soon as it is used up.
    const allowance = -temperature * Math.log(1 - random.next()) - layout.price(draft) / linkCost;
    if (allowance + hunches.charges < 0 && pool.shortCount === 0) return null;
    const most = mayFallShort ? allowance : Math.min(allowance, 0);
    const rise = pool.price(draft, most + hunches.charges);
    return rise < Infinity && hunches.price(draft, most - rise) < Infinity ? draft : null;
  }
}
