import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { rate } from '../../display/figures.js';
import { graphql } from '../generated/index.js';
import { valuesOf } from '../inputs/inputRows.js';
import { nodeName, type Fibre } from '../map/fibre.js';
import { NOTHING_PICKED } from '../map/useMarks.js';
import { useAddress } from '../ui/address.js';
import { PagedTable } from '../ui/pagedTable.js';
import { SearchBox } from '../ui/searchBox.js';
import { Empty } from '../ui/states.js';

const TRAFFIC = graphql(`
  query TrafficToTrace($id: ID!, $words: String, $after: String) {
    inputRows(inputsId: $id, kinds: [TRAFFIC], words: $words, first: 6, after: $after) {
      totalCount
      pageInfo {
        ...NextPage
      }
      nodes {
        key
        values
        dataNodes
      }
    }
  }
`);

/** Puts a row of a snapshot's or a version's traffic in the address. */
export function TrafficChoice({ inputsId, fibre }: { inputsId: string; fibre: Fibre }): ReactNode {
  const { get, hrefWith } = useAddress();
  const [isOpen, setOpen] = useState(false);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Trace a traffic row</summary>
      {isOpen && (
        <div className="form">
          <SearchBox label="Search traffic" />
          <PagedTable
            query={TRAFFIC}
            variables={{ id: inputsId, words: get('search') }}
            pick={({ inputRows }) => inputRows}
            columns={[
              {
                heading: 'Traffic',
                cell: (row) => (
                  <>
                    <Link
                      href={hrefWith({ ...NOTHING_PICKED, traffic: row.key, from: null })}
                      onClick={() => setOpen(false)}
                    >
                      {row.dataNodes.map((node) => nodeName(fibre, node)).join(' – ')}
                    </Link>
                    <small className="below">{row.key}</small>
                  </>
                ),
              },
              {
                heading: 'Committed',
                right: true,
                cell: (row) => rate(valuesOf(row).committedMbps as number),
              },
            ]}
            empty={<Empty title="No row matches" />}
          />
        </div>
      )}
    </details>
  );
}
