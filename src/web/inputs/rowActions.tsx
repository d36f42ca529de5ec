import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { EditButton } from '../editing/editButton.js';
import type { InputRowFragment } from '../generated/graphql.js';
import { useNetwork } from '../networks/openNetwork.js';
import { placePath } from './inputRows.js';
import { historyPath } from './inputTables.js';

/** For a live input. With `mapPath`, it also leads to its place on that map. */
export function RowActions({
  row,
  mapPath,
}: {
  row: InputRowFragment;
  mapPath?: string;
}): ReactNode {
  const { kind, key } = row;
  const place = mapPath && placePath(mapPath, row);
  return (
    <span className="actions">
      {place && <Link href={place}>Map</Link>}
      <Link href={historyPath(useNetwork().key, row)}>History</Link>
      <EditButton edit={{ kind, key }} plain label={`Edit ${key}`}>
        Edit
      </EditButton>
    </span>
  );
}
