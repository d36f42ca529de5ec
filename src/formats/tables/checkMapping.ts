/** Checks a mapping, which comes from a file or a request. */
import { quote, refuseIfAny, type Finding, type Path } from '../../model/finding.js';
import { field, valueFault, type Field } from '../../model/inputs/fields.js';
import { isObject, type JsonObject } from '../../model/isObject.js';
import type { ImportMapping, TableName } from '../importOptions.js';
import { LIMITS } from '../limits.js';
import { fieldChoices } from './fieldChoices.js';
import { TABLE_NAMES } from './tableNames.js';

const text = field.text({ fallback: null });
const position = field.number({ whole: true, min: 1, fallback: null });
const ignore = field.flag(false);
const SHEET = { name: field.text({}), table: field.choice([...TABLE_NAMES], null), ignore };
const COLUMN = { heading: field.text({}), occurrence: position, ignore, unit: text };
const MATRIX = { field: field.choice(['committedMbps', 'excessMbps'], null), unit: text };

/** @throws InputError with paths such as `['mapping', 'sheets', 0, 'table']`. */
export function checkMapping(mapping: unknown): asserts mapping is ImportMapping {
  const faults: Finding[] = [];
  const report = (path: Path, cause: string): void => {
    const where = path.map((it) => (typeof it === 'number' ? `[${it}]` : `.${it}`)).join('');
    const message = `The option mapping${where} ${cause}.`;
    faults.push({ code: 'INVALID_VALUE', message, path: ['mapping', ...path] });
  };
  /** @param nested The members that the caller checks. */
  const object = (
    path: Path,
    members: unknown,
    fields: Record<string, Field>,
    nested: string[],
  ): JsonObject | undefined => {
    if (!isObject(members)) return void report(path, 'must be an object');
    for (const name of Object.keys(members)) {
      if (!Object.hasOwn(fields, name) && !nested.includes(name))
        report(path, `has no member ${quote(name)}`);
    }
    for (const [name, described] of Object.entries(fields)) {
      const isAbsent = members[name] == null && described.fallback !== undefined;
      const fault = !isAbsent && valueFault(described, members[name]);
      if (fault) report([...path, name], fault);
    }
    return members;
  };
  const list = (path: Path, value: unknown, most: number): unknown[] => {
    if (Array.isArray(value) && value.length <= most) return value;
    report(path, `must be a list of at most ${most}`);
    return [];
  };

  const whole = object([], mapping, {}, ['sheets']);
  list(['sheets'], whole ? whole.sheets : [], LIMITS.files).forEach((each, at) => {
    const path = ['sheets', at];
    const sheet = object(path, each, { ...SHEET, headerRow: position }, ['columns', 'matrix']);
    if (!sheet) return;
    if (sheet.matrix != null) object([...path, 'matrix'], sheet.matrix, MATRIX, []);
    if (sheet.matrix != null && (sheet.table ?? 'traffic') !== 'traffic')
      report([...path, 'matrix'], 'is only for traffic');
    const fields = { ...COLUMN, field: field.choice(fieldsOf(sheet.table), null) };
    list([...path, 'columns'], sheet.columns ?? [], LIMITS.columns).forEach((column, index) =>
      object([...path, 'columns', index], column, fields, []),
    );
  });
  refuseIfAny(faults.slice(0, MOST_FAULTS));
}

const MOST_FAULTS = 100;

function fieldsOf(table: unknown): string[] {
  const tables = TABLE_NAMES.includes(table as TableName) ? [table as TableName] : TABLE_NAMES;
  return [...new Set(tables.flatMap(fieldChoices).map((choice) => choice.field))];
}
