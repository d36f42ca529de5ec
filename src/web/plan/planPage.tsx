import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import { useRemote } from '../client/remote.js';
import { DesignCard } from '../designs/designCard.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { useAddress } from '../ui/address.js';
import { Card, Tabs } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { words } from '../words/format.js';
import { LinkStatusTable } from './linkStatusTable.js';

const PLAN_OF_RECORD = graphql(`
  query PlanOfRecord($key: String!) {
    network(key: $key) {
      planOfRecord {
        ...DesignSummary
        buildStatus {
          complete
          counts {
            state
            count
          }
          links {
            ...LinkStatus
          }
        }
      }
    }
  }
`);

/** The plan of record beside the live network. */
export function PlanPage(): ReactNode {
  const remote = useRemote(PLAN_OF_RECORD, { key: useNetwork().key }, ({ network }) => network);
  const { get, hrefWith } = useAddress();
  const chosen = get('state');
  return (
    <Loaded remote={remote}>
      {({ planOfRecord: plan }) => {
        if (!plan) {
          return (
            <Card>
              <Empty title="No plan of record">
                Approve a design under its Provenance, and follow here how it is built.
              </Empty>
            </Card>
          );
        }
        const { complete, counts, links } = plan.buildStatus;
        const tabs = [{ state: null, count: links.length }, ...counts]
          .filter(({ state, count }) => count > 0 || state === chosen)
          .map(({ state, count }) => ({
            label: `${words(state ?? 'ALL')}: ${figure(count)}`,
            href: hrefWith({ state }),
            current: state === chosen,
          }));
        return (
          <div className="stack">
            <DesignCard title="Plan of record" design={plan} />
            <Card title="What is built" actions={<Tabs label="State" look="pills" tabs={tabs} />}>
              {complete && <p className="notice good">The network is built as planned.</p>}
              <LinkStatusTable
                key={chosen}
                designId={plan.id}
                links={links.filter(({ state }) => chosen === null || state === chosen)}
              />
            </Card>
          </div>
        );
      }}
    </Loaded>
  );
}
