/** The traffic rows that cross one direction of a link. */
import type { Traffic } from '../../inputs/types.js';
import { tidyNumber } from '../tidyNumber.js';
import type { CarriedTraffic } from '../trace.js';
import type { NextHops } from './nextHops.js';
import type { RowDirection, Stream } from './streams.js';

interface RoutedRow {
  readonly row: Traffic;
  readonly directions: readonly RowDirection[];
}

/** What leaves the node `end` by the link, the largest first. */
export function trafficOn(link: string, end: string, rows: readonly RoutedRow[]): CarriedTraffic[] {
  const known = new Map<NextHops, Map<string, number>>();
  const shareOf = ({ source, nextHops, share, entries, exits }: Stream): number => {
    if (nextHops === null) return 0;
    const access = [...entries, ...exits].find((hop) => hop.link === link && hop.from === end);
    if (access) return access.share;
    if (!known.has(nextHops)) known.set(nextHops, crossingShares(nextHops, link, end));
    return share * known.get(nextHops)!.get(source)!;
  };
  const carried = rows.flatMap(({ row, directions }) =>
    directions.map(({ from, to, committedMbps, excessMbps, streams }) => {
      const share = streams.reduce((sum, stream) => sum + shareOf(stream), 0);
      return {
        traffic: row.key,
        from,
        to,
        share: tidyNumber(share),
        committedMbps: tidyNumber(share * committedMbps),
        excessMbps: tidyNumber(share * excessMbps),
      };
    }),
  );
  const sizeOf = (it: CarriedTraffic): number => it.committedMbps + it.excessMbps;
  return carried.filter((it) => sizeOf(it) > 0).sort((left, right) => sizeOf(right) - sizeOf(left));
}

/** For each node, the share of its traffic that comes to leave `end` by the link. */
function crossingShares(nextHops: NextHops, link: string, end: string): Map<string, number> {
  const shares = new Map<string, number>();
  for (const [node, next] of nextHops) {
    let share = 0;
    for (const hop of next) {
      share += (node === end && hop.link.key === link ? 1 : shares.get(hop.to)!) / next.length;
    }
    shares.set(node, share);
  }
  return shares;
}
