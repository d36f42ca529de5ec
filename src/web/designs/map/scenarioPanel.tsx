import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { distance, figure, percent, rate } from '../../../display/figures.js';
import { nodeOf } from '../../client/remote.js';
import type { ScenarioStateFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { NOTHING_PICKED } from '../../map/useMarks.js';
import { differ, directionsOf } from '../../topology/directions.js';
import { PickLink } from '../../topology/pickers.js';
import { scenarioName } from '../../topology/scenarios.js';
import { tunnelNames } from '../../topology/topology.js';
import { useAddress } from '../../ui/address.js';
import { Card, Facts } from '../../ui/layout.js';
import { Meter } from '../../ui/meter.js';
import { PagedTable } from '../../ui/pagedTable.js';
import { Lines, Table } from '../../ui/table.js';
import type { Plan } from '../loadPlan.js';
import { tunnelColumns } from './tunnelColumns.js';

const MOVED_TUNNELS = graphql(`
  query MovedTunnels($id: ID!, $scenario: String!, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        scenario(key: $scenario) {
          reroutes(first: 6, after: $after) {
            totalCount
            pageInfo {
              ...NextPage
            }
            nodes {
              lengthKm
              a {
                key
              }
              b {
                key
              }
              tunnel {
                key
                lengthKm
                a {
                  key
                }
                b {
                  key
                }
              }
            }
          }
        }
      }
    }
  }
`);

const LOST_TUNNELS = graphql(`
  query LostTunnels($id: ID!, $scenario: String!, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        scenario(key: $scenario) {
          lost(first: 6, after: $after) {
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
`);

interface ScenarioProps {
  readonly plan: Plan;
  readonly scenario: ScenarioStateFragment;
}

export function ScenarioPanel({ plan, scenario }: ScenarioProps): ReactNode {
  const loads = scenario.loads.map((load) => ({ ...load, link: plan.links.get(load.link.key)! }));
  const dead = loads.filter((load) => load.dead);
  const isNominal = scenario.key === 'nominal';
  const shown = loads
    .filter((load) => !load.dead)
    .flatMap(({ link, ...load }) =>
      directionsOf(link, link.nominal, load).map(({ name, field }) => ({
        link,
        name,
        normally: link.nominal[field] / link.capacityMbps,
        now: load[field] / link.capacityMbps,
      })),
    )
    .filter(({ normally, now }) => isNominal || differ(normally, now))
    .sort((a, b) => b.now - a.now);
  const unused = scenario.deadNodes.length > 0 ? 'router' : 'fibre';
  return (
    <>
      <Card title={scenarioName(plan.fibre, scenario.key)}>
        <Facts
          look="figures"
          of={{
            'Links down': figure(dead.length),
            'Tunnels moved': plan.routing === 'TUNNELS' && figure(scenario.reroutedCount),
            'Peak load': percent(scenario.maxUtilization),
            'Traffic lost': scenario.lostMbps > 0 && rate(scenario.lostMbps),
          }}
        />
        <Table
          rows={dead}
          columns={[
            { heading: 'Link down', cell: ({ link }) => <PickLink link={link} /> },
            {
              heading: 'Carried',
              right: true,
              cell: ({ link }) => rate(link.nominal.loadMbps),
            },
          ]}
          empty={!isNominal && <p className="muted">No link uses this {unused}.</p>}
        />
      </Card>
      {scenario.lostMbps > 0 && (
        <Card title="Excused as lost">
          <PagedTable
            query={LOST_TUNNELS}
            variables={{ id: plan.id, scenario: scenario.key }}
            pick={({ node }) => nodeOf(node, 'Design')?.scenario?.lost}
            columns={tunnelColumns(plan.fibre, plan.routing === 'IGP' ? 'Traffic' : 'Tunnel')}
          />
        </Card>
      )}
      {scenario.reroutedCount > 0 && <MovedTunnels plan={plan} scenario={scenario} />}
      {shown.length > 0 && (
        <Card title={isNominal ? 'Loads' : 'New loads'}>
          <Table
            rows={shown}
            columns={[
              { heading: 'Link', cell: ({ link, name }) => <PickLink link={link} name={name} /> },
              { heading: 'Normally', right: true, cell: ({ normally }) => percent(normally) },
              { heading: 'Now', right: true, cell: ({ now }) => <Meter of={now} /> },
            ]}
          />
        </Card>
      )}
    </>
  );
}

function MovedTunnels({ plan, scenario }: ScenarioProps): ReactNode {
  const { get, hrefWith } = useAddress();
  const traced = get('tunnel');
  return (
    <Card title="Moved tunnels" actions={<small>Pick one to trace it</small>}>
      <PagedTable
        query={MOVED_TUNNELS}
        variables={{ id: plan.id, scenario: scenario.key }}
        pick={({ node }) => nodeOf(node, 'Design')?.scenario?.reroutes}
        highlight={({ tunnel }) => tunnel.key === traced && 'selected'}
        columns={[
          {
            heading: 'Tunnel',
            cell: ({ tunnel }) => (
              <Link
                href={hrefWith({
                  ...NOTHING_PICKED,
                  tunnel: tunnel.key === traced ? null : tunnel.key,
                })}
              >
                {tunnelNames(plan.fibre, tunnel).name}
              </Link>
            ),
          },
          { heading: 'Normally', right: true, cell: ({ tunnel }) => distance(tunnel.lengthKm) },
          {
            heading: 'Now',
            right: true,
            cell: (route) => {
              const { a, b, tunnel, lengthKm } = route;
              const isRehomed = a.key !== tunnel.a.key || b.key !== tunnel.b.key;
              const ends = isRehomed ? [tunnelNames(plan.fibre, route).name] : [];
              return <Lines of={[...ends, distance(lengthKm)]} />;
            },
          },
        ]}
      />
    </Card>
  );
}
