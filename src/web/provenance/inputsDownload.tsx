import type { ReactNode } from 'react';
import { useClient } from 'urql';
import { ask } from '../client/ask.js';
import { nodeOf } from '../client/remote.js';
import { aboutDesign } from '../designs/describeDesign.js';
import type { OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { fileName, SaveButton } from '../ui/saveButton.js';

const SNAPSHOT_FILE = graphql(`
  query SnapshotFile($id: ID!) {
    node(id: $id) {
      __typename
      ... on Snapshot {
        export(format: JSON) {
          content
        }
      }
    }
  }
`);

export function InputsDownload({ design }: { design: OpenDesignFragment }): ReactNode {
  const client = useClient();
  const load = async (): Promise<File> => {
    const { node } = await ask(client, SNAPSHOT_FILE, { id: design.snapshot.id });
    const { content } = nodeOf(node, 'Snapshot')!.export;
    return new File([content], fileName(aboutDesign(design), 'inputs.json'));
  };
  return <SaveButton load={load}>Download the inputs</SaveButton>;
}
