import type { ReactNode } from 'react';
import { rate } from '../../display/figures.js';
import { Meter } from '../ui/meter.js';
import { Table } from '../ui/table.js';
import { directionsOf, type Loads } from './directions.js';
import type { NamedLink } from './topology.js';

/** One link's loads, in each direction if those differ. */
export function LoadTable(props: { link: NamedLink; nominal: Loads; worst: Loads }): ReactNode {
  const { link, nominal, worst } = props;
  const directions = directionsOf(link, nominal, worst);
  const states = { 'Nothing down': nominal, 'Worst case': worst };
  return (
    <Table
      rows={Object.entries(states).flatMap(([state, loads]) =>
        directions.map(({ name, field }) => ({ state, name, mbps: loads[field] })),
      )}
      columns={[
        {
          heading: 'State',
          cell: ({ state, name }) => (
            <>
              {state}
              {directions.length > 1 && <small className="below">{name}</small>}
            </>
          ),
        },
        { heading: 'Load', right: true, cell: ({ mbps }) => rate(mbps) },
        {
          heading: 'Used',
          right: true,
          cell: ({ mbps }) => <Meter of={mbps / link.capacityMbps} />,
        },
      ]}
    />
  );
}
