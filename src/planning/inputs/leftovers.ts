/** Warning of what a mirror could not delete, and settling it in a person's favour. */
import type { Reader } from '../../db/database.js';
import type { Leftover } from '../../model/audit/eventDetails.js';
import { listSome, quote, refuseIfAny, type Finding } from '../../model/finding.js';
import { groupBy } from '../../model/groupBy.js';
import type { InputChange } from '../../model/inputs/diff.js';
import { nameOf } from '../../model/inputs/kinds.js';
import type { Author } from '../history/ledger.js';
import type { Scope } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import { addressOf, withOwnership } from './matchedInputs.js';
import { PERSON, planWrite } from './planWrite.js';
import { writeInputs, type Write, type WriteResult } from './writeInputs.js';
import { readLeftovers } from './writeNotes.js';

/** One for each source. */
export function leftoverWarnings(leftovers: readonly Leftover[]): Finding[] {
  return [...groupBy(leftovers, ({ source }) => source)].map(([source, inputs]) => ({
    code: 'KEPT_BY_MIRROR',
    message: `${quote(source)} no longer has ${listSome(inputs.map(nameOf))}, which its mirror could not delete, and which designs may still use. Delete each, or keep it with keepLeftovers.`,
    inputs: inputs.map(({ kind, key }) => ({ kind, key })),
  }));
}

/** Of those that stood at the scope's moment, and that its overrides did not delete. */
export async function leftoverWarningsIn(
  reader: Reader,
  { networkId, sequence, overrideSequence }: Scope,
): Promise<Finding[]> {
  const leftovers = await readLeftovers(reader, networkId, sequence);
  if (leftovers.length === 0) return [];
  const deleted = await reader.revision.findMany({
    where: { networkId, sequence: overrideSequence, content: null },
    select: { kind: true, key: true },
  });
  const gone = new Set(deleted.map(addressOf));
  return leftoverWarnings(leftovers.filter((it) => !gone.has(addressOf(it))));
}

/** A run's warnings with those of its snapshot's leftovers, which a replay's may have already. */
export async function withLeftoverWarnings(
  reader: Reader,
  snapshotId: string,
  warnings: readonly Finding[],
): Promise<Finding[]> {
  const snapshot = await reader.snapshot.findUniqueOrThrow({ where: { id: snapshotId } });
  const others = warnings.filter(({ code }) => code !== 'KEPT_BY_MIRROR');
  return [...others, ...(await leftoverWarningsIn(reader, snapshot))];
}

/** They become a person's, which no mirror deletes. */
export function keepLeftovers(
  planner: Planner,
  author: Author,
  networkId: string,
  inputs: readonly Pick<InputChange, 'kind' | 'key'>[],
): Promise<WriteResult> {
  const plan: Write['plan'] = (live) => {
    const standing = new Set(live.leftovers.map(addressOf));
    refuseIfAny(
      inputs.flatMap((input, at) => {
        if (standing.has(addressOf(input))) return [];
        const message = `No mirror has left ${quote(input.key)} over among the inputs of its kind.`;
        return { code: 'NOT_FOUND', message, path: ['inputs', at] };
      }),
    );
    const kept = inputs.map((it) => ({
      ...it,
      owner: null,
      externalId: null,
      correctedFields: [],
    }));
    return planWrite(live, {}, PERSON, withOwnership(live, kept));
  };
  const write = { author, plan, origin: { operation: 'keepLeftovers' } };
  return writeInputs(planner, { id: networkId }, write);
}
