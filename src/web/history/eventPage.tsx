import type { ReactNode } from 'react';
import { nodeOf, useRemote } from '../client/remote.js';
import { graphql } from '../generated/index.js';
import { ownedBy, useNetwork } from '../networks/openNetwork.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty, Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { moment } from '../words/format.js';
import { eventTitle, filesOf } from './eventColumns.js';
import { tracedColumns } from './inputChanges.js';

const EVENT = graphql(`
  query Event($id: ID!) {
    node(id: $id) {
      __typename
      ... on Event {
        ...ListedEvent
        network {
          id
        }
      }
    }
  }
`);

const REVISIONS = graphql(`
  query EventRevisions($id: ID!, $after: String) {
    node(id: $id) {
      __typename
      ... on Event {
        revisions(first: 50, after: $after) {
          totalCount
          pageInfo {
            ...NextPage
          }
          nodes {
            ...RevisedInput
          }
        }
      }
    }
  }
`);

/** What an upload, or any other write, changed. */
export function EventPage({ id }: { id: string }): ReactNode {
  const network = useNetwork();
  const remote = useRemote(EVENT, { id }, ({ node }) => ownedBy(network, nodeOf(node, 'Event')));
  return (
    <Loaded remote={remote}>
      {(event) => (
        <>
          <Card
            title={eventTitle(event)}
            actions={
              <small>
                Event {event.sequence}, by {event.actor}, {moment(event.at)}
              </small>
            }
          >
            <Table
              rows={filesOf(event)}
              columns={[
                { heading: 'File', cell: ({ name }) => name },
                { heading: 'SHA-256', cell: ({ sha256 }) => <code>{sha256}</code> },
              ]}
            />
          </Card>
          <Card title="What it changed">
            <PagedTable
              query={REVISIONS}
              variables={{ id }}
              pick={({ node }) => nodeOf(node, 'Event')?.revisions}
              columns={tracedColumns(network.key)}
              empty={<Empty title="It changed no input" />}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}
