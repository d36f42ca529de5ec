import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { amount, costUnit, figure, NOTHING } from '../../display/figures.js';
import { describeDesign, reasonPath } from '../designs/describeDesign.js';
import type { ListedDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { networkPath } from '../paths.js';
import { useHasRole } from '../session/session.js';
import { useAddress } from '../ui/address.js';
import { StaleBadge } from '../ui/badge.js';
import { Card, Tabs, Title } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { SearchBox } from '../ui/searchBox.js';
import { Empty } from '../ui/states.js';
import { UploadDialog } from '../upload/uploadDialog.js';
import { InventedBadge } from './invented.js';

const NETWORKS = graphql(`
  query Networks($words: String!, $archived: Boolean!, $after: String) {
    networks(first: 25, words: $words, archived: $archived, after: $after) {
      totalCount
      pageInfo {
        ...NextPage
      }
      nodes {
        key
        name
        invented
        stations(first: 1) {
          totalCount
        }
        transportLinks(first: 1) {
          totalCount
        }
        traffic(first: 1) {
          totalCount
        }
        planOfRecord {
          ...ListedDesign
        }
        latestDesign(whatIfs: false) {
          ...ListedDesign
        }
      }
    }
  }
`);

export function NetworksPage(): ReactNode {
  const { get, hrefWith } = useAddress();
  const [search, archived] = [get('search'), get('archived') !== null];
  const lists = [
    { label: 'In use', href: hrefWith({ archived: null }), current: !archived },
    { label: 'Archived', href: hrefWith({ archived: 'yes' }), current: archived },
  ];
  const [uploading, setUploading] = useState(false);
  const mayUpload = useHasRole('PLANNER', 'INTEGRATOR');
  return (
    <div className="page">
      <div className="row heading">
        <Title>Networks</Title>
        <span className="spacer" />
        <Tabs label="Networks" look="pills" tabs={lists} />
        <SearchBox label="Search networks" />
        {mayUpload && (
          <button className="primary" onClick={() => setUploading(true)}>
            Upload a network
          </button>
        )}
      </div>
      <Card>
        <PagedTable
          key={String(uploading)}
          query={NETWORKS}
          variables={{ words: search ?? '', archived }}
          pick={({ networks }) => networks}
          columns={[
            {
              heading: 'Network',
              cell: ({ key, name, invented }) => (
                <>
                  <Link href={networkPath(key)} className="strong">
                    {name}
                  </Link>{' '}
                  <InventedBadge of={invented} />
                </>
              ),
            },
            { heading: 'Key', cell: ({ key }) => <code>{key}</code> },
            {
              heading: 'Stations',
              right: true,
              cell: ({ stations }) => figure(stations.totalCount),
            },
            {
              heading: 'Spans',
              right: true,
              cell: ({ transportLinks }) => figure(transportLinks.totalCount),
            },
            {
              heading: 'Traffic rows',
              right: true,
              cell: ({ traffic }) => figure(traffic.totalCount),
            },
            {
              heading: 'Plan of record',
              right: true,
              cell: ({ key, planOfRecord }) => (
                <DesignCell networkKey={key} design={planOfRecord} />
              ),
            },
            {
              heading: 'Latest design',
              right: true,
              cell: ({ key, latestDesign }) => (
                <DesignCell networkKey={key} design={latestDesign} />
              ),
            },
          ]}
          empty={
            search || archived ? (
              <Empty title="No network matches" />
            ) : (
              <Empty title="No networks yet">
                A network starts from a file of its stations, spans and traffic.
              </Empty>
            )
          }
        />
      </Card>
      {uploading && <UploadDialog onClose={() => setUploading(false)} />}
    </div>
  );
}

function DesignCell({
  networkKey,
  design,
}: {
  networkKey: string;
  design?: ListedDesignFragment | null;
}): ReactNode {
  if (!design) return NOTHING;
  return (
    <>
      <Link href={networkPath(networkKey, 'designs', design.id)}>
        {amount(design.cost)} {costUnit(design)}
      </Link>
      <small className="below wrapped">
        {describeDesign(design)}{' '}
        {design.stale && <StaleBadge href={reasonPath(networkKey, design.id)} />}
      </small>
    </>
  );
}
