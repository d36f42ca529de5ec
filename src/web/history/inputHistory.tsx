import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../generated/index.js';
import { historyPath, inputName, inputPath, type InputRef } from '../inputs/inputTables.js';
import { useNetwork } from '../networks/openNetwork.js';
import { useAddress } from '../ui/address.js';
import { Badge } from '../ui/badge.js';
import { Card } from '../ui/layout.js';
import { PagedTable } from '../ui/pagedTable.js';
import { Empty } from '../ui/states.js';
import { FieldChanges } from './fieldChanges.js';
import { Written } from './written.js';

const REVISIONS = graphql(`
  query InputHistory($network: String!, $kind: InputKind!, $key: String!, $after: String) {
    network(key: $network) {
      history(kind: $kind, key: $key, first: 25, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          version
          ...RevisedInput
          renamedFrom
          renamedTo
          ...Written
        }
      }
    }
  }
`);

/** Every revision of one input. The address's `version` is the one that a design used. */
export function InputHistory({ input }: { input: InputRef }): ReactNode {
  const network = useNetwork().key;
  const used = Number(useAddress().get('version'));
  const rename = (words: string, key: string | null | undefined): ReactNode =>
    key != null && (
      <small className="below">
        {words} <Link href={historyPath(network, { kind: input.kind, key })}>{key}</Link>
      </small>
    );
  return (
    <Card
      title={`History of ${inputName(input)}`}
      actions={<Link href={inputPath(network, input)}>Open it as it is now</Link>}
    >
      <PagedTable
        query={REVISIONS}
        variables={{ network, ...input }}
        pick={(answer) => answer.network?.history}
        highlight={({ version }) => version === used && 'selected'}
        columns={[
          {
            heading: 'Version',
            cell: ({ version }) => (
              <>
                {version} {version === used && <span className="badge active">In the design</span>}
              </>
            ),
          },
          {
            heading: 'Change',
            cell: ({ type, renamedFrom, renamedTo }) => (
              <>
                <Badge of={type} />
                {rename('Renamed from', renamedFrom)}
                {rename('Renamed to', renamedTo)}
              </>
            ),
          },
          { heading: 'Fields', cell: (revision) => <FieldChanges of={revision} /> },
          { heading: 'Set by', cell: (revision) => <Written of={revision} /> },
        ]}
        empty={<Empty title="The network never had this input" />}
      />
    </Card>
  );
}
