import { useState, type ReactNode } from 'react';
import type { Client } from 'urql';
import { quote } from '../../model/finding.js';
import { useLoader } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import type { InputRowFragment } from '../generated/graphql.js';
import { loadInput, valuesOf } from '../inputs/inputRows.js';
import { INPUT_TABLES } from '../inputs/inputTables.js';
import { useNetwork } from '../networks/openNetwork.js';
import { Dialog } from '../ui/dialog.js';
import { Field, Form, type Entered } from '../ui/form.js';
import { Loaded } from '../ui/states.js';
import { DeleteDialog } from './deleteDialog.js';
import type { Edit } from './editButton.js';
import { FieldControls } from './fieldControls.js';
import { formFields, readChanges } from './fieldValues.js';
import { inputMutation } from './inputMutations.js';

interface EditProps {
  readonly edit: Edit;
  readonly onClose: () => void;
}

async function loadEdited(
  client: Client,
  id: string,
  { kind, key }: Edit,
): Promise<{ row: InputRowFragment | null }> {
  const row = key === undefined ? null : await loadInput(client, id, { kind, key });
  if (row || key === undefined) return { row };
  throw new Error(`The network no longer has ${INPUT_TABLES[kind].label} ${quote(key)}.`);
}

/** Adds an input, or changes one as it is now, unless someone else changes it meanwhile. */
export function EditDialog({ edit, onClose }: EditProps): ReactNode {
  const { kind, key } = edit;
  const networkId = useNetwork().id;
  const remote = useLoader(loadEdited, networkId, edit);
  const write = useAction(inputMutation(key === undefined ? 'create' : 'update', kind));
  const [isDeleting, setDeleting] = useState(false);
  const { label } = INPUT_TABLES[kind];
  const fields = formFields(kind, edit.fields);
  const row = remote.data?.row;
  const defaults = Object.fromEntries(fields.map(({ name, field }) => [name, field.fallback]));

  const save = (entered: Entered): void => {
    const changes = readChanges(fields, entered, row ? valuesOf(row) : defaults);
    const content =
      kind === 'SETTINGS' ? { settings: changes } : { key: key ?? entered.text('key'), ...changes };
    write.run(
      { input: { networkId, expectedVersion: row?.revision.version, ...content } },
      onClose,
    );
  };

  return (
    <Dialog
      title={edit.title ?? (key === undefined ? `Add ${label}` : `Edit ${label} ${key}`)}
      busy={write.busy}
      onClose={onClose}
    >
      <Loaded remote={remote}>
        {() => (
          <Form
            submit="Save"
            {...write}
            onSubmit={save}
            onCancel={onClose}
            aside={
              row &&
              kind !== 'SETTINGS' && (
                <button
                  type="button"
                  className="danger"
                  disabled={write.busy}
                  onClick={() => setDeleting(true)}
                >
                  Delete…
                </button>
              )
            }
          >
            {!row && (
              <Field label="Key">
                <input name="key" required />
              </Field>
            )}
            <FieldControls
              fields={fields}
              values={row ? valuesOf(row) : { ...defaults, ...edit.values }}
            />
          </Form>
        )}
      </Loaded>
      {row && isDeleting && (
        <DeleteDialog row={row} onDeleted={onClose} onClose={() => setDeleting(false)} />
      )}
    </Dialog>
  );
}
