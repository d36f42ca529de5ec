import { randomUUID } from 'node:crypto';
import { Findings, quote, refuseIfAny, withPaths } from '../../model/finding.js';
import type { Finding, Path } from '../../model/finding.js';
import { keyFault, textFault } from '../../model/inputs/keys.js';
import type { FieldPatch } from '../../model/inputs/patch.js';
import type { Network } from '../../model/inputs/types.js';
import type { SolveOptions } from '../../model/solving.js';
import type { Author } from '../history/ledger.js';
import { idempotency, once } from '../history/receipts.js';
import { takeSnapshots, whatIf, type WhatIf } from '../history/takeSnapshot.js';
import type { CurrentInputs } from '../inputs/currentInputs.js';
import { withInputs } from '../inputs/withInputs.js';
import type { Planner } from '../planner.js';
import type { Ref } from '../records.js';
import { createRuns } from '../runs/createRun.js';
import { expectRoomInQueue, optionsWithinLimits } from '../runs/runLimits.js';
import { searchOptions, vary, type RunOptions, type Variation } from '../runs/variation.js';

interface Axis {
  readonly name: string;
  readonly values: readonly (Variation & { readonly label: string })[];
}

export interface NewStudy {
  readonly networkId: string;
  readonly name?: string | null;
  readonly axes: readonly Axis[];
  readonly options?: RunOptions | null;
  readonly idempotencyKey?: string | null;
}

interface Case {
  readonly labels: readonly string[];
  readonly network: Network;
  readonly given: FieldPatch<SolveOptions>;
  readonly options: SolveOptions;
}

type PlannedCase = Case & { readonly variant: WhatIf | null };

const MOST_CASES = 256;
const LONGEST_NAME = 1000;

/** All its runs see the network at one sequence number, and none is queued unless all are valid. */
export function startStudy(planner: Planner, author: Author, study: NewStudy): Promise<Ref> {
  const { networkId, idempotencyKey, ...request } = study;
  refuseIfAny(shapeFaults(study));
  const retry = idempotency(idempotencyKey, { operation: 'startStudy', request });
  const plan = (live: CurrentInputs): PlannedCase[] =>
    withWhatIfs(live, expandCases(planner, live.network!, study));
  return withInputs(planner, { id: networkId }, plan, (ledger, planned) =>
    once(ledger, retry, async () => {
      ledger.refuseIfArchived();
      const cases = await planned();
      await expectRoomInQueue(planner, ledger, cases.length);
      const { id } = await ledger.tx.study.create({
        data: {
          id: randomUUID(),
          networkId,
          sequence: ledger.network.sequence,
          name: study.name,
          axes: study.axes.map(({ name, values }) => ({
            name,
            labels: values.map((it) => it.label),
          })),
          requestedBy: author.actor,
          requestedAt: ledger.now,
        },
      });
      const snapshots = await takeSnapshots(
        ledger,
        author,
        cases.map(({ variant }) => variant),
      );
      const runs = cases.map(({ labels: studyLabels, options }, at) => {
        return { snapshot: snapshots[at], options, studyId: id, studyLabels };
      });
      await planner.queue.enqueue(ledger.tx, await createRuns(ledger, author, runs), 'STUDY');
      return { networkId, id };
    }),
  );
}

/** Cases that differ only in their options have one network, which is hashed once. */
function withWhatIfs(live: CurrentInputs, cases: readonly Case[]): PlannedCase[] {
  const networks = new Set(cases.map(({ network }) => network));
  const variants = new Map([...networks].map((network) => [network, whatIf(live, network)]));
  return cases.map((it) => ({ ...it, variant: variants.get(it.network)! }));
}

function expandCases(planner: Planner, live: Network, study: NewStudy): Case[] {
  const extend = (base: Omit<Case, 'options'>, variation: Variation, labels: string[]): Case => {
    const given = { ...base.given, ...searchOptions(variation.options) };
    return {
      labels: [...base.labels, ...labels],
      network: vary(base.network, variation),
      given,
      options: withPaths(
        (path) => ['options', ...path],
        () => optionsWithinLimits(planner, given),
      ),
    };
  };
  let cases = [extend({ labels: [], network: live, given: {} }, { options: study.options }, [])];
  study.axes.forEach(({ values }, axis) => {
    const faults = new Findings();
    // Each value is tried on every case so far, and stops at its first fault.
    const columns = values.map((value, at) =>
      faults.attempt(
        () => cases.map((base) => extend(base, value, [value.label])),
        ['axes', axis, 'values', at],
      ),
    );
    faults.refuseIfAny();
    cases = cases.flatMap((_, row) => columns.map((column) => column![row]));
  });
  return cases;
}

function shapeFaults({ name, axes }: NewStudy): Finding[] {
  const faults: Finding[] = [];
  const check = (path: Path, subject: string, fault: string | undefined | false): void => {
    if (fault) faults.push({ code: 'INVALID_VALUE', message: `${subject} ${fault}.`, path });
  };
  const nameFault = (names: readonly string[], at: number): string | undefined | false =>
    keyFault(names[at]) ?? (names.indexOf(names[at]) < at && `repeats ${quote(names[at])}`);

  const caseCount = axes.reduce((count, { values }) => count * values.length, 1);
  check(['name'], "The study's name", name != null && textFault(name, LONGEST_NAME));
  check(['axes'], 'A study', axes.length === 0 && 'needs an axis');
  const excess =
    (caseCount > MOST_CASES && `cases, not ${caseCount}`) ||
    (axes.length > MOST_CASES && `axes, not ${axes.length}`);
  check(['axes'], 'A study', excess && `may have up to ${MOST_CASES} ${excess}`);
  if (excess) return faults;
  axes.forEach(({ values }, axis) => {
    check(
      ['axes', axis, 'name'],
      "An axis's name",
      nameFault(
        axes.map((it) => it.name),
        axis,
      ),
    );
    check(['axes', axis, 'values'], 'An axis', values.length === 0 && 'needs a value');
    const labels = values.map(({ label }) => label);
    labels.forEach((_, at) =>
      check(['axes', axis, 'values', at, 'label'], 'A label', nameFault(labels, at)),
    );
  });
  return faults;
}
