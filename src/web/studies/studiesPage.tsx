import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { moment } from '../format.js';
import { graphql } from '../generated/index.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { Badge } from '../ui/badge.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { StudyDialog } from './studyDialog.js';

const STUDIES = graphql(`
  query Studies($key: String!, $after: String) {
    network(key: $key) {
      studies(first: 25, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          id
          name
          status
          caseCount
          finishedCount
          requestedAt
          requestedBy
          axes {
            name
          }
        }
      }
    }
  }
`);

export function StudiesPage(): ReactNode {
  const { key } = useNetwork();
  const [starting, setStarting] = useState(false);
  const mayStart = useMayWrite('PLANNER');
  return (
    <Card
      title="Studies"
      actions={mayStart && <button onClick={() => setStarting(true)}>New study</button>}
    >
      <PagedTable
        query={STUDIES}
        variables={{ key }}
        pick={({ network }) => network?.studies}
        columns={[
          {
            heading: 'Study',
            cell: ({ id, name }) => (
              <Link href={networkPath(key, 'studies', id)}>{name ?? 'Unnamed study'}</Link>
            ),
          },
          { heading: 'Varies', cell: ({ axes }) => axes.map(({ name }) => name).join(', ') },
          { heading: 'Status', cell: ({ status }) => <Badge of={status} /> },
          {
            heading: 'Started',
            cell: (study) => `${moment(study.requestedAt)} by ${study.requestedBy}`,
          },
          {
            heading: 'Cases done',
            right: true,
            cell: (study) => `${study.finishedCount} of ${study.caseCount}`,
          },
        ]}
        empty={
          <Empty title="No studies yet">
            A study solves the network under several assumptions, and leaves its inputs as they are.
          </Empty>
        }
      />
      {starting && <StudyDialog onClose={() => setStarting(false)} />}
    </Card>
  );
}
