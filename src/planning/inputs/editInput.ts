/** Creating, updating and deleting one input. */
import { refuse, withPaths, type Path } from '../../model/finding.js';
import { SETTINGS_KEY, type StoredKind } from '../../model/inputs/diff.js';
import { KIND, nameOf } from '../../model/inputs/kinds.js';
import type { NetworkPatch } from '../../model/inputs/patch.js';
import type { Kind } from '../../model/inputs/types.js';
import type { Author } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import type { LiveNetwork } from './liveInputs.js';
import { planWrite } from './planWrite.js';
import { writeInputs, type Write, type WriteResult } from './writeInputs.js';

interface Target {
  readonly networkId: string;
  readonly key: string;
  readonly expectedVersion?: number | null;
}

/** The other members are the input's fields. */
export type Edit = Target & Readonly<Record<string, unknown>>;

export function createInput(
  planner: Planner,
  author: Author,
  kind: Kind,
  { networkId, ...row }: Edit,
): Promise<WriteResult> {
  return edit(planner, author, networkId, `create${KIND[kind].typeName}`, (live) => {
    if (live.inputs.get(kind)!.has(row.key)) {
      refuse('DUPLICATE_KEY', `There is already ${nameOf({ kind, key: row.key })}.`, ['key']);
    }
    return { [kind]: [row] };
  });
}

export function updateInput(
  planner: Planner,
  author: Author,
  kind: Kind,
  target: Edit,
): Promise<WriteResult> {
  const { networkId, expectedVersion, ...row } = target;
  return edit(planner, author, networkId, `update${KIND[kind].typeName}`, (live) => {
    expectInput(live, kind, target);
    return { [kind]: [row] };
  });
}

export function deleteInput(
  planner: Planner,
  author: Author,
  kind: Kind,
  target: Target & { readonly cascade?: boolean | null },
): Promise<WriteResult> {
  const { networkId, key, cascade } = target;
  return edit(planner, author, networkId, `delete${KIND[kind].typeName}`, (live) => {
    expectInput(live, kind, target);
    return { deletions: [{ kind, key }], cascade };
  });
}

export function updateSettings(
  planner: Planner,
  author: Author,
  { settings, ...target }: Omit<Target, 'key'> & Pick<NetworkPatch, 'settings'>,
): Promise<WriteResult> {
  return edit(planner, author, target.networkId, 'updateNetwork', (live) => {
    expectInput(live, 'settings', { ...target, key: SETTINGS_KEY });
    return { settings };
  });
}

function edit(
  planner: Planner,
  author: Author,
  networkId: string,
  operation: string,
  patchFor: (live: LiveNetwork) => NetworkPatch,
): Promise<WriteResult> {
  const plan: Write['plan'] = (live) => {
    const patch = patchFor(live);
    return withPaths(pathInEdit, () => planWrite(live, patch));
  };
  return writeInputs(planner, { id: networkId }, { author, origin: { operation }, plan });
}

/** The request is one row, where the patch has lists. */
function pathInEdit(path: Path): Path {
  if (path[0] === 'settings') return path;
  return path[0] === 'deletions' ? ['key'] : path.slice(2);
}

function expectInput(live: LiveNetwork, kind: StoredKind, { key, expectedVersion }: Target): void {
  const name = kind === 'settings' ? 'the settings' : nameOf({ kind, key });
  const input = live.inputs.get(kind)!.get(key);
  if (!input) refuse('NOT_FOUND', `There is no ${name}.`, ['key']);
  if (expectedVersion != null && expectedVersion !== input.version) {
    const message = `Someone has changed ${name}: the version is ${input.version}, not ${expectedVersion}.`;
    refuse('VERSION_CONFLICT', message, ['expectedVersion']);
  }
}
