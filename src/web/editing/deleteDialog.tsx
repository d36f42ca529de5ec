import type { ReactNode } from 'react';
import type { Client } from 'urql';
import { counted } from '../../display/figures.js';
import { mutate } from '../client/ask.js';
import { useLoader } from '../client/remote.js';
import { accepted, useAction } from '../client/useAction.js';
import type { DifferencesFragment, InputRowFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { Differences } from '../history/differences.js';
import { INPUT_TABLES, type InputRef } from '../inputs/inputTables.js';
import { inputSequence, useNetwork } from '../networks/openNetwork.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { Loaded } from '../ui/states.js';
import { inputMutation } from './inputMutations.js';

const TRY_DELETION = graphql(`
  mutation TryDeletion($networkId: ID!, $input: InputRefInput!) {
    syncNetwork(
      input: { networkId: $networkId, deletions: [$input], cascade: true, dryRun: true }
    ) {
      ...Differences
      userErrors {
        ...Refusal
      }
    }
  }
`);

/** `_sequence` only makes it ask again when the inputs change. */
async function tryDeletion(
  client: Client,
  networkId: string,
  input: InputRef,
  _sequence: number,
): Promise<DifferencesFragment> {
  return accepted((await mutate(client, TRY_DELETION, { networkId, input })).syncNetwork);
}

/** Shows all that goes with an input, and deletes nothing unconfirmed. */
export function DeleteDialog(props: {
  row: InputRowFragment;
  onDeleted: () => void;
  onClose: () => void;
}): ReactNode {
  const { row, onDeleted, onClose } = props;
  const { kind, key } = row;
  const network = useNetwork();
  const remote = useLoader(tryDeletion, network.id, { kind, key }, inputSequence(network));
  const remove = useAction(inputMutation('delete', kind));
  return (
    <Dialog
      title={`Delete ${INPUT_TABLES[kind].label} ${key}?`}
      busy={remove.busy}
      wide={(remote.data?.changes.totalCount ?? 0) > 1}
      onClose={onClose}
    >
      <Loaded remote={remote}>
        {(differences) => {
          const others = differences.changes.totalCount - 1;
          const input = {
            networkId: network.id,
            key,
            expectedVersion: row.revision.version,
            cascade: others > 0,
          };
          return (
            <Form
              submit="Delete"
              isDangerous
              {...remove}
              onSubmit={() => remove.run({ input }, onDeleted)}
              onCancel={onClose}
            >
              <p>
                {others > 0
                  ? `This also deletes or changes the ${counted(others, 'other input')} that ${others > 1 ? 'need' : 'needs'} it.`
                  : 'Nothing else uses it.'}{' '}
                Designs and the history keep it as it was.
              </p>
              {others > 0 && <Differences of={differences} />}
            </Form>
          );
        }}
      </Loaded>
    </Dialog>
  );
}
