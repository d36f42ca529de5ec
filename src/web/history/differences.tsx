import type { ReactNode } from 'react';
import { figure, NOTHING } from '../../display/figures.js';
import type { DifferencesFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { INPUT_TABLES } from '../inputs/inputTables.js';
import { LongTable } from '../ui/longTable.js';
import { Table, type Column } from '../ui/table.js';
import { CHANGE_COLUMNS } from './inputChanges.js';

graphql(`
  fragment Differences on WritePayload {
    changeCounts {
      kind
      created
      updated
      deleted
    }
    changes(first: 1000, types: [UPDATED, DELETED]) {
      ...InputChanges
    }
  }
`);

/** The changes for each table, and then each stored input that would be lost or altered. */
export function Differences({
  of: { changeCounts, changes },
}: {
  of: DifferencesFragment;
}): ReactNode {
  const { nodes, totalCount } = changes;
  const count = (
    heading: string,
    type: 'created' | 'updated' | 'deleted',
  ): Column<DifferencesFragment['changeCounts'][number]> => ({
    heading,
    right: true,
    cell: (counts) => (counts[type] > 0 ? figure(counts[type]) : NOTHING),
  });
  return (
    <>
      <Table
        rows={changeCounts}
        highlight={({ deleted }) => deleted > 0 && 'at-fault'}
        columns={[
          { heading: 'Table', cell: ({ kind }) => INPUT_TABLES[kind].title },
          count('Created', 'created'),
          count('Updated', 'updated'),
          count('Deleted', 'deleted'),
        ]}
      />
      <details className="differences">
        <summary>
          {nodes.length < totalCount
            ? `The first ${figure(nodes.length)} of ${figure(totalCount)} inputs that are updated or deleted`
            : 'Each input that is updated or deleted'}
        </summary>
        <LongTable rows={nodes} columns={CHANGE_COLUMNS} />
      </details>
    </>
  );
}
