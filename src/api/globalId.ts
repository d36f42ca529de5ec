/** From the global ids that callers give to the rows that they name. */
import { refuse } from '../model/finding.js';
import { decodeId, isUuid } from '../planning/globalId.js';
import type { Ref } from '../planning/records.js';

export { decodeId, encodeId, isUuid, type GlobalId } from '../planning/globalId.js';

/** Null unless `id` names a row of this type. */
export function refOf(type: string, id: string): Ref | null {
  const decoded = decodeId(id);
  if (decoded?.type !== type || !isUuid(decoded.parts[0])) return null;
  return { networkId: decoded.networkId, id: decoded.parts[0] };
}

export function requireRef(
  type: 'Run' | 'Design' | 'Study' | 'Roadmap',
  id: string,
  argument: string,
): Ref {
  return refOf(type, id) ?? refuse('NOT_FOUND', `${argument} is not a ${type}'s id.`, [argument]);
}

export function requireNetworkId(id: string): string {
  const decoded = decodeId(id);
  if (decoded?.type === 'Network') return decoded.networkId;
  return refuse('NOT_FOUND', "networkId is not a Network's id.", ['networkId']);
}

/** The design's own id, provided that it belongs to the network. */
export function requireDesignOf(networkId: string, id: string, argument: string): string {
  const design = requireRef('Design', id, argument);
  if (design.networkId === networkId) return design.id;
  return refuse('NOT_FOUND', `${argument} belongs to another network.`, [argument]);
}
