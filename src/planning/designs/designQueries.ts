/** Filters, orderings and summaries over a design's parts. */
import type { LinkAction } from '../../model/design/document.js';
import type { ScenarioKind } from '../../model/design/report.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { anyContains, arrayListing, type Direction, type Listing } from '../listing.js';
import type { DesignRecord } from './findDesigns.js';
import type { Link, Scenario, Tunnel } from './readDesign.js';

export interface LinkFilter {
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

export interface ScenarioFilter {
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
export interface Route {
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
  return tunnels.map((tunnel) => {
    const lost = lostTunnels.has(tunnel.position);
    const links = lost ? [] : (reroutes.get(tunnel.position) ?? tunnel.links);
    return { key: tunnel.key, tunnel, links, moved: reroutes.has(tunnel.position), lost };
  });
}

/** The tunnels on a link, largest first. */
export function listCarried({ position }: Link, routes: readonly Route[]): Listing<Tunnel> {
  const carried = routes.filter(
    ({ links, lost, tunnel }) =>
      links.includes(position) || (!lost && tunnel.accessLinks.includes(position)),
  );
  return arrayListing(
    carried.map(({ tunnel }) => tunnel),
    { committed: 'float', excess: 'float', key: 'text' },
    (tunnel) => [-tunnel.committedMbps, -tunnel.excessMbps, tunnel.key],
  );
}

export function sumOver(links: readonly Link[], measure: 'lengthKm' | 'cost' | 'newCost'): number {
  return tidyNumber(links.reduce((sum, link) => sum + link[measure], 0));
}

export interface TechnologyCost {
  readonly design: DesignRecord;
  readonly technology: string;
  readonly linkCount: number;
  readonly lengthKm: number;
  readonly cost: number;
  readonly newCost: number;
}

/** Dearest first. */
export function costByTechnology(links: readonly Link[]): TechnologyCost[] {
  return [...new Set(links.map(({ technology }) => technology))]
    .map((technology) => {
      const using = links.filter((link) => link.technology === technology);
      return {
        design: using[0].design,
        technology,
        linkCount: using.length,
        lengthKm: sumOver(using, 'lengthKm'),
        cost: sumOver(using, 'cost'),
        newCost: sumOver(using, 'newCost'),
      };
    })
    .sort((left, right) => right.cost - left.cost);
}
