import type { ReactNode } from 'react';
import { nodeOf } from '../../client/remote.js';
import { amount, bandwidth, distance, multiple, number, words } from '../../format.js';
import { graphql } from '../../generated/index.js';
import { worstLoads } from '../../topology/directions.js';
import { LoadTable } from '../../topology/loadTable.js';
import { CloseLink, PickScenario } from '../../topology/pickers.js';
import { Card, Facts } from '../../ui/layout.js';
import { PagedTable } from '../../ui/pagedTable.js';
import { formerSize, isBundle } from '../bundles.js';
import type { Plan, PlanLink } from '../loadPlan.js';
import { tunnelColumns } from './tunnelColumns.js';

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
                ...TunnelTraffic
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
  const { technology, members, addedMembers, worstCase } = link;
  const size = isBundle(link) ? multiple(members, technology.key) : technology.key;
  return (
    <Card title={`Link ${link.name}`} actions={<CloseLink />}>
      <Facts
        of={{
          Price: `${amount(link.cost)} ${unit}`,
          Technology: `${size} (${bandwidth(link.capacityMbps)})`,
          'Built today': formerSize(link),
          'Members to add':
            isBundle(link) &&
            link.existingLink &&
            addedMembers > 0 &&
            `${number(addedMembers)}, for ${amount(link.newCost)} ${unit}`,
          Length: distance(link.lengthKm),
          Action: `${words(link.action)}, as ${link.kind === 'ACCESS' ? 'an access' : 'a backbone'} link`,
          'Fibre path': stationsAlong(plan, link).join(' → '),
          'Worst case': <PickScenario fibre={plan.fibre} scenario={worstCase.scenario.key} />,
        }}
      />
      <LoadTable link={link} nominal={link.nominal} worst={worstLoads(link)} />
      <PagedTable
        query={WORST_CASE_TUNNELS}
        variables={{ id: plan.id, link: link.key }}
        pick={({ node }) => nodeOf(node, 'Design')?.link?.worstCase.tunnels}
        columns={tunnelColumns(plan.fibre, 'Worst-case tunnels')}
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
