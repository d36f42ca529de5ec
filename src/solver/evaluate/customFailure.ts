/** The one failure that a user may ask about. */
import type { CustomFailure } from '../../model/design/evaluation.js';
import { quote, type Finding } from '../../model/finding.js';
import { KIND } from '../../model/inputs/kinds.js';
import type { Network } from '../../model/inputs/types.js';
import { failureOf, type Failure } from '../../model/rules/failures.js';

const FIELDS = [
  ['deadSpans', 'transportLinks'],
  ['deadStations', 'stations'],
  ['deadNodes', 'dataNodes'],
] as const;

export function faultsOfFailure(network: Network, failure: CustomFailure): Finding[] {
  const accessNodes = network.dataNodes.filter(({ role }) => role === 'ACCESS');
  return FIELDS.flatMap(([field, kind]) => {
    const known = new Set(network[kind].map(({ key }) => key));
    return (failure[field] ?? []).flatMap((key, at) => {
      const fault = (code: string, cause: string): Finding => ({
        code,
        message: `The failure names ${KIND[kind].label} ${quote(key)}, ${cause}.`,
        path: [field, at],
      });
      if (!known.has(key)) return fault('UNKNOWN_REFERENCE', 'which the network does not have');
      if (kind !== 'dataNodes' || !accessNodes.some((node) => node.key === key)) return [];
      return fault('NOT_AN_EDGE_NODE', 'which is an access node. Only an edge node can fail alone');
    });
  });
}

export function customFailure(
  network: Network,
  { deadSpans, deadStations, deadNodes = [] }: CustomFailure,
): Failure {
  const withoutStations = deadNodes.length > 0 ? 'ROUTER_FAILURE' : 'RISK_GROUP';
  const kind = deadStations.length > 0 ? 'STATION_FAILURE' : withoutStations;
  return failureOf(network, { key: 'custom', kind, deadSpans, deadStations, deadNodes });
}
