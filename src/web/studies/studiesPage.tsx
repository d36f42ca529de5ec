import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../generated/index.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { isUnderWay } from '../runs/isUnderWay.js';
import { Badge } from '../ui/badge.js';
import { DialogButton } from '../ui/dialogButton.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { moment } from '../words/format.js';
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
  const mayStart = useMayWrite('PLANNER');
  return (
    <Card
      title="Studies"
      actions={
        mayStart && (
          <DialogButton label="New study">
            {(close) => <StudyDialog onClose={close} />}
          </DialogButton>
        )
      }
    >
      <PagedTable
        query={STUDIES}
        variables={{ key }}
        pick={({ network }) => network?.studies}
        isChanging={({ status }) => isUnderWay(status)}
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
    </Card>
  );
}
