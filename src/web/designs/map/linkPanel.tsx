import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { nodeOf } from '../../client/remote.js';
import { amount, bandwidth, distance, words } from '../../format.js';
import { graphql } from '../../generated/index.js';
import { endsName } from '../../map/loadFibre.js';
import { Card, Facts } from '../../ui/layout.js';
import { Meter } from '../../ui/meter.js';
import { PagedTable } from '../../ui/pagedTable.js';
import { Table } from '../../ui/table.js';
import { useAddress } from '../../ui/useAddress.js';
import type { Plan, PlanLink } from '../loadPlan.js';
import { PickScenario } from './pickers.js';

const WORST_CASE_TUNNELS = graphql(`
  query WorstCaseTunnels($id: ID!, $link: String!, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        link(key: $link) {
          worstCase {
            tunnels(first: 6, after: $after) {
              totalCount
              pageInfo {
                ...NextPage
              }
              nodes {
                a {
                  key
                }
                b {
                  key
                }
                committedMbps
                excessMbps
              }
            }
          }
        }
      }
    }
  }
`);

export function LinkPanel({
  plan,
  link,
  unit,
}: {
  plan: Plan;
  link: PlanLink;
  unit: string;
}): ReactNode {
  const { nominal, worstCase } = link;
  const close = <Link href={useAddress().hrefWith({ link: null })}>Close</Link>;
  return (
    <Card title={`Link ${link.name}`} actions={close}>
      <Facts
        of={{
          Price: `${amount(link.cost)} ${unit}`,
          Technology: `${link.technology.key} (${bandwidth(link.capacityMbps)})`,
          Length: distance(link.lengthKm),
          Action: `${words(link.action)}, as ${link.kind === 'ACCESS' ? 'an access' : 'a backbone'} link`,
          'Fibre path': stationsAlong(plan, link).join(' → '),
          'Worst case': <PickScenario plan={plan} scenario={worstCase.scenario.key} />,
        }}
      />
      <Table
        rows={[
          { state: 'Nothing down', ...nominal },
          { state: 'Worst case', ...worstCase },
        ]}
        columns={[
          { heading: 'State', cell: ({ state }) => state },
          { heading: 'Load', right: true, cell: ({ loadMbps }) => bandwidth(loadMbps) },
          { heading: 'Used', right: true, cell: ({ utilization }) => <Meter of={utilization} /> },
        ]}
      />
      <PagedTable
        query={WORST_CASE_TUNNELS}
        variables={{ id: plan.id, link: link.key }}
        pick={({ node }) => nodeOf(node, 'Design')?.link?.worstCase.tunnels}
        columns={[
          { heading: 'Worst-case tunnels', cell: (tunnel) => endsName(plan.fibre, tunnel) },
          { heading: 'Committed', right: true, cell: (tunnel) => bandwidth(tunnel.committedMbps) },
          { heading: 'Excess', right: true, cell: (tunnel) => bandwidth(tunnel.excessMbps) },
        ]}
      />
    </Card>
  );
}

function stationsAlong({ fibre }: Plan, { a, path }: PlanLink): string[] {
  const stations = [fibre.stationOf.get(a.key)!];
  for (const { key } of path) {
    const span = fibre.spans.get(key)!;
    stations.push(span.a === stations.at(-1) ? span.b : span.a);
  }
  return stations.map((key) => fibre.stations.get(key)!.name);
}
