import type { ReactNode } from 'react';

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => ReactNode;
  /** Set to the right, as figures are. */
  readonly right?: boolean;
  /** Set in a row below the others. */
  readonly total?: ReactNode;
}

/** One that is false is left out. */
export type Columns<Row> = readonly (Column<Row> | false)[];

export interface TableProps<Row> {
  /** Or a function of the rows, which is called only if there are any. */
  readonly columns: Columns<Row> | ((rows: readonly Row[]) => Columns<Row>);
  readonly highlight?: (row: Row) => 'at-fault' | 'selected' | false;
  /** Shown instead of a table without rows. */
  readonly empty?: ReactNode;
}

export function Table<Row>(props: TableProps<Row> & { rows: readonly Row[] }): ReactNode {
  const { rows, highlight, empty } = props;
  if (rows.length === 0) return empty;
  const given = typeof props.columns === 'function' ? props.columns(rows) : props.columns;
  const columns = given.filter((column) => column !== false);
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
        {columns.some(({ total }) => total) && (
          <tfoot>
            <tr>
              {columns.map(({ total, right }, at) => (
                <td key={at} className={right ? 'right' : undefined}>
                  {at === 0 ? 'Total' : total}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

/** A cell of several lines. */
export function Lines({ of }: { of: readonly ReactNode[] }): ReactNode {
  return of.map((line, at) => <div key={at}>{line}</div>);
}
