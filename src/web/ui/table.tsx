import type { ReactNode } from 'react';

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => ReactNode;
  /** Set to the right, as figures are. */
  readonly right?: boolean;
}

export interface TableProps<Row> {
  /** Or a function of the rows, which is called only if there are any. */
  readonly columns: readonly Column<Row>[] | ((rows: readonly Row[]) => Column<Row>[]);
  readonly highlight?: (row: Row) => 'at-fault' | 'selected' | false;
  /** Shown instead of a table without rows. */
  readonly empty?: ReactNode;
}

export function Table<Row>(props: TableProps<Row> & { rows: readonly Row[] }): ReactNode {
  const { rows, highlight, empty } = props;
  if (rows.length === 0) return empty;
  const columns = typeof props.columns === 'function' ? props.columns(rows) : props.columns;
  return (
    <div className="table">
      <table>
        <thead>
          <tr>
            {columns.map(({ heading, right }, at) => (
              <th key={at} scope="col" className={right ? 'right' : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at} className={highlight?.(row) || undefined}>
              {columns.map(({ cell, right }, column) => (
                <td key={column} className={right ? 'right' : undefined}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
