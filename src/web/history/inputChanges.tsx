import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { nodeOf } from '../client/remote.js';
import type { ChangeFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { historyPath, inputName } from '../inputs/inputTables.js';
import { useNetwork } from '../networks/openNetwork.js';
import { Badge } from '../ui/badge.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import type { Column } from '../ui/table.js';
import { FieldChanges } from './fieldChanges.js';

graphql(`
  fragment InputChanges on InputChangeConnection {
    totalCount
    pageInfo {
      ...NextPage
    }
    nodes {
      ...Change
    }
  }
`);

const CHANGES_SINCE = graphql(`
  query ChangesSince($id: ID!, $after: String) {
    node(id: $id) {
      __typename
      ... on Snapshot {
        changesSince(first: 10, after: $after) {
          ...InputChanges
        }
      }
    }
  }
`);

const OVERRIDES = graphql(`
  query Overrides($id: ID!, $after: String) {
    node(id: $id) {
      __typename
      ... on Snapshot {
        overrides(first: 10, after: $after) {
          ...InputChanges
        }
      }
    }
  }
`);

type Change = ChangeFragment;

export const CHANGE_COLUMNS: Column<Change>[] = [
  { heading: 'Input', cell: inputName },
  { heading: 'Change', cell: ({ type }) => <Badge of={type} /> },
  { heading: 'Fields', cell: (change) => <FieldChanges of={change} /> },
];

/** The same for stored inputs, each of which leads to who changed it. */
export function tracedColumns(networkKey: string): Column<Change>[] {
  const cell = (change: Change): ReactNode => (
    <Link href={historyPath(networkKey, change)}>{inputName(change)}</Link>
  );
  return CHANGE_COLUMNS.with(0, { heading: 'Input', cell });
}

export function ChangesSince({ snapshotId }: { snapshotId: string }): ReactNode {
  const { key } = useNetwork();
  return (
    <Card title="Changed since">
      <PagedTable
        query={CHANGES_SINCE}
        variables={{ id: snapshotId }}
        pick={({ node }) => nodeOf(node, 'Snapshot')?.changesSince}
        columns={tracedColumns(key)}
        empty={<p className="notice good">The network's inputs are as they were.</p>}
      />
    </Card>
  );
}

export function Overrides({ snapshotId }: { snapshotId: string }): ReactNode {
  return (
    <Card title="Assumed for this run alone">
      <PagedTable
        query={OVERRIDES}
        variables={{ id: snapshotId }}
        pick={({ node }) => nodeOf(node, 'Snapshot')?.overrides}
        columns={CHANGE_COLUMNS}
      />
    </Card>
  );
}
