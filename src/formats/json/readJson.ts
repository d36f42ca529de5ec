import { quote } from '../../model/finding.js';
import { KINDS } from '../../model/inputs/kinds.js';
import type { Kind } from '../../model/inputs/types.js';
import { isObject } from '../../model/isObject.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt } from '../reading/place.js';
import { objectsOf } from './jsonValues.js';
import { JSON_HEADER } from './networkSchema.js';
import { parseJson } from './parseJson.js';

export function readJson(draft: Draft, file: string, text: string): void {
  const json = parseJson(draft, file, text);
  const members = ['settings', ...KINDS];
  if (!isObject(json) || !members.some((member) => member in json)) {
    const cause = `This JSON is not a network, which is an object with some of: ${members.join(', ')}.`;
    refuseAt({ file }, 'UNKNOWN_FORMAT', cause);
  }
  for (const [member, expected] of Object.entries(JSON_HEADER)) {
    if ((json[member] ?? expected) === expected) continue;
    refuseAt({ file, member }, 'UNKNOWN_FORMAT', `This must be ${JSON.stringify(expected)}.`);
  }
  draft.isComplete = true;
  for (const [member, value] of Object.entries(json)) {
    if (value === null || member === '$schema' || Object.hasOwn(JSON_HEADER, member)) continue;
    if (member === 'settings') readSettings(draft, file, value);
    else if (members.includes(member)) readRows(draft, file, member as Kind, value);
    else draft.fault({ file }, 'UNKNOWN_FIELD', `A network has no member ${quote(member)}.`);
  }
}

function readSettings(draft: Draft, file: string, settings: unknown): void {
  const place = { file, member: 'settings' };
  if (!isObject(settings)) draft.fault(place, 'INVALID_VALUE', 'This must be an object.');
  else
    for (const [name, value] of Object.entries(settings))
      draft.settings.set(name, { value, place });
}

function readRows(draft: Draft, file: string, kind: Kind, rows: unknown): void {
  for (const [row, place] of objectsOf(draft, { file, member: kind }, rows)) {
    // Unlike a table, JSON gets no made-up keys.
    draft.add(kind, { key: null, ...row }, place);
  }
}
