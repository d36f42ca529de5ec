/** What the event of a write says beyond its revisions. The chain and backups therefore hold it. */
import type { Reader } from '../../db/database.js';
import type { Leftover, WriteNotes } from '../../model/audit/eventDetails.js';
import { Renaming } from '../../model/inputs/rename.js';
import { detailsOf } from '../history/ledger.js';
import type { EventRecord } from '../records.js';

/** @param sequence the moment; by default, now. */
export async function readLeftovers(
  reader: Reader,
  networkId: string,
  sequence?: number,
): Promise<readonly Leftover[]> {
  const event = await reader.event.findFirst({
    where: { networkId, type: 'INPUTS_CHANGED', sequence: { lte: sequence } },
    orderBy: { sequence: 'desc' },
    select: { details: true },
  });
  return (event && detailsOf<WriteNotes>(event).leftovers) ?? [];
}

export function renamingOf(event: Pick<EventRecord, 'details'>): Renaming {
  return new Renaming(detailsOf<WriteNotes>(event).renames ?? []);
}

interface PastRenaming {
  readonly sequence: number;
  readonly renaming: Renaming;
}

/** Those of the events after `after` and up to `upTo`, oldest first. */
export async function readRenamings(
  reader: Reader,
  networkId: string,
  after: number,
  upTo: number,
): Promise<PastRenaming[]> {
  const events = await reader.event.findMany({
    where: {
      networkId,
      type: 'INPUTS_CHANGED',
      sequence: { gt: after, lte: upTo },
      // Details are canonical JSON, where a user's text has its quotes escaped.
      details: { contains: '"renames":[' },
    },
    orderBy: { sequence: 'asc' },
    select: { sequence: true, details: true },
  });
  return events.map((event) => ({
    sequence: event.sequence,
    renaming: renamingOf(event),
  }));
}
