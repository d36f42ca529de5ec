import type { Finding } from '../finding.js';
import { indexByKey } from '../inputs/keys.js';
import { KIND } from '../inputs/kinds.js';
import { LINK_KINDS } from '../inputs/linkBuild.js';
import { pathKmIn } from '../inputs/pathKm.js';
import { listOf } from '../inputs/rows.js';
import type { Network, Technology } from '../inputs/types.js';
import { aboutRows, warnIf } from './warning.js';

export function technologyWarnings(network: Network): Finding[] {
  const { technologies } = network;
  const byKey = indexByKey(technologies);
  const kmOf = pathKmIn(network);
  const isBeaten = (technology: Technology): boolean =>
    technologies.some((other) => isNoWorse(other, technology) && !isNoWorse(technology, other));
  return [
    ...warnIf(
      technologies.length === 0,
      'NO_TECHNOLOGIES',
      'The network has no technologies, so no link can be built.',
    ),
    ...aboutRows(
      'DOMINATED_TECHNOLOGY',
      'technologies',
      technologies.filter(isBeaten),
      'No new link needs these technologies, as another gives as much capacity and reach for no more money',
    ),
    ...aboutRows(
      'FREE_TECHNOLOGY',
      'technologies',
      technologies.filter(
        ({ costPerKm, fixedCost, portsPerCard, cardCost = 0 }) =>
          costPerKm + fixedCost + (portsPerCard ? cardCost : 0) === 0,
      ),
      'These technologies cost nothing',
    ),
    ...LINK_KINDS.flatMap((kind) =>
      aboutRows(
        'EXISTING_BEYOND_REACH',
        kind,
        listOf(network, kind).filter(
          ({ technology, path }) => kmOf(path) > reachOf(byKey.get(technology)!),
        ),
        `These ${KIND[kind].label}s are longer than their technology reaches, which is allowed only as built`,
      ),
    ),
  ];
}

function reachOf({ reachKm }: Technology): number {
  return reachKm ?? Infinity;
}

/**
 * Whether it can stand in for every bundle of the other, member for member. The other's ports may
 * be spare on a card that is paid for, so ports that need cards never stand in.
 */
function isNoWorse(technology: Technology, than: Technology): boolean {
  const { capacityMbps, maxMembers = 1, portsPerCard } = technology;
  return (
    capacityMbps >= than.capacityMbps &&
    capacityMbps * maxMembers >= than.capacityMbps * (than.maxMembers ?? 1) &&
    technology.costPerKm <= than.costPerKm &&
    technology.fixedCost <= than.fixedCost &&
    reachOf(technology) >= reachOf(than) &&
    portsPerCard == null
  );
}
