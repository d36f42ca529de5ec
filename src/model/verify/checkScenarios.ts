/** Follows every tunnel through the nominal state and each failure. */
import type { DesignDocument, DocumentScenario, Tunnels } from '../design/document.js';
import type { ScenarioReport } from '../design/report.js';
import { quote } from '../finding.js';
import { listFailures, NOMINAL_KEY, NOMINAL_STATE, type Failure } from '../rules/failures.js';
import type { Audit } from './audit.js';
import { Damage } from './damage.js';
import { checkIdleNodes, type FixedNodes } from './fixedNodes.js';
import type { Home } from './readHomes.js';
import type { BuiltLink } from './readLinks.js';
import type { RequiredTunnel } from './readTunnels.js';
import { reportTunnel, RouteReader } from './routeReader.js';
import { checkLost, readScenarioEntries } from './scenarioEntries.js';
import { sumLoads } from './sumLoads.js';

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
      ...sumLoads(audit, layout, damage, routes),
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
}
