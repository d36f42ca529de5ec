/** What the use cases that write inputs have in common. */
import type { Origin } from '../../model/audit/eventDetails.js';
import { canonicalJson, sha256 } from '../../model/canonical.js';
import type { Finding } from '../../model/finding.js';
import { withContent } from '../history/appendRevisions.js';
import type { Author, Ledger } from '../history/ledger.js';
import { idempotency, once } from '../history/receipts.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import { NO_CHANGES, packChanges, type ChangeList } from './changeList.js';
import { commitWrite, type Commit } from './commitWrite.js';
import { remember, textAfter, withStates, type CurrentInputs } from './currentInputs.js';
import type { WritePlan, WriteSummary } from './planWrite.js';
import { withInputs, type Planning, type Target } from './withInputs.js';

export interface WriteResult {
  /** Null after the dry run of a new network. */
  readonly network: NetworkRecord | null;
  readonly summary: WriteSummary;
  /** Empty for a retry. */
  readonly changes: ChangeList;
  readonly warnings: readonly Finding[];
}

type WarnedPlan = WritePlan & { readonly warnings?: readonly Finding[] };

export interface Write {
  readonly author: Author;
  readonly origin: Origin;
  /** It may be called twice, and must change nothing. */
  readonly plan: Planning<WarnedPlan>;
  /** More to store with the plan: not in a dry run, and not again in a retry. */
  readonly alsoStore?: (ledger: Ledger) => Promise<unknown>;
  readonly dryRun?: boolean | null;
  readonly idempotencyKey?: string | null;
  /** What a retry with the same key must repeat. */
  readonly content?: object;
}

interface Prepared extends Omit<WriteResult, 'network'> {
  readonly current: CurrentInputs;
  /** Absent if there is nothing to store. */
  readonly commit?: Commit & Pick<WritePlan, 'network'> & { readonly text: Buffer };
}

/** A dry run neither checks nor uses up its idempotency key. */
export async function writeInputs(
  planner: Planner,
  target: Target,
  write: Write,
): Promise<WriteResult> {
  const { author, origin, dryRun, content } = write;
  const retry = idempotency(dryRun ? null : write.idempotencyKey, { origin, content });
  let changes = NO_CHANGES;
  let afterwards: (() => CurrentInputs) | undefined;

  const prepare: Planning<Prepared> = async (current, reader) =>
    prepared(current, await write.plan(current, reader), !!dryRun);
  const result = await withInputs(planner, target, prepare, async (ledger, planned) => {
    const answer = await once(ledger, retry, async () => {
      ledger.refuseIfArchived();
      const { current, commit, summary, warnings, ...rest } = await planned();
      if (commit) {
        const states = await commitWrite(ledger, author, commit, origin);
        const { network, leftovers, text } = commit;
        afterwards = () => ({
          network,
          leftovers,
          text,
          inputs: withStates(current, states),
          record: ledger.network,
        });
      }
      if (!dryRun) await write.alsoStore?.(ledger);
      changes = rest.changes;
      return { summary, warnings };
    });
    return { ...answer, changes, network: ledger.network };
  });
  if (afterwards) remember(afterwards());
  return result;
}

/** All that needs no lock. */
function prepared(current: CurrentInputs, plan: WarnedPlan, isDryRun: boolean): Prepared {
  const { network, changes, summary, warnings = [] } = plan;
  const shown = { current, summary, warnings, changes: packChanges(changes) };
  const isEmpty =
    changes.length === 0 && canonicalJson(plan.leftovers) === canonicalJson(current.leftovers);
  if (isDryRun || isEmpty) return shown;
  const text = Buffer.concat(textAfter(current, changes, network));
  const inputHash = sha256(text);
  return { ...shown, commit: { ...plan, changes: changes.map(withContent), text, inputHash } };
}
