import type { ReactNode } from 'react';
import { graphql } from '../generated/index.js';
import { kindOfSlug } from '../inputs/inputTables.js';
import { useNetwork } from '../networks/openNetwork.js';
import { useAddress } from '../ui/address.js';
import { Card, Tabs } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { NotFound } from '../ui/states.js';
import { eventColumns, WRITE_TYPES } from './eventColumns.js';
import { InputHistory } from './inputHistory.js';

const EVENTS = graphql(`
  query Events($key: String!, $types: [EventType!], $after: String) {
    network(key: $key) {
      auditLog(first: 25, filter: { types: $types }, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          ...ListedEvent
        }
      }
    }
  }
`);

/** Of the network, or of the input that the address's `table` and `key` name. */
export function HistoryPage(): ReactNode {
  const { get, hrefWith } = useAddress();
  const network = useNetwork();
  const [kind, key] = [kindOfSlug(get('table')), get('key')];
  if (key !== null) return kind ? <InputHistory input={{ kind, key }} /> : <NotFound />;
  const showsAll = get('events') === 'all';
  const tabs = [
    { label: 'Changes of inputs', href: hrefWith({ events: null }), current: !showsAll },
    { label: 'All events', href: hrefWith({ events: 'all' }), current: showsAll },
  ];
  return (
    <Card title="History" actions={<Tabs label="Events" look="pills" tabs={tabs} />}>
      <PagedTable
        query={EVENTS}
        variables={{ key: network.key, types: showsAll ? null : WRITE_TYPES }}
        pick={(answer) => answer.network?.auditLog}
        columns={[
          { heading: 'Event', cell: ({ sequence }) => sequence },
          ...eventColumns(network.key),
        ]}
      />
    </Card>
  );
}
