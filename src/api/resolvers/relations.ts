/** What resolvers of many types follow: to a network, and to its inputs. */
import { SETTINGS_KEY, type StoredKind } from '../../model/inputs/diff.js';
import type { RecordedInput, Scope } from '../../planning/history/recordedInputs.js';
import type { LiveInput } from '../../planning/inputs/liveInputs.js';
import type { NetworkRecord } from '../../planning/records.js';
import type { Context } from '../context.js';
import { certain } from '../loaders/batch.js';

export function networkOf(
  { networkId }: { readonly networkId: string },
  _args: unknown,
  { load }: Context,
): Promise<NetworkRecord> {
  return certain(load.network({ id: networkId }));
}

/** For keys that the scope is known to hold. */
export async function recordedInputs(
  { load }: Context,
  scope: Scope,
  kind: StoredKind,
  keys: readonly string[],
): Promise<RecordedInput[]> {
  if (keys.length === 0) return [];
  const inputs = await load.recorded[kind](scope);
  return keys.map((key) => inputs.get(key)!);
}

export async function heldInput(
  context: Context,
  scope: Scope,
  kind: StoredKind,
  key: string,
): Promise<RecordedInput> {
  return (await context.load.recorded[kind](scope)).get(key)!;
}

export function liveSettings({ load }: Context, networkId: string): Promise<LiveInput> {
  return certain(load.live.settings({ networkId, key: SETTINGS_KEY }));
}

export function recordedSettings(context: Context, scope: Scope): Promise<RecordedInput> {
  return heldInput(context, scope, 'settings', SETTINGS_KEY);
}
