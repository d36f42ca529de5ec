import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { listSome } from '../../model/finding.js';
import { EditButton, type Edit } from '../editing/editButton.js';
import type { InputKind } from '../generated/graphql.js';
import { NOTHING_MARKED, type Marks } from '../map/useMarks.js';
import { useNetwork } from '../networks/openNetwork.js';
import { useAddress } from '../ui/address.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { INPUT_ROWS } from './inputRows.js';
import { INPUT_TABLES, inputName } from './inputTables.js';
import { RowActions } from './rowActions.js';

const KINDS: InputKind[] = [
  'STATION',
  'TRANSPORT_LINK',
  'DATA_NODE',
  'EXISTING_LINK',
  'EXISTING_ACCESS_LINK',
  'RISK_GROUP',
  'CUT_PAIR',
  'TRAFFIC',
  'POTENTIAL_EDGE',
];

/** The live inputs at the stations or on the spans that the map has marked. */
export function PlacePanel({ stations, spans }: Marks): ReactNode {
  const { id } = useNetwork();
  const { hrefWith } = useAddress();
  const title = spans.length > 0 ? `On ${listSome(spans, 3)}` : `At ${stations.join(' and ')}`;
  return (
    <Card title={title} actions={<Link href={hrefWith(NOTHING_MARKED)}>Close</Link>}>
      <PagedTable
        query={INPUT_ROWS}
        variables={{ id, kinds: KINDS, stations, spans, first: 10 }}
        pick={({ inputRows }) => inputRows}
        columns={[
          {
            heading: 'Input',
            cell: (row) => (
              <>
                {inputName(row)}
                {row.stations.length > 1 && (
                  <small className="below">{row.stations.join(' – ')}</small>
                )}
              </>
            ),
          },
          { heading: 'Open', right: true, cell: (row) => <RowActions row={row} /> },
        ]}
        empty={<Empty title="No input is here" />}
      />
      <div className="row compact">
        {additionsAt(stations, spans).map((edit) => (
          <EditButton key={edit.kind} edit={edit}>
            Add {INPUT_TABLES[edit.kind].label}
          </EditButton>
        ))}
      </div>
    </Card>
  );
}

function additionsAt([a, b]: readonly string[], spans: readonly string[]): Edit[] {
  if (spans.length === 0) {
    return [
      { kind: 'TRANSPORT_LINK', values: { a, b } },
      { kind: 'DATA_NODE', values: { station: a } },
    ];
  }
  return [
    { kind: 'RISK_GROUP', values: { transportLinks: spans } },
    { kind: 'CUT_PAIR', values: { a: spans[0], b: spans[1] } },
  ];
}
