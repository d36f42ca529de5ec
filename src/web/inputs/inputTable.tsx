import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { InputKind, InputRowFragment } from '../generated/graphql.js';
import { useAddress } from '../ui/address.js';
import { Tabs } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import type { Column, Columns } from '../ui/table.js';
import { fieldLabel, valueText } from '../words/fieldWords.js';
import { INPUT_ROWS, valuesOf } from './inputRows.js';
import { INPUT_KINDS, INPUT_TABLES } from './inputTables.js';

/** Too long for a cell. An input's history has them. */
const UNLISTED = ['route', 'attributes'];
/** Shown only where some row differs from the default, as most networks lack their feature. */
const OF_FEATURES = ['maxMembers', 'members', 'cardCost', 'invented', 'planned', 'homes'];
/** These show as a badge where they are set. */
const MARKS = ['invented', 'planned'];

interface InputTableProps {
  /** A network, or a snapshot. */
  readonly inputsId: string;
  readonly kind: InputKind;
  /** They follow the inputs' own. */
  readonly columns: Columns<InputRowFragment>;
  readonly atFault?: ReadonlySet<string>;
}

/** The inputs of one kind that the address's `search` or `key` asks for. */
export function InputTable({ inputsId, kind, columns, atFault }: InputTableProps): ReactNode {
  const { get, hrefWith } = useAddress();
  const [words, key] = [get('search'), get('key')];
  return (
    <>
      <PagedTable
        query={INPUT_ROWS}
        variables={{ id: inputsId, kinds: [kind], words, key }}
        pick={({ inputRows }) => inputRows}
        columns={(rows) => [
          { heading: 'Key', cell: (row) => row.key },
          ...valueColumns(kind, rows),
          ...columns,
        ]}
        highlight={(row) => (atFault?.has(row.key) ? 'at-fault' : row.key === key && 'selected')}
        empty={<Empty title={(words ?? key) ? 'No row matches' : 'There are none'} />}
      />
      {key !== null && <Link href={hrefWith({ key: null })}>Show all rows</Link>}
    </>
  );
}

function valueColumns(
  kind: InputKind,
  rows: readonly InputRowFragment[],
): Column<InputRowFragment>[] {
  return Object.entries(INPUT_TABLES[kind].fields)
    .filter(([name, { fallback }]) => {
      const unused = valueText(name, OF_FEATURES.includes(name) ? fallback : null);
      return (
        !UNLISTED.includes(name) &&
        rows.some((row) => valueText(name, valuesOf(row)[name]) !== unused)
      );
    })
    .map(([name, { type }]) => ({
      heading: fieldLabel(name),
      right: type === 'number',
      cell: (row) =>
        MARKS.includes(name)
          ? valuesOf(row)[name] === true && <span className="badge warn">{fieldLabel(name)}</span>
          : valueText(name, valuesOf(row)[name]),
    }));
}

export function KindTabs(props: {
  current: InputKind;
  hrefOf: (slug: string) => string;
}): ReactNode {
  const tabs = INPUT_KINDS.map((kind) => ({
    label: INPUT_TABLES[kind].title,
    href: props.hrefOf(INPUT_TABLES[kind].slug),
    current: kind === props.current,
  }));
  return <Tabs label="Inputs" look="pills" tabs={tabs} />;
}
