import { randomUUID } from 'node:crypto';
import { insertRows } from '../../db/insertRows.js';
import { canonicalJson } from '../../model/canonical.js';
import { Findings, refuse } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';
import type { FieldPatch } from '../../model/inputs/patch.js';
import type { RoadmapOptions } from '../../model/roadmap.js';
import { assertPeriodKeys, resolveRoadmapOptions } from '../../model/roadmapOptions.js';
import type { SolveOptions } from '../../model/solving.js';
import type { Author } from '../history/ledger.js';
import { idempotency, once } from '../history/receipts.js';
import { takeSnapshots, whatIf, type WhatIf } from '../history/takeSnapshot.js';
import type { CurrentInputs } from '../inputs/currentInputs.js';
import { withInputs } from '../inputs/withInputs.js';
import type { Planner } from '../planner.js';
import type { Ref } from '../records.js';
import { requestedRun } from '../runs/createRun.js';
import { expectRoomInQueue, optionsWithinLimits } from '../runs/runLimits.js';
import { searchOptions, vary, type RunOptions } from '../runs/variation.js';
import { expandPeriods, type NewPeriod } from './expandPeriods.js';
import { requestRecord } from './requestRecord.js';

export interface NewRoadmap extends FieldPatch<RoadmapOptions> {
  readonly networkId: string;
  readonly name?: string | null;
  readonly periods: readonly NewPeriod[];
  readonly options?: RunOptions | null;
  readonly idempotencyKey?: string | null;
}

interface CheckedRoadmap {
  readonly objective: RoadmapOptions;
  readonly options: SolveOptions;
  /** What the rules of the options change. */
  readonly base: WhatIf | null;
  readonly periods: readonly { key: string; overrides: string; inputHash: string }[];
}

const LONGEST_NAME = 1000;

/** All its periods see the network at one sequence number. Nothing is stored unless all are valid. */
export function startRoadmap(planner: Planner, author: Author, asked: NewRoadmap): Promise<Ref> {
  const { networkId, idempotencyKey, ...request } = asked;
  const retry = idempotency(idempotencyKey, { operation: 'startRoadmap', request });
  const check = (live: CurrentInputs): CheckedRoadmap => checkRoadmap(planner, live, asked);
  return withInputs(planner, { id: networkId }, check, (ledger, planned) =>
    once(ledger, retry, async () => {
      ledger.refuseIfArchived();
      const { objective, options, base, periods } = await planned();
      await expectRoomInQueue(planner, ledger, 1);

      const id = randomUUID();
      const roadmap = { id, networkId, name: asked.name ?? null, ...objective };
      const periodRows = periods.map((period, position) => ({
        roadmapId: id,
        position,
        ...period,
      }));
      await insertRows(ledger.tx, 'Roadmap', [roadmap]);
      await insertRows(ledger.tx, 'RoadmapPeriod', periodRows);
      const [snapshot] = await takeSnapshots(ledger, author, [base]);
      const event = await ledger.append(author, {
        type: 'ROADMAP_REQUESTED',
        subjectId: id,
        details: requestRecord({ ...roadmap, snapshot, options, periods: periodRows }),
      });
      const job = requestedRun(event, { snapshotId: snapshot.id, options, roadmapId: id });
      await insertRows(ledger.tx, 'Run', [job]);
      await planner.queue.enqueue(ledger.tx, [id], 'INTERACTIVE');
      return { networkId, id };
    }),
  );
}

function checkRoadmap(planner: Planner, live: CurrentInputs, asked: NewRoadmap): CheckedRoadmap {
  const { name, strategy, discountRate, upkeepShare } = asked;
  const faults = new Findings();
  faults.attempt(() => assertName(name));
  faults.attempt(() => assertPeriodKeys(asked.periods));
  const objective = faults.attempt(() =>
    resolveRoadmapOptions({ strategy, discountRate, upkeepShare }),
  );
  const given = searchOptions(asked.options);
  const options = faults.attempt(() => optionsWithinLimits(planner, given), ['options']);
  const base = faults.attempt(() => vary(live.network!, { options: asked.options }));
  faults.refuseIfAny();
  const periods = expandPeriods(base!, asked.periods, options!.method).map(
    ({ key, network }, at) => ({
      key,
      overrides: canonicalJson(asked.periods[at].overrides ?? {}),
      inputHash: whatIf(live, network)?.inputHash ?? live.record!.inputHash,
    }),
  );
  return { objective: objective!, options: options!, base: whatIf(live, base!), periods };
}

function assertName(name: string | null | undefined): void {
  const fault = name != null && textFault(name, LONGEST_NAME);
  if (fault) refuse('INVALID_VALUE', `The roadmap's name ${fault}.`, ['name']);
}
