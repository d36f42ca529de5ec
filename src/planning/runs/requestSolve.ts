import { Findings } from '../../model/finding.js';
import type { FieldPatch } from '../../model/inputs/patch.js';
import type { Network, Rules } from '../../model/inputs/types.js';
import type { SolveOptions } from '../../model/solving.js';
import { requireDesign } from '../designs/findDesigns.js';
import { Ledger, type Author } from '../history/ledger.js';
import { idempotency, once } from '../history/receipts.js';
import { takeSnapshots, whatIf, type WhatIf } from '../history/takeSnapshot.js';
import type { CurrentInputs } from '../inputs/currentInputs.js';
import { applyOverrides, type Overrides } from '../inputs/overrides.js';
import { withInputs } from '../inputs/withInputs.js';
import type { Planner } from '../planner.js';
import type { Ref } from '../records.js';
import { createRuns, expectRoomInQueue, optionsWithinLimits } from './createRun.js';

/** As a caller gives them. Rules are no part of the search's options: they go into the snapshot. */
export type RunOptions = FieldPatch<SolveOptions> & { readonly rules?: FieldPatch<Rules> | null };

export interface Variation {
  readonly options?: RunOptions | null;
  readonly overrides?: Overrides | null;
}

export interface Solve extends Variation {
  readonly networkId: string;
  readonly warmStartId?: string | null;
  readonly idempotencyKey?: string | null;
}

/** @throws InputError with paths under `overrides` and `options`. */
export function vary(network: Network, { options, overrides }: Variation): Network {
  const faults = new Findings();
  const apply = (base: Network, changes: Overrides, argument: string): Network =>
    faults.attempt(() => applyOverrides(base, changes), [argument]) ?? base;
  const overridden = overrides ? apply(network, overrides, 'overrides') : network;
  const ruled = options?.rules
    ? apply(overridden, { rules: options.rules }, 'options')
    : overridden;
  faults.refuseIfAny();
  return ruled;
}

export function searchOptions(options: RunOptions | null | undefined): FieldPatch<SolveOptions> {
  const { rules, ...search } = options ?? {};
  return search;
}

/** Only then does asking for it read the network. */
export function isVaried({ overrides, options }: Variation): boolean {
  return !!(overrides ?? options?.rules);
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
