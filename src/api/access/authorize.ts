import type { Planner } from '../../planning/planner.js';
import type { Caller } from '../context.js';
import { decodeId } from '../globalId.js';
import { Refusal } from '../server/refusal.js';
import { coverageCheck, type NamedNetwork } from './coverage.js';
import type { Rule } from './rules.js';

/** Something that a caller asks for. */
interface Action {
  /** Names it in messages. */
  readonly name: string;
  readonly roles: Rule['roles'];
  /** The global ids that it is given. */
  readonly ids?: readonly string[];
  /** The network that it names by key. */
  readonly networkKey?: string;
  /** Whether it tells of all networks at once. */
  readonly spansNetworks?: boolean;
}

/**
 * The one check behind every field, subscription and download. Its answer is the same whether or
 * not the thing asked for exists.
 * @throws Refusal FORBIDDEN
 */
export async function authorize(planner: Planner, caller: Caller, action: Action): Promise<void> {
  const needed = action.roles && [...action.roles, 'ADMIN'];
  if (needed && !caller.roles.some((role) => needed.includes(role))) {
    const held = caller.roles.join(', ') || 'none';
    forbid(`${action.name} needs one of the roles ${needed.join(', ')}. You have: ${held}.`);
  }
  if (caller.networkKeys !== null) await assertWithinNetworks(planner, caller, action);
}

async function assertWithinNetworks(
  planner: Planner,
  caller: Caller,
  { name, ids = [], networkKey, spansNetworks }: Action,
): Promise<void> {
  if (spansNetworks) forbid(`${name} needs a credential that is not limited to some networks.`);
  const named = ids.flatMap((id): NamedNetwork[] => {
    // What is not an id leads to no network, and its resolver says so.
    const networkId = decodeId(id)?.networkId;
    return networkId === undefined ? [] : [{ id, networkId }];
  });
  if (networkKey !== undefined) named.unshift({ networkKey });
  const faultOf = coverageCheck(planner, caller);
  for (const network of named) {
    const fault = await faultOf(network);
    if (fault) forbid(fault);
  }
}

function forbid(message: string): never {
  throw new Refusal('FORBIDDEN', message);
}
