import { quote } from '../../model/finding.js';
import { networkIdsOf } from '../../planning/keys/networkIdsOf.js';
import type { Planner } from '../../planning/planner.js';
import type { Caller } from '../context.js';

/** A network, by its key or by the global id of something in it. */
export type NamedNetwork =
  { readonly networkKey: string } | { readonly id: string; readonly networkId: string };

/** Says why a network is not among the caller's, if it is not. Any number of ids take one statement. */
export function coverageCheck(
  planner: Planner,
  { networkKeys: keys }: Caller,
): (named: NamedNetwork) => Promise<string | undefined> {
  let ids: Promise<Set<string>> | undefined;
  return async (named) => {
    if (keys === null) return undefined;
    if ('networkKey' in named) {
      return keys.includes(named.networkKey) ? undefined : notCovered(quote(named.networkKey));
    }
    const isCovered = (await (ids ??= networkIdsOf(planner, keys))).has(named.networkId);
    return isCovered ? undefined : notCovered(`of the id ${quote(named.id)}`);
  };
}

function notCovered(network: string): string {
  return `Your credential does not cover the network ${network}.`;
}
