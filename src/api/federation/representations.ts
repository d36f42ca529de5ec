/** How another subgraph names one of morn's objects. */
import { quote } from '../../model/finding.js';
import type { NamedNetwork } from '../access/coverage.js';
import { decodeId } from '../globalId.js';
import { ROW_TYPES } from '../resolvers/node.js';
import { Refusal } from '../server/refusal.js';

/** Each entity's keys. A network's own key is what other systems know it by. */
export const ENTITY_KEYS: ReadonlyMap<string, readonly string[]> = new Map(
  ROW_TYPES.map((type) => [type, type === 'Network' ? ['id', 'key'] : ['id']]),
);

type Reference = NamedNetwork & { readonly type: string };

/** @param where names it in messages. */
export function readRepresentation(given: unknown, where: string): Reference | Refusal {
  const refusal = (fault: string): Refusal => new Refusal('BAD_USER_INPUT', where + fault);
  const members = (given ?? {}) as Record<string, unknown>;
  const type = members.__typename;
  if (typeof type !== 'string') return refusal(' must be an object with a __typename.');
  const keys = ENTITY_KEYS.get(type);
  if (!keys) {
    const entities = [...ENTITY_KEYS.keys()].sort().join(', ');
    return refusal(`.__typename is ${quote(type)}. The entities are ${entities}.`);
  }

  const key = keys.find((name) => members[name] != null);
  if (!key) return refusal(` needs the ${type}'s ${keys.join(' or ')}.`);
  const value = members[key];
  if (typeof value !== 'string') return refusal(`.${key} must be a string.`);
  if (key === 'key') return { type: 'Network', networkKey: value };
  const decoded = decodeId(value);
  if (decoded?.type !== type) return refusal(`.id is not the id of any ${type}: ${quote(value)}.`);
  return { type, id: value, networkId: decoded.networkId };
}
