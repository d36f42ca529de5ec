import type { ReactNode } from 'react';
import { bandwidth, plural } from '../format.js';
import type { Fibre } from '../map/loadFibre.js';
import { Card } from '../ui/layout.js';
import { Table } from '../ui/table.js';
import { PickScenario, SHOWN } from './pickers.js';

/** The failures in which the rules excuse the most traffic, if there are any. */
export function Losses(props: {
  fibre: Fibre;
  scenarios: readonly { key: string; lostMbps: number }[];
}): ReactNode {
  const losing = props.scenarios
    .filter(({ lostMbps }) => lostMbps > 0)
    .sort((a, b) => b.lostMbps - a.lostMbps);
  if (losing.length === 0) return null;
  return (
    <Card
      title="Traffic excused as lost"
      actions={<small>in {plural(losing.length, 'failure')}</small>}
    >
      <Table
        rows={losing.slice(0, SHOWN)}
        columns={[
          {
            heading: 'Failure',
            cell: ({ key }) => <PickScenario fibre={props.fibre} scenario={key} />,
          },
          { heading: 'Lost', right: true, cell: ({ lostMbps }) => bandwidth(lostMbps) },
        ]}
      />
    </Card>
  );
}
