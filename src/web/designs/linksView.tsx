import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { nodeOf, useRemote } from '../client/remote.js';
import { amount, bandwidth, costUnit, distance, percentage, words } from '../format.js';
import type { OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath, withQuery } from '../paths.js';
import { DownloadButton } from '../session/downloadButton.js';
import { Card } from '../ui/layout.js';
import { Meter } from '../ui/meter.js';
import { PagedTable } from '../ui/pagedTable.js';
import { SearchBox } from '../ui/searchBox.js';
import { Empty, Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { useAddress } from '../ui/useAddress.js';

const BILL = graphql(`
  query Bill($id: ID!) {
    node(id: $id) {
      __typename
      ... on Design {
        costByTechnology {
          technology {
            key
            capacityMbps
          }
          linkCount
          lengthKm
          cost
        }
      }
    }
  }
`);

const LINKS = graphql(`
  query LinksByCost($id: ID!, $search: String, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        links(
          first: 50
          filter: { search: $search }
          orderBy: COST
          direction: DESC
          after: $after
        ) {
          totalCount
          pageInfo {
            ...NextPage
          }
          nodes {
            ...PlanLink
          }
        }
      }
    }
  }
`);

export function LinksView({ design }: { design: OpenDesignFragment }): ReactNode {
  const { id } = design;
  const mapPath = networkPath(useNetwork().key, 'designs', id);
  const search = useAddress().get('search');
  const bill = useRemote(BILL, { id }, ({ node }) => nodeOf(node, 'Design')?.costByTechnology);
  const costHeading = `Cost, ${costUnit(design)}`;
  return (
    <>
      <Card
        title="Cost by technology"
        actions={
          <>
            <DownloadButton url={design.workbookUrl}>Download the workbook</DownloadButton>
            <DownloadButton url={design.documentUrl}>Download as JSON</DownloadButton>
          </>
        }
      >
        <Loaded remote={bill}>
          {(rows) => (
            <Table
              rows={rows}
              columns={[
                { heading: 'Technology', cell: ({ technology }) => technology.key },
                {
                  heading: 'Capacity',
                  right: true,
                  cell: ({ technology }) => bandwidth(technology.capacityMbps),
                },
                { heading: 'Links', right: true, cell: (row) => row.linkCount },
                { heading: 'Length', right: true, cell: (row) => distance(row.lengthKm) },
                { heading: costHeading, right: true, cell: (row) => amount(row.cost) },
                {
                  heading: 'Share',
                  right: true,
                  cell: (row) => percentage(row.cost / (design.cost || 1)),
                },
              ]}
            />
          )}
        </Loaded>
      </Card>
      <Card title="Links" actions={<SearchBox label="Search by key or node" />}>
        <PagedTable
          query={LINKS}
          variables={{ id, search }}
          pick={({ node }) => nodeOf(node, 'Design')?.links}
          columns={[
            {
              heading: 'Link',
              cell: (link) => (
                <Link href={withQuery(mapPath, { link: link.key })}>
                  {link.a.key} – {link.b.key}
                </Link>
              ),
            },
            { heading: 'Action', cell: (link) => words(link.action) },
            { heading: 'Capacity', right: true, cell: (link) => bandwidth(link.capacityMbps) },
            { heading: 'Length', right: true, cell: (link) => distance(link.lengthKm) },
            { heading: costHeading, right: true, cell: (link) => amount(link.cost) },
            {
              heading: 'Nothing down',
              right: true,
              cell: (link) => <Meter of={link.nominal.utilization} />,
            },
            {
              heading: 'Worst case',
              right: true,
              cell: (link) => <Meter of={link.worstCase.utilization} />,
            },
          ]}
          empty={<Empty title={search ? 'No link matches' : 'This design needs no links'} />}
        />
      </Card>
    </>
  );
}
