import { RULE_FIELDS } from '../inputs/kinds.js';
import { applyPatch } from '../inputs/patch.js';
import type { Network } from '../inputs/types.js';
import type { DesignDocument } from './document.js';

const DEFAULT_RULES = Object.fromEntries(Object.keys(RULE_FIELDS).map((name) => [name, null]));

/**
 * The network under the rules and pairs of cuts that the design was made under, which a run may
 * have set. A document lists only rules that are not the defaults, so its list replaces the
 * network's whole. Where it has no list, the network's own stay.
 * @throws InputError if a pair of cuts does not fit the network.
 */
export function networkFor(network: Network, { rules, cutPairs }: DesignDocument): Network {
  return applyPatch(network, {
    settings: rules && { ...DEFAULT_RULES, ...rules },
    cutPairs: cutPairs?.map(({ key, a, b }) => ({ key, a, b })),
    replace: cutPairs && ['cutPairs'],
  });
}
