/** Takes a mapping from the network or from a file. */
import { useState, type ReactNode } from 'react';
import { counted } from '../../display/figures.js';
import { useAction } from '../client/useAction.js';
import { useTask } from '../client/useTask.js';
import { graphql } from '../generated/index.js';
import { Field } from '../ui/form.js';
import { Problems } from '../ui/states.js';
import { FileChoice } from './fileChoice.js';
import { NO_MAPPING, readMapping, writeMapping, type Mapping } from './mapping.js';
import type { Target } from './useSavedMappings.js';

const DELETE = graphql(`
  mutation DeleteMapping($input: DeleteMappingInput!) {
    payload: deleteMapping(input: $input) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

export function MappingChoice(props: {
  target: Target;
  mapping: Mapping;
  onChoose: (mapping: Mapping) => void;
}): ReactNode {
  const { target, mapping, onChoose } = props;
  const saved = target.data?.savedMappings ?? [];
  const reading = useTask();
  const remove = useAction(DELETE);
  const [chosenName, setChosenName] = useState('');
  // Several names may hold the same mapping.
  const alike = saved.filter((each) => writeMapping(each.mapping) === writeMapping(mapping));
  const current = alike.find(({ name }) => name === chosenName) ?? alike.at(0);
  const choose = (chosen: string): void => {
    setChosenName(chosen);
    onChoose(saved.find(({ name }) => name === chosen)?.mapping ?? NO_MAPPING);
  };
  const deleteSaved = (name: string): void =>
    remove.run({ input: { networkId: target.data!.id, name } }, () => target.retry());
  return (
    <>
      {saved.length > 0 && (
        <Field label="Saved mapping" hint="Says what sheets and columns mean.">
          <select value={current?.name ?? ''} onChange={({ target }) => choose(target.value)}>
            <option value="">None</option>
            {saved.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </Field>
      )}
      {current && (
        <div className="row compact">
          <small className="spacer">
            Once deleted, it stays in use here, and can be saved again.
          </small>
          <button type="button" disabled={remove.busy} onClick={() => deleteSaved(current.name)}>
            Delete “{current.name}”
          </button>
        </div>
      )}
      <Problems problems={remove.problems} />
      <details>
        <summary>Take a mapping from a file</summary>
        <div className="form">
          <FileChoice
            label="Mapping file"
            hint="One that was downloaded after a dry run, or that the command line saved."
            names={[]}
            onChoose={([file]) =>
              reading.run(async () => onChoose(readMapping(file.name, await file.text())))
            }
          />
          <Problems problems={reading.problems} />
        </div>
      </details>
      {mapping.sheets.length > 0 && (
        <div className="row compact" role="status">
          <span className="spacer">
            A mapping of {counted(mapping.sheets.length, 'sheet')} is in use.
          </span>
          <button type="button" onClick={() => onChoose(NO_MAPPING)}>
            Drop the mapping
          </button>
        </div>
      )}
    </>
  );
}
