/** The columns that the tables of a design's links and of evaluated links share. */
import type { EvaluatedLink } from '../../model/design/evaluation.js';
import { uses } from '../../model/inputs/features.js';
import type { Network } from '../../model/inputs/types.js';
import { percent, type Column } from './terminal.js';

type Link = Omit<EvaluatedLink, 'potentialEdge'>;

export function sizeColumns(network: Network): Column<Link>[] {
  const members: Column<Link> = ['>members', (link) => String(link.members)];
  return [
    ['technology', (link) => link.technology],
    ...(uses(network, 'bundles') ? [members] : []),
  ];
}

/** Each direction's highest utilisation, or the one that both have, and the scenario of the highest. */
export function peakColumns(network: Network): Column<Link>[] {
  const peak = (heading: string, load: Extract<keyof Link, `worst${string}Mbps`>): Column<Link> => [
    heading,
    (link) => percent(link[load] / link.capacityMbps, 0),
  ];
  const peaks = uses(network, 'directions')
    ? [peak('>peak out', 'worstForwardMbps'), peak('>peak back', 'worstReverseMbps')]
    : [peak('>peak', 'worstLoadMbps')];
  return [...peaks, ['in', (link) => link.worstScenario]];
}
