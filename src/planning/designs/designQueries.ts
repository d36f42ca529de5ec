/** Filters and orderings of a design's parts. */
import { wordMatcher } from '../../display/search.js';
import type { LinkAction } from '../../model/design/document.js';
import type { ScenarioKind } from '../../model/design/report.js';
import { append } from '../../model/groupBy.js';
import type { Row } from '../../model/inputs/diff.js';
import { compareKeys } from '../../model/inputs/keys.js';
import { anyContains, arrayListing, filterText, type Direction, type Listing } from '../listing.js';
import { sumOver } from './designCosts.js';
import type { DesignRecord } from './findDesigns.js';
import type { Link, Scenario, Tunnel } from './readDesign.js';

interface LinkFilter {
  readonly search?: string | null;
  readonly technology?: string | null;
  readonly node?: string | null;
  readonly span?: string | null;
  readonly minUtilization?: number | null;
  readonly actions?: readonly LinkAction[] | null;
}

const LINK_MEASURES = {
  KEY: () => 0,
  UTILIZATION: (link) => link.worstLoadMbps / link.capacityMbps,
  COST: (link) => link.cost,
  LENGTH: (link) => link.lengthKm,
  CAPACITY: (link) => link.capacityMbps,
  MEMBERS: (link) => link.members,
} satisfies Record<string, (link: Link) => number>;

export function listLinks(
  links: readonly Link[],
  { search, technology, node, span, minUtilization, actions }: LinkFilter,
  orderBy: keyof typeof LINK_MEASURES,
  direction: Direction,
): Listing<Link> {
  const matching = links.filter(
    (link) =>
      anyContains(search, link.key, link.a, link.b) &&
      (technology == null || link.technology === technology) &&
      (node == null || link.a === node || link.b === node) &&
      (span == null || link.path.includes(span)) &&
      LINK_MEASURES.UTILIZATION(link) >= (minUtilization ?? 0) &&
      (!actions || actions.includes(link.action)),
  );
  const measure = LINK_MEASURES[orderBy];
  const order = { measure: 'float', key: 'text' } as const;
  return arrayListing(matching, order, (link) => [measure(link), link.key], direction);
}

/** In their keys, those of their nodes, or their stations' keys and names. */
export function linksWithWords(
  links: readonly Link[],
  words: string,
  stationOf: (node: string) => Row,
): Link[] {
  const hasWords = wordMatcher(filterText('words', words)!);
  const namesOf = (node: string): string[] => {
    const { key, name } = stationOf(node);
    return [node, key, (name as string | null) ?? ''];
  };
  return links.filter(({ key, a, b }) => hasWords([key, ...namesOf(a), ...namesOf(b)]));
}

interface ScenarioFilter {
  readonly search?: string | null;
  readonly kinds?: readonly ScenarioKind[] | null;
  readonly minUtilization?: number | null;
  readonly losesTraffic?: boolean | null;
}

export function listScenarios(
  scenarios: readonly Scenario[],
  { search, kinds, minUtilization, losesTraffic }: ScenarioFilter,
  orderBy: 'KEY' | 'SEVERITY',
  direction: Direction,
): Listing<Scenario> {
  const matching = scenarios.filter(
    (scenario) =>
      anyContains(search, scenario.key) &&
      (kinds ? kinds.includes(scenario.kind) : scenario.kind !== 'NOMINAL') &&
      scenario.maxUtilization >= (minUtilization ?? 0) &&
      (losesTraffic == null || losesTraffic === scenario.lostTunnels.length > 0),
  );
  if (orderBy === 'KEY')
    return arrayListing(matching, { key: 'text' }, (it) => [it.key], direction);
  return arrayListing(
    matching,
    { lost: 'float', utilization: 'float', moved: 'integer', key: 'text' },
    (it) => [it.lostMbps, it.maxUtilization, it.reroutedCount, it.key],
    direction,
  );
}

/** A tunnel in one scenario. */
export interface Route extends Pick<Tunnel, 'a' | 'b' | 'accessLinks'> {
  readonly key: string;
  readonly tunnel: Tunnel;
  readonly links: readonly number[];
  readonly moved: boolean;
  readonly lost: boolean;
}

export function routesIn(
  scenario: Scenario,
  reroutes: ReadonlyMap<number, readonly number[]>,
  tunnels: readonly Tunnel[],
): Route[] {
  const lostTunnels = new Set(scenario.lostTunnels);
  const rehomed = new Map(scenario.rehomed?.map((it) => [it.tunnel, it]));
  return tunnels.map((tunnel) => {
    const lost = lostTunnels.has(tunnel.position);
    const links = lost ? [] : (reroutes.get(tunnel.position) ?? tunnel.links);
    const { a, b, accessLinks } = rehomed.get(tunnel.position) ?? tunnel;
    const moved = reroutes.has(tunnel.position);
    return {
      key: tunnel.key,
      tunnel,
      a,
      b,
      links,
      accessLinks: lost ? [] : accessLinks,
      moved,
      lost,
    };
  });
}

/** The tunnels on a link, largest first, each by its larger direction. */
export function listCarried({ position }: Link, routes: readonly Route[]): Listing<Tunnel> {
  const carried = routes.filter(
    ({ links, accessLinks }) => links.includes(position) || accessLinks.includes(position),
  );
  return arrayListing(
    carried.map(({ tunnel }) => tunnel),
    { committed: 'float', excess: 'float', key: 'text' },
    (tunnel) => [
      -Math.max(tunnel.committedMbps, tunnel.reverseCommittedMbps),
      -Math.max(tunnel.excessMbps, tunnel.reverseExcessMbps),
      tunnel.key,
    ],
  );
}

export interface SpanUsage {
  readonly design: DesignRecord;
  readonly span: string;
  readonly wavelengths: number;
  readonly links: readonly Link[];
}

/** The spans that some link uses, in key order. */
export function spanUsage(links: readonly Link[]): SpanUsage[] {
  const riders = new Map<string, Link[]>();
  for (const link of links) {
    for (const span of link.path) append(riders, span, link);
  }
  return [...riders]
    .sort(([left], [right]) => compareKeys(left, right))
    .map(([span, using]) => {
      return {
        design: using[0].design,
        span,
        wavelengths: sumOver(using, 'members'),
        links: using,
      };
    });
}
