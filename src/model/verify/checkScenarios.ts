/** Follows every tunnel through the nominal state and each failure, and adds up the loads. */
import type { DesignDocument, DocumentScenario, Tunnels } from '../design/document.js';
import type { ScenarioReport } from '../design/report.js';
import { tidyNumber } from '../design/tidyNumber.js';
import { quote } from '../finding.js';
import { listFailures, NOMINAL_KEY, NOMINAL_STATE, type Failure } from '../rules/failures.js';
import { exceeds, type Audit } from './audit.js';
import { Damage } from './damage.js';
import { checkIdleNodes, type FixedNodes } from './fixedNodes.js';
import type { Home } from './readHomes.js';
import type { BuiltLink } from './readLinks.js';
import type { RequiredTunnel } from './readTunnels.js';
import { reportTunnel, RouteReader } from './routeReader.js';
import { checkLost, readScenarioEntries } from './scenarioEntries.js';
import { ref } from './violations.js';

/** A design as far as it is the same in every scenario. */
export interface Layout {
  readonly links: readonly BuiltLink[];
  readonly homes: readonly Home[];
  readonly tunnels: readonly RequiredTunnel[];
  readonly fixed: FixedNodes;
}

type Route = readonly number[];

export function checkScenarios(
  audit: Audit,
  layout: Layout,
  document: DesignDocument,
): { nominalRoutes: readonly Route[]; scenarios: ScenarioReport[] } {
  const failures = listFailures(audit.network);
  const entries = readScenarioEntries(audit, failures, document.scenarios);
  const checker = new ScenarioChecker(audit, layout, document.tunnels);
  return {
    nominalRoutes: checker.nominalRoutes,
    scenarios: [NOMINAL_STATE, ...failures].map((it) => checker.check(it, entries.get(it.key))),
  };
}

class ScenarioChecker {
  /** For each tunnel. Empty where the document has no valid one, which has been reported. */
  readonly nominalRoutes: readonly Route[];
  private readonly reader: RouteReader;
  private readonly tunnelAt: ReadonlyMap<string, number>;

  constructor(
    private readonly audit: Audit,
    private readonly layout: Layout,
    nominal: Tunnels,
  ) {
    this.reader = new RouteReader(audit, layout.links);
    this.tunnelAt = new Map(layout.tunnels.map(({ key }, at) => [key, at]));
    const routes = this.readRoutes(NOMINAL_KEY, nominal);
    this.nominalRoutes = layout.tunnels.map((tunnel, at) => {
      if (!Object.hasOwn(nominal, tunnel.key)) {
        reportTunnel(audit, 'MISSING_TUNNEL', { scenario: NOMINAL_KEY, tunnel }, 'has no path');
      }
      return routes.get(at) ?? [];
    });
  }

  check(failure: Failure, entry: DocumentScenario | undefined): ScenarioReport {
    const { audit, layout } = this;
    const damage = new Damage(audit, failure, layout.links);
    const moved = this.readRoutes(failure.key, entry?.rerouted ?? {});
    const routes = layout.tunnels.map((tunnel, at) =>
      damage.loses(tunnel) ? null : this.nominalRoutes[at],
    );
    const lostTunnels = [...routes.keys()].filter((at) => routes[at] === null);
    const reroutes: number[] = [];
    for (const [at, route] of moved) {
      this.checkMove(failure.key, layout.tunnels[at], routes[at], route);
      routes[at] &&= route;
      reroutes.push(at, route.length, ...route);
    }
    const lost = lostTunnels.map((at) => layout.tunnels[at]);
    checkLost(audit, failure.key, lost, entry?.lost ?? []);
    damage.checkProtection(layout.homes);
    checkIdleNodes(audit, layout.fixed, layout.links, damage);
    return {
      ...failure,
      deadLinks: [...layout.links.keys()].filter((link) => damage.isDead[link]),
      loadsMbps: this.checkLoads(damage, routes),
      reroutes: Int32Array.from(reroutes),
      lostTunnels,
    };
  }

  private readRoutes(scenario: string, paths: Tunnels): Map<number, Route> {
    const routes = new Map<number, Route>();
    for (const [key, hops] of Object.entries(paths)) {
      const at = this.tunnelAt.get(key);
      if (at === undefined) {
        const message = `Scenario ${quote(scenario)} routes ${quote(key)}, which is no tunnel of this design.`;
        this.audit.violations.add('UNKNOWN_TUNNEL', message);
        continue;
      }
      const route = this.reader.read(scenario, this.layout.tunnels[at], hops);
      if (route) routes.set(at, route);
    }
    return routes;
  }

  private checkMove(scenario: string, tunnel: RequiredTunnel, from: Route | null, to: Route): void {
    if (from === null) {
      reportTunnel(this.audit, 'WRONG_LOST', { scenario, tunnel }, 'is lost, but has a new path');
    } else if (from.length === to.length && from.every((link, hop) => link === to[hop])) {
      reportTunnel(
        this.audit,
        'UNMOVED_TUNNEL',
        { scenario, tunnel },
        'is listed, but does not move',
      );
    }
  }

  /** Each scenario is summed afresh, so no rounding error passes from one to the next. */
  private checkLoads({ failure, isDead }: Damage, routes: readonly (Route | null)[]): Float64Array {
    const { links, tunnels } = this.layout;
    const committed = new Float64Array(links.length);
    const excess = new Float64Array(links.length);
    const carry = (link: number, tunnel: RequiredTunnel): void => {
      committed[link] += tunnel.committedMbps;
      excess[link] += tunnel.excessMbps;
    };
    routes.forEach((route, at) => {
      if (route === null) return;
      const tunnel = tunnels[at];
      for (const link of tunnel.accessLinks) if (!isDead[link]) carry(link, tunnel);
      for (const link of route) {
        if (!isDead[link]) carry(link, tunnel);
        else {
          const cause = `rides link ${quote(links[link].key)}, which is down`;
          reportTunnel(this.audit, 'TUNNEL_ON_DEAD_LINK', { scenario: failure.key, tunnel }, cause);
        }
      }
    });
    const { maxUtilization, maxFailureUtilization, failureExcessShare } =
      this.audit.network.settings;
    const [ceiling, excessShare] =
      failure.kind === 'NOMINAL'
        ? [maxUtilization, 1]
        : [maxFailureUtilization, failureExcessShare];
    return committed.map((committedMbps, link) => {
      const loadMbps = committedMbps + this.audit.neededMbps(excessShare * excess[link]);
      const limitMbps = ceiling * links[link].capacityMbps;
      if (exceeds(loadMbps, limitMbps))
        this.reportOverload(failure, links[link], loadMbps, limitMbps);
      return loadMbps;
    });
  }

  private reportOverload(
    failure: Failure,
    link: BuiltLink,
    loadMbps: number,
    limitMbps: number,
  ): void {
    this.audit.violations.add(
      'OVERLOAD',
      `In scenario ${quote(failure.key)}, link ${quote(link.key)} carries ${tidyNumber(loadMbps)} Mbps, and may carry ${tidyNumber(limitMbps)}.`,
      link.potentialEdge === null ? ref('dataNodes', link.a) : ref('potentialEdges', link.key),
      ref('technologies', link.technology),
    );
  }
}
