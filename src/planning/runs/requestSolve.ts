import { Findings } from '../../model/finding.js';
import type { SolveOptions } from '../../model/solving.js';
import { requireDesign } from '../designs/findDesigns.js';
import { Ledger, type Author } from '../history/ledger.js';
import { idempotency, once } from '../history/receipts.js';
import { takeSnapshots, whatIf, type WhatIf } from '../history/takeSnapshot.js';
import type { CurrentInputs } from '../inputs/currentInputs.js';
import { withInputs } from '../inputs/withInputs.js';
import type { Planner } from '../planner.js';
import type { Ref } from '../records.js';
import { createRuns } from './createRun.js';
import { expectRoomInQueue, optionsWithinLimits } from './runLimits.js';
import { isVaried, searchOptions, vary, type Variation } from './variation.js';

interface Solve extends Variation {
  readonly networkId: string;
  readonly warmStartId?: string | null;
  readonly idempotencyKey?: string | null;
}

/** Takes the snapshot, and creates and queues the run, in one transaction. */
export function requestSolve(planner: Planner, author: Author, solve: Solve): Promise<Ref> {
  const { networkId, idempotencyKey, ...request } = solve;
  const retry = idempotency(idempotencyKey, { operation: 'solve', request });
  const store = (
    ledger: Ledger,
    planned: () => CheckedSolve | Promise<CheckedSolve>,
  ): Promise<Ref> =>
    once(ledger, retry, async () => {
      ledger.refuseIfArchived();
      const { options, variant } = await planned();
      const warmStart = solve.warmStartId
        ? await requireDesign(ledger.tx, { networkId, id: solve.warmStartId }, 'warmStartDesignId')
        : null;
      await expectRoomInQueue(planner, ledger, 1);
      const [snapshot] = await takeSnapshots(ledger, author, [variant]);
      const [id] = await createRuns(ledger, author, [{ snapshot, options, warmStart }]);
      await planner.queue.enqueue(ledger.tx, [id], 'INTERACTIVE');
      return { networkId, id };
    });
  const check = (live?: CurrentInputs): CheckedSolve => checkSolve(planner, solve, live);
  if (isVaried(solve)) return withInputs(planner, { id: networkId }, check, store);
  return Ledger.open(planner.db, networkId, (ledger) => store(ledger, check));
}

interface CheckedSolve {
  readonly options: SolveOptions;
  readonly variant: WhatIf | null;
}

function checkSolve(planner: Planner, solve: Solve, live?: CurrentInputs): CheckedSolve {
  const faults = new Findings();
  const given = searchOptions(solve.options);
  const options = faults.attempt(() => optionsWithinLimits(planner, given), ['options']);
  const wanted = live && faults.attempt(() => vary(live.network!, solve));
  faults.refuseIfAny();
  return { options: options!, variant: wanted ? whatIf(live, wanted) : null };
}
