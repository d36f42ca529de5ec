import type { Finding } from '../finding.js';
import { hasSize } from '../inputs/traffic.js';
import type { Network } from '../inputs/types.js';
import { aboutRows } from './warning.js';

export function nodeWarnings({ dataNodes, potentialEdges, traffic, settings }: Network): Finding[] {
  const accessNodes = dataNodes.filter(({ role }) => role === 'ACCESS');
  const accessKeys = new Set(accessNodes.map(({ key }) => key));
  const atAccessNodes = new Set(
    potentialEdges.filter(({ a, b }) => accessKeys.has(a) || accessKeys.has(b)),
  );
  const linkable = new Set(
    potentialEdges
      .filter((edge) => edge.constraint !== 'FORBIDDEN' && !atAccessNodes.has(edge))
      .flatMap(({ a, b }) => [a, b]),
  );
  const busy = new Set(traffic.filter(hasSize).flatMap(({ a, b }) => [a, b]));
  return [
    ...aboutRows(
      'NODE_WITHOUT_EDGES',
      'dataNodes',
      dataNodes.filter(({ key, role }) => role === 'EDGE' && !linkable.has(key)),
      'These edge nodes have no usable potential edge, so they can get no link',
    ),
    ...aboutRows(
      'EDGE_AT_ACCESS_NODE',
      'potentialEdges',
      [...atAccessNodes],
      'These potential edges end at an access node, so they are never used',
    ),
    ...aboutRows(
      'IDLE_ACCESS_NODE',
      'dataNodes',
      accessNodes.filter(({ key }) => !busy.has(key)),
      'These access nodes have no traffic, but are attached and priced all the same',
    ),
    ...aboutRows(
      'SPARE_HOME',
      'dataNodes',
      accessNodes.filter(({ homes }) => settings.accessPolicy === 'PROTECTED' && homes.length > 1),
      'The PROTECTED policy uses only one of the two pinned homes of these access nodes',
    ),
    ...aboutRows(
      'ROUTER_COST_IGNORED',
      'dataNodes',
      dataNodes.filter(
        ({ key, role, fixed, routerCost }) =>
          routerCost > 0 && (role === 'ACCESS' || fixed || busy.has(key)),
      ),
      'These nodes are not optional, so their router cost is not counted',
    ),
  ];
}
