import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { percent } from '../../display/figures.js';
import type { DesignKind } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useAddress } from '../ui/address.js';
import { Options } from '../ui/form.js';
import { Card, Tabs } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { moment, words } from '../words/format.js';
import { KIND_NAMES } from './describeDesign.js';
import { DesignBadges } from './designBadges.js';
import { DesignCost } from './designCost.js';

const DESIGNS = graphql(`
  query Designs(
    $key: String!
    $kind: [DesignKind!]
    $orderBy: DesignOrder!
    $direction: Direction!
    $after: String
  ) {
    network(key: $key) {
      designs(
        first: 25
        filter: { kind: $kind }
        orderBy: $orderBy
        direction: $direction
        after: $after
      ) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          ...ListedDesign
          run {
            requestedBy
            options {
              method
            }
          }
        }
      }
    }
  }
`);

export function DesignsPage(): ReactNode {
  const { key } = useNetwork();
  const { get, go, hrefWith } = useAddress();
  const byCost = get('order') === 'cost';
  const orders = [
    { label: 'Newest first', href: hrefWith({ order: null }), current: !byCost },
    { label: 'Cheapest first', href: hrefWith({ order: 'cost' }), current: byCost },
  ];
  const kind = (Object.keys(KIND_NAMES) as DesignKind[]).find((each) => each === get('kind'));
  const actions = (
    <>
      <select
        aria-label="Kind"
        value={kind ?? ''}
        onChange={({ target }) => go({ kind: target.value || null })}
      >
        <Options of={{ '': 'All kinds', ...KIND_NAMES }} />
      </select>
      <Tabs label="Order" look="pills" tabs={orders} />
    </>
  );
  return (
    <Card title="Designs" actions={actions}>
      <PagedTable
        query={DESIGNS}
        variables={{
          key,
          kind,
          orderBy: byCost ? 'COST' : 'CREATED_AT',
          direction: byCost ? 'ASC' : 'DESC',
        }}
        pick={({ network }) => network?.designs}
        columns={[
          {
            heading: 'Stored',
            cell: ({ id, createdAt }) => (
              <Link href={networkPath(key, 'designs', id)}>{moment(createdAt)}</Link>
            ),
          },
          { heading: 'By', cell: ({ run }) => run.requestedBy },
          {
            heading: 'Method',
            cell: ({ run }) => words(run.options.method),
          },
          { heading: 'What it is', cell: (design) => <DesignBadges of={design} /> },
          {
            heading: 'Cost',
            right: true,
            cell: (design) => <DesignCost of={design} />,
          },
          { heading: 'Gap', right: true, cell: ({ gap }) => percent(gap, 2) },
        ]}
        empty={
          kind ? (
            <Empty title="No design is of this kind" />
          ) : (
            <Empty title="No designs yet">Solve the network to get one.</Empty>
          )
        }
      />
    </Card>
  );
}
