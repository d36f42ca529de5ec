import type { ReactNode } from 'react';
import { counted, figure, percent, rate } from '../../display/figures.js';
import type { EvaluatedScenarioFragment } from '../generated/graphql.js';
import { Findings } from '../networks/findings.js';
import { directionsOf } from '../topology/directions.js';
import { PickLink } from '../topology/pickers.js';
import { scenarioName } from '../topology/scenarios.js';
import type { Topology } from '../topology/topology.js';
import { Badge } from '../ui/badge.js';
import { Card, Facts } from '../ui/layout.js';
import { Meter } from '../ui/meter.js';
import { Table } from '../ui/table.js';
import { deadLinksIn, overloadsIn } from './evaluate.js';

interface TroubleProps {
  readonly topology: Topology;
  readonly scenario: EvaluatedScenarioFragment;
}

/** What goes wrong in one scenario of an evaluation. */
export function TroublePanel({ topology, scenario }: TroubleProps): ReactNode {
  const { unrouted, lost } = scenario;
  return (
    <>
      <Card
        title={scenarioName(topology.fibre, scenario.key)}
        actions={<Badge of={scenario.verdict} />}
      >
        <Facts
          look="figures"
          of={{
            'Links down': figure(deadLinksIn(scenario).length),
            'Peak load': percent(scenario.peakUtilization),
            Unrouted: unrouted.length > 0 && rate(scenario.unroutedMbps),
            'Traffic lost': lost.length > 0 && rate(scenario.lostMbps),
          }}
        />
        <TrafficRows keys={unrouted} tone="bad">
          with no path within the ceilings
        </TrafficRows>
        <TrafficRows keys={lost} tone="warn">
          excused as lost
        </TrafficRows>
      </Card>
      {overloadsIn(scenario).length > 0 && <Overloads topology={topology} scenario={scenario} />}
      <Findings of={scenario.reasons} tone="bad" />
    </>
  );
}

function TrafficRows(props: {
  keys: readonly string[];
  tone: 'bad' | 'warn';
  children: string;
}): ReactNode {
  const { keys, tone, children } = props;
  const message = `${counted(keys.length, 'traffic row')} ${children}, wholly or partly.`;
  const inputs = keys.map((key) => ({ kind: 'TRAFFIC' as const, key }));
  return keys.length > 0 && <Findings of={[{ message, inputs }]} tone={tone} />;
}

function Overloads({ topology, scenario }: TroubleProps): ReactNode {
  const rows = overloadsIn(scenario).flatMap((loads) => {
    const link = topology.links.get(loads.key)!;
    return directionsOf(link, loads)
      .map(({ name, field }) => ({ link, name, mbps: loads[field] }))
      .sort((a, b) => b.mbps - a.mbps);
  });
  return (
    <Card title="Links above their ceiling" actions={<small>with all traffic routed</small>}>
      <Table
        rows={rows}
        columns={[
          { heading: 'Link', cell: ({ link, name }) => <PickLink link={link} name={name} /> },
          { heading: 'Load', right: true, cell: ({ mbps }) => rate(mbps) },
          {
            heading: 'Used',
            right: true,
            cell: ({ link, mbps }) => <Meter of={mbps / link.capacityMbps} />,
          },
        ]}
      />
    </Card>
  );
}
