import type { Finding } from '../finding.js';
import type { Network } from '../inputs/types.js';
import { aboutRows, warnIf } from './warning.js';

export function trafficWarnings({ traffic, excessCurve }: Network): Finding[] {
  const sized = traffic.filter((row) => row.committedMbps + row.excessMbps > 0);
  // No key has a control character.
  const directions = new Set(sized.map(({ a, b }) => `${a}\n${b}`));
  const hasCurve = excessCurve.some(({ soldMbps }) => soldMbps > 0);
  return [
    ...warnIf(sized.length === 0, 'NO_TRAFFIC', 'The network has no traffic to carry.'),
    ...aboutRows(
      'BOTH_DIRECTIONS',
      'traffic',
      sized.filter(({ a, b }) => directions.has(`${b}\n${a}`)),
      'Traffic is undirected, so these rows, which list both directions of a pair, add up',
    ),
    ...aboutRows(
      'EMPTY_TRAFFIC',
      'traffic',
      traffic.filter((row) => row.committedMbps + row.excessMbps === 0),
      'These traffic rows are 0 Mbps, so they get no tunnel',
    ),
    ...warnIf(
      !hasCurve && sized.some(({ excessMbps }) => excessMbps > 0),
      'NO_EXCESS_CURVE',
      'There is excess traffic but no excess curve, so it counts in full, like committed traffic.',
    ),
    ...aboutRows(
      'CURVE_ABOVE_SOLD',
      'excessCurve',
      excessCurve.filter(({ soldMbps, neededMbps }) => neededMbps > soldMbps),
      'These curve points need more capacity than is sold',
    ),
  ];
}
