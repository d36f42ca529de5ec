import type { DesignReport } from '../design/report.js';
import { sum } from '../sum.js';
import type { Audit } from './audit.js';
import { countEquipment } from './countEquipment.js';
import type { FixedNodes } from './fixedNodes.js';
import type { BuiltLink } from './readLinks.js';
import { retiredLinks } from './retiredLinks.js';

export type Bill = Pick<
  DesignReport,
  'cost' | 'newCost' | 'routers' | 'equipment' | 'retired' | 'retiredAccessLinks'
>;

/** Only an optional node's router is priced. It is not new if an existing link ends at it. */
export function priceDesign(
  { network, potentialEdges }: Audit,
  links: readonly BuiltLink[],
  { all, free }: FixedNodes,
): Bill {
  const linked = new Set(links.flatMap(({ a, b }) => [a, b]));
  const routers = network.dataNodes
    .filter(({ key, role }) => role === 'EDGE' && (all.has(key) || linked.has(key)))
    .map(({ key, routerCost }) => ({ dataNode: key, cost: free.has(key) ? 0 : routerCost }));
  const installed = new Set(
    network.existingLinks
      .map(({ potentialEdge }) => potentialEdges.get(potentialEdge)!)
      .flatMap(({ a, b }) => [a, b]),
  );
  for (const { edgeNode } of network.existingAccessLinks ?? []) installed.add(edgeNode);
  const newRouters = routers.filter(({ dataNode }) => !installed.has(dataNode));
  const equipment = countEquipment(network, links);
  return {
    cost: sum([...links, ...routers, ...equipment].map(({ cost }) => cost)),
    newCost: sum([
      ...[...links, ...equipment].map(({ newCost }) => newCost),
      ...newRouters.map(({ cost }) => cost),
    ]),
    routers,
    equipment,
    ...retiredLinks(network, links),
  };
}
