/** The limits that links share: the wavelengths of a span, and the slots of a router. */
import { quote } from '../finding.js';
import type { Audit } from './audit.js';
import { countEquipment, countWavelengths } from './countEquipment.js';
import type { BuiltLink } from './readLinks.js';
import { ref } from './violations.js';

export function checkEquipment(audit: Audit, links: readonly BuiltLink[]): void {
  checkWavelengths(audit, links);
  checkSlots(audit, links);
}

function checkWavelengths({ network, violations }: Audit, links: readonly BuiltLink[]): void {
  const membersOn = countWavelengths(links);
  for (const { key, maxWavelengths } of network.transportLinks) {
    const members = membersOn.get(key) ?? 0;
    if (members <= (maxWavelengths ?? Infinity)) continue;
    const message = `Span ${quote(key)} carries ${members} members, but its maxWavelengths is ${maxWavelengths}.`;
    violations.add('SPAN_FULL', message, ref('transportLinks', key));
  }
}

function checkSlots({ network, dataNodes, violations }: Audit, links: readonly BuiltLink[]): void {
  for (const { dataNode, ports } of countEquipment(network, links)) {
    const { slots, chassisCost } = dataNodes.get(dataNode)!;
    const cards = ports.reduce((total, it) => total + it.cards, 0);
    if (chassisCost != null || cards <= (slots ?? Infinity)) continue;
    const message = `Data node ${quote(dataNode)} needs ${cards} cards, but its slots hold ${slots} and it has no chassisCost.`;
    violations.add('ROUTER_FULL', message, ref('dataNodes', dataNode));
  }
}
