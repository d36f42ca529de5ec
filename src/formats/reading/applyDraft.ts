import { InputError, type Finding } from '../../model/finding.js';
import { KINDS } from '../../model/inputs/kinds.js';
import { applyPatch, type NetworkPatch } from '../../model/inputs/patch.js';
import { valuesOf } from '../../model/inputs/rows.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import { capFindings, placeOfField, UNREADABLE, type Draft } from './draft.js';
import { findingAt, type Place } from './place.js';

export interface AppliedDraft {
  /** What turns the base network into `network`. */
  readonly patch: NetworkPatch;
  readonly network: Network;
}

/** @throws InputError with the reader's faults and the model's, each at its place in the file. */
export function applyDraft(draft: Draft): AppliedDraft {
  const patch = patchOf(draft);
  let modelFaults: Finding[] = [];
  try {
    const network = applyPatch(draft.base, patch);
    if (draft.faults.length === 0) return { patch, network };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    modelFaults = error.findings.flatMap((fault) => locate(draft, fault) ?? []);
  }
  throw new InputError(capFindings([...draft.faults, ...modelFaults].sort(inFileOrder)));
}

function patchOf({ rows, settings, replaced, deletions }: Draft): NetworkPatch {
  const patch: Record<string, unknown> = {};
  if (settings.size > 0) {
    patch.settings = Object.fromEntries([...settings].map(([name, { value }]) => [name, value]));
  }
  for (const kind of KINDS) {
    if (rows[kind].length > 0) patch[kind] = rows[kind].map((row) => row.values);
  }
  if (replaced.size > 0) patch.replace = [...replaced];
  if (deletions.length > 0) patch.deletions = deletions;
  return patch;
}

/** Moves a fault from its path in the patch to its place in the file; drops one already reported. */
function locate(draft: Draft, fault: Finding): Finding | undefined {
  const { value, place } = sourceOf(draft, fault.path ?? []);
  if (value === UNREADABLE) return undefined;
  return place ? { ...fault, ...findingAt(place, fault.code, fault.message) } : fault;
}

function sourceOf(
  draft: Draft,
  [list, position, field]: readonly (string | number)[],
): { value?: unknown; place?: Place } {
  if (list === 'settings') return draft.settings.get(position as string) ?? {};
  const row = draft.rows[list as Kind]?.[position as number];
  if (!row) return {};
  const place = row.place && placeOfField(row, field as string);
  return { value: valuesOf(row.values)[field], place };
}

function inFileOrder(left: Finding, right: Finding): number {
  const [leftFile, leftLine] = sortKey(left);
  const [rightFile, rightLine] = sortKey(right);
  return leftFile === rightFile ? leftLine - rightLine : leftFile < rightFile ? -1 : 1;
}

function sortKey({ path = [] }: Finding): [string, number] {
  const at = path.findIndex((part) => typeof part === 'number');
  return at < 0 ? [String(path[0]), 0] : [path.slice(0, at).join('/'), path[at] as number];
}
