/** Deleting inputs: refused while something uses them, unless the deletion cascades. */
import { listSome, quote, type Finding } from '../finding.js';
import { append } from '../groupBy.js';
import { KIND, KINDS, nameOf } from './kinds.js';
import { referencesOf, valuesOf, type Reference } from './rows.js';
import { perKind, type Tables } from './tables.js';
import type { InputRef, Kind } from './types.js';

interface DeletionRequest {
  readonly deletions?: readonly InputRef[] | null;
  readonly replace?: readonly Kind[] | null;
  readonly cascade?: boolean | null;
}

/** For each deleted key, the path of the request that asked for it. */
type Deleted = Record<Kind, Map<string, Finding['path']>>;

/** Deletes from `tables`. Rows that the same patch lists are never deleted or changed. */
export function deleteRows(
  tables: Tables,
  { deletions, replace, cascade }: DeletionRequest,
  isListed: (input: InputRef) => boolean,
): Finding[] {
  if (!deletions?.length && !replace?.length) return [];
  const kinds = [...(deletions ?? []).map(({ kind }) => kind), ...(replace ?? [])];
  const unknown = kinds.find((kind) => !KINDS.includes(kind));
  if (unknown !== undefined) {
    const message = `${quote(String(unknown))} is not a kind of input that can be deleted or replaced.`;
    return [
      {
        code: 'INVALID_VALUE',
        message,
        path: [replace?.includes(unknown) ? 'replace' : 'deletions'],
      },
    ];
  }
  const deleted: Deleted = perKind(() => new Map());
  const faults: Finding[] = [];
  const remove = ({ kind, key }: InputRef, path: Finding['path']): void => {
    if (tables[kind].delete(key)) deleted[kind].set(key, path);
  };

  deletions?.forEach((input, position) => {
    const path = ['deletions', position];
    if (!isListed(input)) return remove(input, path);
    const message = `The same request writes and deletes ${nameOf(input)}.`;
    faults.push({ code: 'DUPLICATE_KEY', message, path });
  });
  for (const kind of replace ?? []) {
    for (const key of tables[kind].keys()) {
      if (!isListed({ kind, key })) remove({ kind, key }, [kind]);
    }
  }

  const users = perKind(() => new Map<string, InputRef[]>());
  for (const kind of KINDS) {
    // A kind may refer to itself through a set, so sets are trimmed after its rows have gone.
    for (const trimsSets of [false, true]) {
      for (const [key, row] of tables[kind]) {
        if (isListed({ kind, key })) continue;
        for (const target of referencesOf(kind, row)) {
          if (!deleted[target.kind].has(target.key) || isSet(kind, target) !== trimsSets) continue;
          if (!cascade) append(users[target.kind], target.key, { kind, key });
          else if (trimsSets) removeFromSet(tables, { kind, key }, target);
          else remove({ kind, key }, undefined);
        }
      }
    }
  }
  return [...faults, ...KINDS.flatMap((kind) => inUse(kind, users[kind], deleted))];
}

function isSet(kind: Kind, { field }: Reference): boolean {
  const described = KIND[kind].fields[field];
  return described.type === 'references' && !described.ordered;
}

function removeFromSet(tables: Tables, { kind, key }: InputRef, member: Reference): void {
  const row = tables[kind].get(key)!;
  const members = valuesOf(row)[member.field] as string[];
  tables[kind].set(key, { ...row, [member.field]: members.filter((it) => it !== member.key) });
}

function inUse(kind: Kind, users: Map<string, InputRef[]>, deleted: Deleted): Finding[] {
  return [...users].map(([key, inputs]) => ({
    code: 'IN_USE',
    message: `Cannot delete ${nameOf({ kind, key })}: it is used by ${listSome(inputs.map(nameOf))}. Delete those first, or ask to cascade.`,
    path: deleted[kind].get(key),
    inputs,
  }));
}
