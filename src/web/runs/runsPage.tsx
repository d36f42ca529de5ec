import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { figure, NOTHING, percent } from '../../display/figures.js';
import { DesignBadges } from '../designs/designBadges.js';
import { DesignCost } from '../designs/designCost.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { Badge } from '../ui/badge.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { moment, words } from '../words/format.js';
import { isUnderWay } from './isUnderWay.js';

const RUNS = graphql(`
  query Runs($key: String!, $after: String) {
    network(key: $key) {
      runs(first: 25, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          id
          status
          outcome
          requestedAt
          requestedBy
          solveSeconds
          options {
            method
          }
          design {
            ...ListedDesign
          }
        }
      }
    }
  }
`);

export function RunsPage(): ReactNode {
  const { key } = useNetwork();
  return (
    <Card title="Runs">
      <PagedTable
        query={RUNS}
        variables={{ key }}
        pick={({ network }) => network?.runs}
        isChanging={({ status }) => isUnderWay(status)}
        columns={[
          {
            heading: 'Requested',
            cell: (run) => (
              <Link href={networkPath(key, 'runs', run.id)}>{moment(run.requestedAt)}</Link>
            ),
          },
          { heading: 'By', cell: (run) => run.requestedBy },
          { heading: 'Method', cell: (run) => words(run.options.method) },
          {
            heading: 'Status',
            cell: ({ status, outcome, design }) => (
              <Badge of={status === 'SUCCEEDED' && !design ? outcome! : status} />
            ),
          },
          {
            heading: 'Design',
            cell: ({ design }) => (design ? <DesignBadges of={design} /> : NOTHING),
          },
          {
            heading: 'Cost',
            right: true,
            cell: ({ design }) => (design ? <DesignCost of={design} /> : NOTHING),
          },
          { heading: 'Gap', right: true, cell: ({ design }) => percent(design?.gap, 2) },
          {
            heading: 'Time',
            right: true,
            cell: ({ solveSeconds }) =>
              solveSeconds == null ? NOTHING : `${figure(solveSeconds, 1)} s`,
          },
        ]}
        empty={<Empty title="No runs yet">Each solve of this network will be listed here.</Empty>}
      />
    </Card>
  );
}
