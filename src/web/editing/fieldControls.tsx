import { useId, useState, type ReactNode } from 'react';
import { useRemote } from '../client/remote.js';
import type { InputKind } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import type { Values } from '../inputs/inputRows.js';
import { kindOfList } from '../inputs/inputTables.js';
import { useNetwork } from '../networks/openNetwork.js';
import { Choice, Field, NumberField, Switch } from '../ui/form.js';
import { useAfterTyping } from '../ui/useAfterTyping.js';
import { BLANKS, choiceLabels } from '../words/fieldWords.js';
import { controlText, type FormField } from './fieldValues.js';

const SUGGESTIONS = graphql(`
  query KeySuggestions($id: ID!, $kind: InputKind!, $words: String!) {
    inputRows(inputsId: $id, kinds: [$kind], words: $words, first: 20) {
      nodes {
        key
        stations
      }
    }
  }
`);

const HINTS: Record<string, string | undefined> = {
  path: 'Its spans in order, one key on each line.',
  transportLinks: 'One key on each line.',
  homes: 'For an access node: the edge nodes that must serve it, one key on each line.',
  route: 'As in LINESTRING (-3.7 40.4, 2.2 41.4), with longitudes first.',
  fixedCost: 'Once for each member, with both its ports.',
  chassisCost: 'For each after the first. Without it, slots are a limit.',
  routerCost: 'If the router is optional, and a design uses it.',
  policy: 'Keep also pins its metric.',
  growthFactor: 'Multiplies the traffic as entered.',
};

const LONG_TEXTS = ['route', 'description'];

/** For a box to tick, these follow its label. */
const ASIDES: Record<string, string | undefined> = {
  planAroundBridges: 'excuse traffic that a failure cuts off',
  fixed: 'it needs a router even without traffic',
  invented: 'a new figure clears this mark',
  planned: 'not built yet',
};

/** A control for each field, which `readChanges` reads. */
export function FieldControls({
  fields,
  values,
}: {
  fields: readonly FormField[];
  values: Values;
}): ReactNode {
  const flags = fields.filter(({ field }) => field.type === 'flag');
  return (
    <>
      <div className="fields">
        {fields
          .filter((each) => !flags.includes(each))
          .map((each) => (
            <Control key={each.name} {...each} text={controlText(each, values[each.name])} />
          ))}
      </div>
      {flags.length > 0 && (
        <div className="field">
          {flags.map(({ name, label }) => (
            <Switch
              key={name}
              name={name}
              label={ASIDES[name] ? `${label}: ${ASIDES[name]}` : label}
              checked={values[name] === true}
            />
          ))}
        </div>
      )}
    </>
  );
}

function Control({ text, ...formField }: FormField & { text: string }): ReactNode {
  const { name, label, field } = formField;
  const hint = HINTS[name];
  const required = field.fallback === undefined;
  const placeholder = BLANKS[name] ?? controlText(formField, field.fallback);
  if (field.type === 'number') {
    return (
      <NumberField
        {...{ name, label, hint, required, placeholder }}
        value={text}
        whole={field.whole}
      />
    );
  }
  if (field.type === 'choice') {
    const options = {
      ...(field.fallback === null && { '': 'None' }),
      ...choiceLabels(field.choices),
    };
    return <Choice {...{ name, label, hint, options }} value={text} />;
  }
  // A control of one line would drop a text's line breaks.
  const isLong = field.type === 'references' || LONG_TEXTS.includes(name) || text.includes('\n');
  return (
    <Field label={label} hint={hint} wide={isLong}>
      {field.type === 'reference' ? (
        <KeyInput name={name} kind={kindOfList(field.target)} value={text} />
      ) : isLong ? (
        <textarea name={name} rows={3} defaultValue={text} />
      ) : (
        <input name={name} defaultValue={text} placeholder={placeholder} />
      )}
    </Field>
  );
}

/** Suggests the inputs that hold what has been typed. */
function KeyInput({
  name,
  kind,
  value,
}: {
  name: string;
  kind: InputKind;
  value: string;
}): ReactNode {
  const list = useId();
  const [words, setWords] = useState('');
  const suggest = useAfterTyping(setWords);
  const found = useRemote(
    SUGGESTIONS,
    { id: useNetwork().id, kind, words },
    ({ inputRows }) => inputRows.nodes,
  );
  return (
    <>
      <input
        name={name}
        list={list}
        required
        autoComplete="off"
        defaultValue={value}
        onChange={({ target }) => suggest(target.value)}
      />
      <datalist id={list}>
        {found.data?.map(({ key, stations }) => (
          <option key={key} value={key} label={stations.join(' – ')} />
        ))}
      </datalist>
    </>
  );
}
