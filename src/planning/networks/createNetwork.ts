/** Making networks, and putting them away. */
import { networkHash } from '../../model/canonical.js';
import { quote, refuse } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import type { NetworkPatch } from '../../model/inputs/patch.js';
import { Ledger, type Author } from '../history/ledger.js';
import { readRecordedNetwork, type Scope } from '../history/recordedInputs.js';
import type { LiveNetwork } from '../inputs/liveInputs.js';
import { planWrite } from '../inputs/planWrite.js';
import { writeInputs, type Write } from '../inputs/writeInputs.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import { copyMappings } from './savedMappings.js';

export function checkNetworkKey(key: string): void {
  const fault = keyFault(key);
  if (fault) refuse('INVALID_KEY', `The network's key ${fault}.`, ['key']);
}

export function refuseIfExists({ network }: LiveNetwork, key: string, advice = ''): void {
  if (network)
    refuse('DUPLICATE_KEY', `There is already a network ${quote(key)}.${advice}`, ['key']);
}

export async function createNetwork(
  planner: Planner,
  author: Author,
  key: string,
  patch: NetworkPatch,
  write: Pick<Write, 'origin' | 'alsoStore'> = { origin: { operation: 'createNetwork' } },
): Promise<NetworkRecord> {
  checkNetworkKey(key);
  const plan: Write['plan'] = (live) => {
    refuseIfExists(live, key);
    return planWrite(live, patch);
  };
  return (await writeInputs(planner, { key }, { ...write, author, plan })).network!;
}

export async function cloneNetwork(
  planner: Planner,
  author: Author,
  source: Scope,
  { key, settings }: { readonly key: string } & Pick<NetworkPatch, 'settings'>,
): Promise<NetworkRecord> {
  const network = await readRecordedNetwork(planner, source);
  const patch = { ...network, settings: { ...network.settings, ...settings } };
  const origin = { operation: 'cloneNetwork', copiedHash: networkHash(network) };
  return createNetwork(planner, author, key, patch, {
    origin,
    alsoStore: (ledger) => copyMappings(ledger, source.networkId),
  });
}

export function archiveNetwork(
  { db }: Planner,
  author: Author,
  networkId: string,
  archived: boolean,
): Promise<NetworkRecord> {
  return Ledger.open(db, networkId, async (ledger) => {
    if (archived !== (ledger.network.archivedAt !== null)) {
      await ledger.append(author, { type: archived ? 'NETWORK_ARCHIVED' : 'NETWORK_UNARCHIVED' });
      ledger.updateNetwork({ archivedAt: archived ? ledger.now : null });
    }
    return ledger.network;
  });
}
