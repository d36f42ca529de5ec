/** A trace, for people: the largest first. */
import { inventedNotice } from '../../model/design/inventedNotice.js';
import type { CarriedTraffic, LinkTrace, Trace } from '../../model/design/trace.js';
import type { TracedDirection, TracedHop, TracedPath } from '../../model/design/trace.js';
import { inventedIn } from '../../model/inputs/invented.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import { counted, figure, mbps, paragraphs, percent, shortTable, tableOf } from './terminal.js';
import type { Column } from './terminal.js';

type Figures = Pick<CarriedTraffic, 'committedMbps' | 'excessMbps'>;

const SHARE: Column<{ share: number }> = ['>share', ({ share }) => percent(share)];

const PATH_COLUMNS: Column<TracedPath>[] = [
  SHARE,
  ['>km', ({ lengthKm }) => figure(lengthKm, 1)],
  ['through', ({ nodes }) => nodes.join(' > ')],
  ['links', ({ links }) => links.join(', ')],
];

const ENDS: Column<{ from: string; to: string }>[] = [
  ['from', ({ from }) => from],
  ['to', ({ to }) => to],
];

export function describeTrace(network: Network, trace: Trace, { showsAll = false } = {}): string[] {
  const { traffic, link } = trace;
  const directions = traffic ? [traffic.forward, traffic.reverse] : [];
  return paragraphs(
    ...directions.map((direction) => describeDirection(direction, traffic!.scenario, showsAll)),
    ...(link ? describeLink(network, link, showsAll) : []),
    inventedNotice(inventedIn(network)),
  );
}

function describeDirection(
  direction: TracedDirection,
  scenario: string,
  showsAll: boolean,
): string[] {
  const { from, to, paths, pathCount, longestKm, hops, lostShare } = direction;
  const facts = [
    sizeOf(direction),
    pathCount > 0 &&
      `on ${counted(pathCount, 'path')} of ${pathCount > 1 ? 'up to ' : ''}${figure(longestKm, 1)} km`,
    lostShare > 0 && `of which ${percent(lostShare)} is lost`,
  ];
  const listed = new Set(paths.flatMap(({ links }) => links));
  const isPartial = pathCount > paths.length;
  const others = hops.filter(({ link }) => isPartial || !listed.has(link));
  const title = isPartial ? 'all paths use' : 'access link';
  return [
    `${from} to ${to} in ${scenario}: ${facts.filter(Boolean).join(', ')}.`,
    ...shortTable(PATH_COLUMNS, paths, 'path', showsAll),
    ...(others.length > 0
      ? tableOf<TracedHop>([SHARE, [title, ({ link }) => link], ...ENDS], others)
      : []),
  ];
}

function describeLink(network: Network, trace: LinkTrace, showsAll: boolean): string[][] {
  const { link, scenario, forward, reverse } = trace;
  const edge = indexByKey(network.potentialEdges).get(link);
  // An access link's `a` is its access node.
  const [a, b] = edge ? [edge.a, edge.b] : ['its access node', 'its edge node'];
  const hasExcess = [...forward, ...reverse].some(({ excessMbps }) => excessMbps > 0);
  const excess: Column<Figures> = ['>excess Mbps', ({ excessMbps }) => mbps(excessMbps)];
  const columns: Column<CarriedTraffic>[] = [
    ['traffic', ({ traffic }) => traffic],
    ...ENDS,
    SHARE,
    ['>Mbps', ({ committedMbps }) => mbps(committedMbps)],
    ...(hasExcess ? [excess] : []),
  ];
  return [forward, reverse].map((rows, at) => {
    const sum = (figure: keyof Figures): number => rows.reduce((all, row) => all + row[figure], 0);
    const size = sizeOf({ committedMbps: sum('committedMbps'), excessMbps: sum('excessMbps') });
    const way = at === 0 ? `${a} to ${b}` : `${b} to ${a}`;
    return [
      `Link ${link} from ${way} in ${scenario}: ${size}, of ${counted(rows.length, 'row')}.`,
      ...shortTable(columns, rows, 'row', showsAll),
    ];
  });
}

function sizeOf({ committedMbps, excessMbps }: Figures): string {
  return `${mbps(committedMbps)} Mbps${excessMbps > 0 ? ` and ${mbps(excessMbps)} of excess` : ''}`;
}
