/** What the revisions say of each existing link: what was adopted, and what was last built. */
import type { Reader } from '../../db/database.js';
import { Prisma } from '../../db/generated/client.js';
import { selectRows } from '../../db/selectRows.js';
import { revisionRow, type ChainRevision } from '../../model/audit/chain.js';
import { fieldChanges, type Row } from '../../model/inputs/diff.js';
import { LINK_KINDS, type LinkKind } from '../../model/inputs/linkBuild.js';
import type { Renaming } from '../../model/inputs/rename.js';
import { readRenamings } from './writeNotes.js';

export interface LinkPast {
  readonly row: Row;
  /** Its last state that was not planned. */
  readonly built: Row | null;
  /** Whether an adoption created it. */
  readonly adopted: boolean;
  /** Whether an adoption deleted it. It may well be in the ground still. */
  readonly retired: boolean;
  /** The fields that an adoption was the last to change. */
  readonly adoptedFields: readonly string[];
}

export type LinkHistory = Readonly<Record<LinkKind, Map<string, LinkPast>>>;

type LinkRevision = ChainRevision & { readonly kind: LinkKind; readonly byAdoption: boolean };

/** Of the links that exist at `sequence` or were retired, under the keys of that moment. */
export async function readLinkHistory(
  reader: Reader,
  networkId: string,
  sequence: number,
): Promise<LinkHistory> {
  const revisions = await selectRows<LinkRevision>(
    reader,
    Prisma.sql`
      SELECT revision.*, details LIKE '%"operation":"adoptDesign"%' AS "byAdoption"
      FROM "Revision" revision JOIN "Event" USING ("networkId", sequence)
      WHERE "networkId" = ${networkId}::uuid AND kind = ANY(${[...LINK_KINDS]}::text[])
        AND live AND sequence <= ${sequence}`,
  );
  // The sort is stable, so an event's renames come before its revisions.
  const steps = [...(await readRenamings(reader, networkId, 0, sequence)), ...revisions].sort(
    (left, right) => left.sequence - right.sequence,
  );

  let history: LinkHistory = { existingLinks: new Map(), existingAccessLinks: new Map() };
  for (const step of steps) {
    if ('renaming' in step) history = renamedHistory(history, step.renaming);
    else revise(history[step.kind], step);
  }
  return history;
}

function revise(links: Map<string, LinkPast>, revision: LinkRevision): void {
  const { kind, key, byAdoption } = revision;
  const row = revisionRow(revision);
  const past = links.get(key)?.retired ? undefined : links.get(key);
  if (!row) {
    if (byAdoption && past?.built) links.set(key, { ...past, retired: true });
    else links.delete(key);
    return;
  }
  const change = { kind, key, before: past?.row ?? null, after: row };
  const changed = fieldChanges(change).map(({ field }) => field);
  const others = past?.adoptedFields.filter((field) => !changed.includes(field)) ?? [];
  links.set(key, {
    row,
    built: row.planned ? (past?.built ?? null) : row,
    adopted: past?.adopted ?? byAdoption,
    retired: false,
    adoptedFields: byAdoption ? [...others, ...changed] : others,
  });
}

export function renamedHistory(history: LinkHistory, renaming: Renaming): LinkHistory {
  const renamed = (kind: LinkKind): Map<string, LinkPast> =>
    new Map(
      [...history[kind]]
        // A link that loses its key without getting another is gone.
        .filter(([key]) => renaming.formerKey(kind, key) === null || renaming.newKey(kind, key))
        .map(([key, past]) => [
          renaming.key(kind, key),
          {
            ...past,
            row: renaming.row(kind, past.row),
            built: past.built && renaming.row(kind, past.built),
          },
        ]),
    );
  return {
    existingLinks: renamed('existingLinks'),
    existingAccessLinks: renamed('existingAccessLinks'),
  };
}
