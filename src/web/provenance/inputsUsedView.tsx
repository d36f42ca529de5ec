import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useRemote } from '../client/remote.js';
import type { InputRowFragment, OpenDesignFragment, RulesFragment } from '../generated/graphql.js';
import { FieldChanges } from '../history/fieldChanges.js';
import { Written } from '../history/written.js';
import { INPUT_ROWS, placePath, valuesOf, type Values } from '../inputs/inputRows.js';
import { InputTable, KindTabs } from '../inputs/inputTable.js';
import { historyPath, INPUT_TABLES, kindOfSlug } from '../inputs/inputTables.js';
import { Rules } from '../inputs/rules.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useAddress } from '../ui/address.js';
import { Card } from '../ui/layout.js';
import { SearchBox } from '../ui/searchBox.js';
import { Loaded, NotFound } from '../ui/states.js';
import { Table, type Column } from '../ui/table.js';
import { moment } from '../words/format.js';

/** A design's inputs as they were. The address holds the `table`. */
export function InputsUsedView({ design }: { design: OpenDesignFragment }): ReactNode {
  const { key } = useNetwork();
  const { get, hrefWith } = useAddress();
  const kind = kindOfSlug(get('table'));
  if (!kind) return <NotFound />;
  const columns: Column<InputRowFragment>[] = [
    { heading: 'Set by', cell: (row) => <SetBy row={row} /> },
    { heading: 'Since', cell: (row) => <Since row={row} /> },
    {
      heading: 'Open',
      right: true,
      cell: (row) => {
        const { override, version } = row.revision;
        const place = placePath(networkPath(key, 'designs', design.id), row);
        return (
          <span className="actions">
            {place && <Link href={place}>Map</Link>}
            <Link href={historyPath(key, row, override ? undefined : version)}>History</Link>
          </span>
        );
      },
    },
  ];
  return (
    <>
      <KindTabs current={kind} hrefOf={(table) => hrefWith({ table, key: null })} />
      {kind === 'SETTINGS' ? (
        <RulesUsed snapshotId={design.snapshot.id} columns={columns} />
      ) : (
        <Card title={INPUT_TABLES[kind].title} actions={<SearchBox label="Search" />}>
          <InputTable inputsId={design.snapshot.id} kind={kind} columns={columns} />
        </Card>
      )}
    </>
  );
}

function RulesUsed(props: { snapshotId: string; columns: Column<InputRowFragment>[] }): ReactNode {
  const remote = useRemote(
    INPUT_ROWS,
    { id: props.snapshotId, kinds: 'SETTINGS' },
    ({ inputRows }) => inputRows.nodes[0],
  );
  return (
    <Loaded remote={remote}>
      {(row) => (
        <div className="columns">
          <Card title="Rules">
            <Rules of={row.values as RulesFragment} />
          </Card>
          <Card>
            <Table rows={[row]} columns={props.columns} />
          </Card>
        </div>
      )}
    </Loaded>
  );
}

function SetBy({ row: { revision } }: { row: InputRowFragment }): ReactNode {
  if (!revision.override) return <Written of={revision} />;
  return (
    <>
      {revision.actor}, <span className="badge warn">for this run alone</span>
      <small className="below">{moment(revision.at)}</small>
    </>
  );
}

/** How the live input differs. */
function Since({ row }: { row: InputRowFragment }): ReactNode {
  if (!row.current)
    return row.revision.override ? (
      'Not in the network'
    ) : (
      <span className="badge warn">Deleted or renamed</span>
    );
  const [then, now] = [valuesOf(row), row.current.after as Values];
  const fields = Object.entries(INPUT_TABLES[row.kind].fields)
    .map(([field, { fallback }]) => ({
      field,
      before: then[field] ?? fallback,
      after: now[field] ?? fallback,
    }))
    .filter(({ before, after }) => JSON.stringify(before) !== JSON.stringify(after));
  return fields.length > 0 ? (
    <FieldChanges of={{ type: 'UPDATED', fields }} />
  ) : (
    <span className="muted">Same</span>
  );
}
