/** From a field's value to its control's text, and back. */
import { scale } from '../../display/parseNumber.js';
import { valueFault, type Field } from '../../model/inputs/fields.js';
import { KIND } from '../../model/inputs/kinds.js';
import type { InputKind } from '../generated/graphql.js';
import type { Values } from '../inputs/inputRows.js';
import { INPUT_TABLES } from '../inputs/inputTables.js';
import type { Entered } from '../ui/form.js';
import { EntryError, fractionOf } from '../ui/readNumbers.js';
import { fieldLabel, SHARES } from '../words/fieldWords.js';
import { capitalised } from '../words/format.js';

export interface FormField {
  readonly name: string;
  readonly label: string;
  readonly field: Field;
}

/** Notes come from files, and are not edited. */
export function formFields(kind: InputKind, only?: readonly string[]): FormField[] {
  const { fields } = INPUT_TABLES[kind];
  const names = only ?? Object.keys(fields).filter((name) => name !== 'attributes');
  return names.map((name) => ({ name, label: labelOf(name, fields[name]), field: fields[name] }));
}

function labelOf(name: string, field: Field): string {
  const label = fieldLabel(name);
  if (field.type === 'reference' && label.length === 1)
    return `${capitalised(KIND[field.target].label)} ${label}`;
  return SHARES.includes(name) ? `${label} (%)` : label;
}

export function controlText({ name, field }: FormField, value: unknown): string {
  if (value == null) return '';
  if (field.type === 'flag') return value ? 'on' : '';
  if (field.type === 'references') return (value as string[]).join('\n');
  return String(SHARES.includes(name) ? scale(value as number, 100) : (value as string | number));
}

/**
 * The fields whose controls no longer show `before`. Null returns one to its default.
 * @throws EntryError for a value that the field cannot hold.
 */
export function readChanges(
  fields: readonly FormField[],
  entered: Entered,
  before: Values,
): Values {
  const plain = (text: string): string => text.replaceAll('\r', '').trim();
  const changed = fields.filter(
    (each) => plain(entered.text(each.name)) !== plain(controlText(each, before[each.name])),
  );
  return Object.fromEntries(changed.map((each) => [each.name, readValue(each, entered)]));
}

function readValue({ name, label, field }: FormField, entered: Entered): unknown {
  const text = entered.text(name);
  if (field.type === 'flag') return text !== '';
  if (text === '') return null;
  const checked = (value: unknown): unknown => {
    const fault = valueFault(field, value);
    if (fault) throw new EntryError(`${label} ${fault}.`);
    return value;
  };
  if (field.type === 'references') return checked(text.split(/\s*\n\s*/));
  if (field.type !== 'number') return checked(text);
  const value = entered.number(name)!;
  return checked(SHARES.includes(name) ? fractionOf(fieldLabel(name), value) : value);
}
