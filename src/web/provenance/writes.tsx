import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import { graphql } from '../generated/index.js';
import { eventColumns } from '../history/eventColumns.js';
import { useNetwork } from '../networks/openNetwork.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';

const WRITES = graphql(`
  query Writes($key: String!, $snapshotId: ID!, $after: String) {
    network(key: $key) {
      auditLog(first: 10, filter: { types: [NETWORK_CREATED, INPUTS_CHANGED] }, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          ...ListedEvent
          heldRevisions(by: $snapshotId)
        }
      }
    }
  }
`);

/** Every write to the inputs, and how much of each a snapshot holds. */
export function Writes({ snapshot }: { snapshot: { id: string; sequence: number } }): ReactNode {
  const { key } = useNetwork();
  return (
    <Card title="Who changed the inputs">
      <PagedTable
        query={WRITES}
        variables={{ key, snapshotId: snapshot.id }}
        pick={({ network }) => network?.auditLog}
        columns={[
          ...eventColumns(key),
          {
            heading: 'In this design',
            right: true,
            cell: ({ sequence, heldRevisions, revisions: { totalCount } }) => {
              if (sequence > snapshot.sequence) return <span className="badge warn">Later</span>;
              if (heldRevisions === totalCount) return 'Yes';
              if (heldRevisions === 0) return <span className="muted">Replaced</span>;
              return `${figure(heldRevisions)} of ${figure(totalCount)}`;
            },
          },
        ]}
      />
    </Card>
  );
}
