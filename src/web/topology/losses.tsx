import type { ReactNode } from 'react';
import { counted, rate } from '../../display/figures.js';
import type { Fibre } from '../map/fibre.js';
import { Card } from '../ui/layout.js';
import { LongTable } from '../ui/longTable.js';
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
      actions={<small>in {counted(losing.length, 'failure')}</small>}
    >
      <LongTable
        rows={losing}
        pageSize={SHOWN}
        columns={[
          {
            heading: 'Failure',
            cell: ({ key }) => <PickScenario fibre={props.fibre} scenario={key} />,
          },
          { heading: 'Lost', right: true, cell: ({ lostMbps }) => rate(lostMbps) },
        ]}
      />
    </Card>
  );
}
