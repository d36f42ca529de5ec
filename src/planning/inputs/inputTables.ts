/** Where each kind of input is stored, derived from its description. */
import type { Reader } from '../../db/database.js';
import { describe, type StoredKind } from '../../model/inputs/diff.js';

/** The part of a Prisma model that is the same for every kind. */
interface Model<Stored> {
  findMany(query: object): Promise<Stored[]>;
  count(query: object): Promise<number>;
}

export function modelOf<Stored>(reader: Reader, table: string): Model<Stored> {
  const models = reader as unknown as Record<string, Model<Stored>>;
  return models[table[0].toLowerCase() + table.slice(1)];
}

export interface InputTable {
  readonly name: string;
  /** The fields that are columns of it. */
  readonly columns: readonly string[];
  /** The fields that list keys, each in a table of its own. */
  readonly lists: readonly { readonly field: string; readonly table: string }[];
}

export function tableFor(kind: StoredKind): InputTable {
  const { typeName, fields } = describe(kind);
  const isList = (field: string): boolean => fields[field].type === 'references';
  const names = Object.keys(fields);
  return {
    name: typeName,
    columns: names.filter((field) => !isList(field)),
    lists: names
      .filter(isList)
      .map((field) => ({ field, table: typeName + field[0].toUpperCase() + field.slice(1) })),
  };
}
