import type { ReactNode } from 'react';
import { useClient } from 'urql';
import { ask } from '../client/allPages.js';
import { nodeOf } from '../client/remote.js';
import { graphql } from '../generated/index.js';
import { SaveButton } from '../ui/saveButton.js';

const SNAPSHOT_FILE = graphql(`
  query SnapshotFile($id: ID!) {
    node(id: $id) {
      __typename
      ... on Snapshot {
        export(format: JSON) {
          name
          content
        }
      }
    }
  }
`);

export function InputsDownload({ snapshotId }: { snapshotId: string }): ReactNode {
  const client = useClient();
  const load = async (): Promise<File> => {
    const { node } = await ask(client, SNAPSHOT_FILE, { id: snapshotId });
    const { name, content } = nodeOf(node, 'Snapshot')!.export;
    return new File([content], name);
  };
  return <SaveButton load={load}>Download the inputs</SaveButton>;
}
