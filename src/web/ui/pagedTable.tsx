import { useState, type ReactNode } from 'react';
import type { AnyVariables, TypedDocumentNode } from 'urql';
import type { Page } from '../client/allPages.js';
import { useRemote } from '../client/remote.js';
import { Pager } from './pager.js';
import { Loaded } from './states.js';
import { Table, type TableProps } from './table.js';

interface CountedPage<Row> extends Page<Row> {
  readonly totalCount: number;
}

interface PagedProps<Result, Variables extends AnyVariables, Row> extends TableProps<Row> {
  /** It also takes `$after`. */
  readonly query: TypedDocumentNode<Result, Variables>;
  readonly variables: Variables;
  readonly pick: (result: Result) => CountedPage<Row> | null | undefined;
  /** While a row is, its page is asked for again and again. */
  readonly isChanging?: (row: Row) => boolean;
}

/** A connection, a page at a time. Other variables start it again from the first page. */
export function PagedTable<Result, Variables extends AnyVariables, Row>(
  props: PagedProps<Result, Variables, Row>,
): ReactNode {
  return <Pages key={JSON.stringify(props.variables)} {...props} />;
}

function Pages<Result, Variables extends AnyVariables, Row>({
  query,
  variables,
  pick,
  isChanging,
  ...table
}: PagedProps<Result, Variables, Row>): ReactNode {
  // Cursors only lead forwards, so the way back is remembered.
  const [trail, setTrail] = useState<{ after?: string | null; skipped: number }[]>([
    { skipped: 0 },
  ]);
  const { after, skipped } = trail.at(-1)!;
  const page = useRemote(query, { ...variables, after }, pick, ({ nodes }) =>
    nodes.some((row) => isChanging?.(row)),
  );
  return (
    <Loaded remote={page}>
      {({ nodes, pageInfo, totalCount }) => (
        <>
          <Table {...table} rows={nodes} />
          {(pageInfo.hasNextPage || skipped > 0) && (
            <Pager
              skipped={skipped}
              shown={nodes.length}
              total={totalCount}
              onPrevious={skipped > 0 && (() => setTrail(trail.slice(0, -1)))}
              onNext={
                pageInfo.hasNextPage &&
                pageInfo.endCursor !== after &&
                (() =>
                  setTrail([
                    ...trail,
                    { after: pageInfo.endCursor, skipped: skipped + nodes.length },
                  ]))
              }
            />
          )}
        </>
      )}
    </Loaded>
  );
}
