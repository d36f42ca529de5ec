import type { ReactNode } from 'react';
import { figure } from '../../../display/figures.js';
import type { ScenarioSummaryFragment } from '../../generated/graphql.js';
import { busierDirection, worstLoads } from '../../topology/directions.js';
import { Losses } from '../../topology/losses.js';
import { PickLink, PickScenario, SHOWN } from '../../topology/pickers.js';
import { linkSize } from '../../topology/topology.js';
import { Card } from '../../ui/layout.js';
import { LongTable } from '../../ui/longTable.js';
import { Meter } from '../../ui/meter.js';
import { Empty } from '../../ui/states.js';
import type { Plan } from '../loadPlan.js';

export function SummaryPanel({
  plan,
  failures,
}: {
  plan: Plan;
  failures: readonly ScenarioSummaryFragment[];
}): ReactNode {
  const loaded = [...plan.links.values()].sort(
    (a, b) => b.worstCase.utilization - a.worstCase.utilization,
  );
  return (
    <>
      <Card title="Most loaded links">
        <LongTable
          rows={loaded}
          pageSize={SHOWN}
          columns={[
            {
              heading: 'Link',
              cell: (link) => (
                <PickLink link={link} name={busierDirection(link, worstLoads(link)).name} />
              ),
            },
            { heading: 'Capacity', right: true, cell: linkSize },
            {
              heading: 'Worst case',
              right: true,
              cell: (link) => <Meter of={link.worstCase.utilization} />,
            },
          ]}
          empty={<Empty title="This design needs no links" />}
        />
      </Card>
      <Card title="Worst failures">
        <LongTable
          rows={failures}
          pageSize={SHOWN}
          columns={[
            {
              heading: 'Failure',
              cell: ({ key }) => <PickScenario fibre={plan.fibre} scenario={key} />,
            },
            plan.routing === 'TUNNELS' && {
              heading: 'Moved',
              right: true,
              cell: (failure) => figure(failure.reroutedCount),
            },
            {
              heading: 'Peak',
              right: true,
              cell: (failure) => <Meter of={failure.maxUtilization} />,
            },
          ]}
          empty={<Empty title="Its rules select no failure" />}
        />
      </Card>
      <Losses fibre={plan.fibre} scenarios={failures} />
    </>
  );
}
