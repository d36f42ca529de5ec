import { InputError } from '../finding.js';
import { rewrittenRows, rowsOf, type NewState, type Row } from './diff.js';
import { placeOfKey } from './keys.js';
import { KINDS } from './kinds.js';
import { neighbourhood } from './neighbourhood.js';
import { applyPatch, type NetworkPatch } from './patch.js';
import { perKind } from './tables.js';
import type { Network } from './types.js';

/** Finding the neighbourhood of a larger patch saves nothing. */
const MOST_ROWS = 1000;

/**
 * `applyPatch` for a network that is valid and sorted, as a stored or built one is. It checks only
 * what the patch can affect, and lists that it does not touch keep their identity.
 */
export function amendNetwork(network: Network, patch: NetworkPatch): Network {
  const rows = KINDS.reduce((sum, kind) => sum + (patch[kind]?.length ?? 0), 0);
  if (rows > MOST_ROWS) return applyPatch(network, patch);
  const part = neighbourhood(network, patch);
  try {
    const patched = applyPatch(part, patch);
    return withChanges(network, rewrittenRows(part, patched));
  } catch (error) {
    // Its advice on a misspelt key needs all the keys.
    if (error instanceof InputError) return applyPatch(network, patch);
    throw error;
  }
}

/** Checks nothing. The changes are in order of key within each kind. */
export function withChanges(network: Network, changes: readonly NewState[]): Network {
  const revised = changes.find(({ kind }) => kind === 'settings')?.after;
  const { key, ...settings } = revised ?? { key: '', ...network.settings };
  const lists = perKind((kind) => {
    const ofKind = changes.filter((change) => change.kind === kind);
    const rows = rowsOf(network, kind);
    return ofKind.length > 0 ? merged(rows, ofKind) : rows;
  });
  return { settings, ...lists } as unknown as Network;
}

function merged(rows: readonly Row[], changes: readonly NewState[]): Row[] {
  const result: Row[] = [];
  let next = 0;
  for (const { key, after } of changes) {
    const at = placeOfKey(rows, key);
    while (next < at) result.push(rows[next++]);
    if (rows[next]?.key === key) next++;
    if (after) result.push(after);
  }
  return result.concat(rows.slice(next));
}
