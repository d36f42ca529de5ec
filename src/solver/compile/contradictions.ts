/** Links that the inputs both require and rule out. */
import type { Finding } from '../../model/finding.js';
import { indexByKey } from '../../model/inputs/keys.js';
import { nameOf } from '../../model/inputs/kinds.js';
import type { InputRef, Network } from '../../model/inputs/types.js';

export function contradictions(network: Network): Finding[] {
  const nodes = indexByKey(network.dataNodes);
  const mustStay = new Map(
    network.existingLinks
      .filter(({ policy }) => policy !== 'MAY_RETIRE')
      .map(({ key, potentialEdge }) => [potentialEdge, key]),
  );
  return network.potentialEdges.flatMap(({ key, a, b, constraint }): Finding[] => {
    const existing = mustStay.get(key);
    if (existing === undefined && constraint !== 'FORCED') return [];
    const inputs: InputRef[] = [{ kind: 'potentialEdges', key }];
    if (existing !== undefined) inputs.push({ kind: 'existingLinks', key: existing });
    const need = existing === undefined ? 'is forced' : `must keep ${nameOf(inputs[1])}`;
    const contradiction = (cause: string): Finding[] => [
      {
        code: 'CONTRADICTORY_EDGE',
        message: `The ${nameOf(inputs[0])} ${need}, but ${cause}.`,
        inputs,
      },
    ];
    if (constraint === 'FORBIDDEN') return contradiction('it is forbidden');
    const access = [a, b].find((node) => nodes.get(node)!.role === 'ACCESS');
    if (access === undefined) return [];
    inputs.push({ kind: 'dataNodes', key: access });
    return contradiction(
      `${nameOf(inputs.at(-1)!)} is an access node, which has only access links`,
    );
  });
}
