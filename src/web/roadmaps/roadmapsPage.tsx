import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { amount, NOTHING } from '../../display/figures.js';
import { graphql } from '../generated/index.js';
import { InventedBadge } from '../networks/invented.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { isUnderWay } from '../runs/isUnderWay.js';
import { Badge, StaleBadge } from '../ui/badge.js';
import { DialogButton } from '../ui/dialogButton.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { moment } from '../words/format.js';
import { RoadmapDialog } from './roadmapDialog.js';
import { shownState } from './shownState.js';

const ROADMAPS = graphql(`
  query Roadmaps($key: String!, $after: String) {
    network(key: $key) {
      roadmaps(first: 25, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          id
          name
          status
          stale
          presentCost
          requestedAt
          requestedBy
          snapshot {
            invented
            settings {
              currency
            }
          }
          periods {
            key
            run {
              id
              outcome
            }
          }
        }
      }
    }
  }
`);

export function RoadmapsPage(): ReactNode {
  const { key } = useNetwork();
  const mayStart = useMayWrite('PLANNER');
  return (
    <Card
      title="Roadmaps"
      actions={
        mayStart && (
          <DialogButton label="New roadmap">
            {(close) => <RoadmapDialog onClose={close} />}
          </DialogButton>
        )
      }
    >
      <PagedTable
        query={ROADMAPS}
        variables={{ key }}
        pick={({ network }) => network?.roadmaps}
        isChanging={({ status }) => isUnderWay(status)}
        columns={[
          {
            heading: 'Roadmap',
            cell: ({ id, name }) => (
              <Link href={networkPath(key, 'roadmaps', id)}>{name ?? 'Unnamed roadmap'}</Link>
            ),
          },
          { heading: 'Periods', cell: ({ periods }) => periods.map((it) => it.key).join(', ') },
          {
            heading: 'Status',
            cell: (it) => (
              <>
                <Badge of={shownState(it)} />{' '}
                {it.stale && <StaleBadge href={networkPath(key, 'roadmaps', it.id)} />}{' '}
                <InventedBadge of={it.snapshot.invented} />
              </>
            ),
          },
          { heading: 'Started', cell: (it) => `${moment(it.requestedAt)} by ${it.requestedBy}` },
          {
            heading: 'Present cost',
            right: true,
            cell: ({ presentCost, snapshot }) =>
              presentCost == null
                ? NOTHING
                : `${amount(presentCost)} ${snapshot.settings.currency}`,
          },
        ]}
        empty={
          <Empty title="No roadmaps yet">
            A roadmap plans what to buy in each of several years, and leaves the inputs as they are.
          </Empty>
        }
      />
    </Card>
  );
}
