import { useState, type ReactNode } from 'react';
import { Pager } from './pager.js';
import { Table, type TableProps } from './table.js';

/** Rows that are all at hand, a page at a time. */
export function LongTable<Row>(
  props: TableProps<Row> & { rows: readonly Row[]; pageSize?: number },
): ReactNode {
  const { rows, pageSize = 8 } = props;
  const [wanted, setWanted] = useState(0);
  const skipped = wanted < rows.length ? wanted : 0;
  const shown = rows.slice(skipped, skipped + pageSize);
  return (
    <>
      <Table {...props} rows={shown} />
      {rows.length > pageSize && (
        <Pager
          skipped={skipped}
          shown={shown.length}
          total={rows.length}
          onPrevious={skipped > 0 && (() => setWanted(skipped - pageSize))}
          onNext={skipped + pageSize < rows.length && (() => setWanted(skipped + pageSize))}
        />
      )}
    </>
  );
}
