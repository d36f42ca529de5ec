import type { ReactNode } from 'react';
import { NOTHING, rate } from '../../display/figures.js';
import type { EvaluatedScenarioFragment } from '../generated/graphql.js';
import { busierDirection } from '../topology/directions.js';
import { Losses } from '../topology/losses.js';
import { PickLink, PickScenario, SHOWN } from '../topology/pickers.js';
import { scenarioName } from '../topology/scenarios.js';
import { linkSize, type Topology } from '../topology/topology.js';
import { Card } from '../ui/layout.js';
import { LongTable } from '../ui/longTable.js';
import { Meter } from '../ui/meter.js';
import type { ExistingLink } from './evaluateExisting.js';

/** `scenarios` come worst first. */
export function RankingPanel(props: {
  topology: Topology<ExistingLink>;
  scenarios: readonly EvaluatedScenarioFragment[];
}): ReactNode {
  const { topology, scenarios } = props;
  const { fibre } = topology;
  const links = [...topology.links.values()].sort(
    (a, b) => b.worstUtilization - a.worstUtilization,
  );
  return (
    <>
      <Card title="Most loaded links">
        <LongTable
          rows={links}
          pageSize={SHOWN}
          columns={[
            {
              heading: 'Link',
              cell: (link) => (
                <>
                  <PickLink link={link} name={busierDirection(link, link.worst).name} />
                  <small className="below">{scenarioName(fibre, link.worstScenario)}</small>
                </>
              ),
            },
            { heading: 'Capacity', right: true, cell: linkSize },
            {
              heading: 'Worst case',
              right: true,
              cell: (link) => <Meter of={link.worstUtilization} />,
            },
          ]}
        />
      </Card>
      <Card title="Worst scenarios">
        <LongTable
          rows={scenarios}
          pageSize={SHOWN}
          columns={(rows) => [
            {
              heading: 'Scenario',
              cell: ({ key }) => <PickScenario fibre={fibre} scenario={key} />,
            },
            rows.some(({ unrouted }) => unrouted.length > 0) && {
              heading: 'Unrouted',
              right: true,
              cell: ({ unrouted, unroutedMbps }) =>
                unrouted.length > 0 ? rate(unroutedMbps) : NOTHING,
            },
            {
              heading: 'Peak',
              right: true,
              cell: (scenario) => <Meter of={scenario.peakUtilization} />,
            },
          ]}
        />
      </Card>
      <Losses fibre={fibre} scenarios={scenarios} />
    </>
  );
}
