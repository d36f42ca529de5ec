/** What overrides changed in a network, in words. */
import { counted } from '../../../display/figures.js';
import { countChanges, diffNetworks } from '../../../model/inputs/diff.js';
import type { Kind, Network } from '../../../model/inputs/types.js';
import { assumptionsOf } from './assumptions.js';

const NOUNS: Record<Kind, string> = {
  stations: 'site',
  transportLinks: 'fibre section',
  dataNodes: 'router',
  potentialEdges: 'possible link',
  technologies: 'circuit type',
  traffic: 'traffic flow',
  excessCurve: 'overbooking figure',
  riskGroups: 'shared risk',
  cutPairs: 'double cut',
  existingLinks: 'existing link',
  existingAccessLinks: 'existing access link',
};

/** Such as `growth` for a changed rule, and `3 traffic flows` for changed rows. */
export function departures(original: Network, network: Network): string[] {
  const before = assumptionsOf({ ...network, settings: original.settings });
  const rules = assumptionsOf(network)
    .filter(({ statement }, at) => statement !== before[at].statement)
    .map(({ topic }) => topic.toLowerCase());
  const rows = countChanges(diffNetworks(original, network)).flatMap(({ kind, ...counts }) =>
    kind === 'settings'
      ? []
      : counted(counts.created + counts.updated + counts.deleted, NOUNS[kind]),
  );
  return [...rules, ...rows];
}
