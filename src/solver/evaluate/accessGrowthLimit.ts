import { indexByKey } from '../../model/inputs/keys.js';
import {
  reversedTraffic,
  sumOfTraffic,
  twoWay,
  type TwoWayMbps,
} from '../../model/inputs/traffic.js';
import { listFailures } from '../../model/rules/failures.js';
import type { BuiltLink } from '../../model/verify/readLinks.js';
import type { Compiled } from '../compile/compiled.js';
import { LOAD_TOLERANCE_MBPS } from '../core/tolerances.js';
import { largestGrowth } from './largestGrowth.js';

/** The largest `growthFactor` that access links hold under both ceilings. Infinity without any. */
export function accessGrowthLimit(
  { network, problem, names, tunnels }: Compiled,
  links: readonly BuiltLink[],
): number {
  if (links.length === 0) return Infinity;
  const keyOf = (node: string, home: string): string => JSON.stringify([node, home]);
  const sent = new Map(links.map(({ a, b }) => [keyOf(a, b), [] as TwoWayMbps[]]));
  const rows = indexByKey(network.traffic);
  for (const { traffic, share, a, b } of tunnels) {
    const row = rows.get(traffic)!;
    const part = twoWay(row, share);
    sent.get(keyOf(row.a, names.nodes[a]))?.push(part);
    sent.get(keyOf(row.b, names.nodes[b]))?.push(reversedTraffic(part));
  }
  const { maxUtilization, maxFailureUtilization, failureExcessShare } = network.settings;
  const states = [[maxUtilization, 1]];
  if (listFailures(network).length > 0) states.push([maxFailureUtilization, failureExcessShare]);
  let factor = Infinity;
  for (const { a, b, capacityMbps } of links) {
    const traffic = sumOfTraffic(sent.get(keyOf(a, b))!);
    for (const { committedMbps, excessMbps } of [traffic, reversedTraffic(traffic)]) {
      for (const [ceiling, share] of states) {
        // Half the tolerance keeps a round factor round, and within what sizing allows.
        const limitMbps = ceiling * (capacityMbps + LOAD_TOLERANCE_MBPS / 2);
        factor = Math.min(
          factor,
          largestGrowth(problem.curve, committedMbps, share * excessMbps, limitMbps),
        );
      }
    }
  }
  return factor;
}
