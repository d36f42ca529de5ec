import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import { graphql } from '../generated/index.js';
import { LongTable } from '../ui/longTable.js';
import { Table } from '../ui/table.js';

graphql(`
  fragment MetricChange on MetricChange {
    link
    a
    b
    from
    to
  }
`);

export function MetricChanges<Change extends { from: number; to: number }>(props: {
  of: readonly Change[];
  linkOf: (change: Change) => ReactNode;
  /** Not a page at a time. */
  whole?: boolean;
}): ReactNode {
  const Rows = props.whole ? Table : LongTable;
  return (
    <Rows
      rows={props.of}
      columns={[
        { heading: 'Link', cell: props.linkOf },
        { heading: 'Metric before', right: true, cell: ({ from }) => figure(from) },
        { heading: 'After', right: true, cell: ({ to }) => figure(to) },
      ]}
      empty={<p className="muted">No metric changes.</p>}
    />
  );
}
