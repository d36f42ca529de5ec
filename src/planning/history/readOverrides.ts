import { Prisma } from '../../db/generated/client.js';
import { selectRows } from '../../db/selectRows.js';
import { revisionRow } from '../../model/audit/chain.js';
import { isChanged, STORED_KINDS, type InputChange } from '../../model/inputs/diff.js';
import { compareKeys } from '../../model/inputs/keys.js';
import { packChanges, type ChangeList } from '../inputs/changeList.js';
import type { Planner } from '../planner.js';
import type { RevisionRecord } from '../records.js';
import type { Scope } from './recordedInputs.js';

type Override = RevisionRecord & Pick<InputChange, 'kind'> & { readonly replaced: string | null };

/** What a snapshot's overrides changed. It reads only those, so a list of designs can show them. */
export async function readOverrides(
  { db }: Planner,
  { networkId, sequence, overrideSequence }: Scope,
): Promise<ChangeList> {
  const query = Prisma.sql`
    SELECT *, (
      SELECT content FROM "Revision"
      WHERE ("networkId", kind, key) = (override."networkId", override.kind, override.key)
        AND live AND sequence <= ${sequence}
      ORDER BY sequence DESC LIMIT 1
    ) AS replaced
    FROM "Revision" override
    WHERE "networkId" = ${networkId}::uuid AND sequence = ${overrideSequence}`;
  const changes = await selectRows(db.prisma, query, (override: Override): InputChange => ({
    kind: override.kind,
    key: override.key,
    before: revisionRow({ ...override, content: override.replaced }),
    after: revisionRow(override),
  }));
  const rankOf = ({ kind }: InputChange): number => STORED_KINDS.indexOf(kind);
  return packChanges(
    changes.filter(isChanged).sort((a, b) => rankOf(a) - rankOf(b) || compareKeys(a.key, b.key)),
  );
}
