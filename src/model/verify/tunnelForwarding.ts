/** Follows each tunnel along the path that the document gives it. */
import type { RehomedTunnel, Tunnels } from '../design/document.js';
import { quote } from '../finding.js';
import { NOMINAL_KEY } from '../rules/failures.js';
import type { Audit } from './audit.js';
import type { Forwarding, Layout, Moved, Moves, Route, ScenarioState } from './layout.js';
import { takingEnds, type RequiredTunnel } from './readTunnels.js';
import { reportTunnel, RouteReader } from './routeReader.js';

export class TunnelForwarding implements Forwarding {
  readonly nominalRoutes: readonly Route[];
  /** The same as arcs. */
  private readonly nominalArcs: readonly (readonly number[])[];
  private readonly reader: RouteReader;
  private readonly tunnelAt: ReadonlyMap<string, number>;

  constructor(
    private readonly audit: Audit,
    private readonly layout: Layout,
    nominal: Tunnels,
  ) {
    this.reader = new RouteReader(audit, layout.links);
    this.tunnelAt = new Map(layout.tunnels.map(({ key }, at) => [key, at]));
    const routes = this.readRoutes(NOMINAL_KEY, nominal, layout.tunnels);
    this.nominalRoutes = layout.tunnels.map((tunnel, at) => {
      if (!Object.hasOwn(nominal, tunnel.key)) {
        reportTunnel(audit, 'MISSING_TUNNEL', { scenario: NOMINAL_KEY, tunnel }, 'has no path');
      }
      return routes.get(at) ?? [];
    });
    this.nominalArcs = layout.tunnels.map((tunnel, at) =>
      this.reader.arcsOf(tunnel, this.nominalRoutes[at]),
    );
  }

  carry(state: ScenarioState, moves: Moves): Moved {
    const scenario = state.damage.failure.key;
    const rehomed = this.readRehomed(scenario, moves);
    const tunnels =
      rehomed.size > 0
        ? this.layout.tunnels.map((it, at) => rehomed.get(at) ?? it)
        : this.layout.tunnels;
    const arcs = [...this.nominalArcs];
    const reroutes: number[] = [];
    for (const [at, route] of this.readRoutes(scenario, moves.rerouted, tunnels)) {
      const from = state.isLost[at] ? null : this.nominalRoutes[at];
      if (from === null || !rehomed.has(at)) this.checkMove(scenario, tunnels[at], from, route);
      arcs[at] = this.reader.arcsOf(tunnels[at], route);
      reroutes.push(at, route.length, ...route);
    }
    tunnels.forEach((tunnel, at) => state.isLost[at] || this.follow(state, tunnel, arcs[at]));
    return {
      reroutes: Int32Array.from(reroutes),
      ...(rehomed.size > 0 && {
        rehomed: [...rehomed].map(([tunnel, { a, b, accessLinks }]) => ({
          tunnel,
          a,
          b,
          accessLinks,
        })),
      }),
    };
  }

  /** The tunnels that take other ends in the scenario, as they then are. */
  private readRehomed(
    scenario: string,
    { rerouted, rehomed = [] }: Moves,
  ): Map<number, RequiredTunnel> {
    const taken = new Map<number, RequiredTunnel>();
    const read = (listed: RehomedTunnel, at: number): void => {
      const tunnel = this.layout.tunnels[at];
      const report = (code: string, cause: string): void =>
        reportTunnel(this.audit, code, { scenario, tunnel }, cause);
      const moved = takingEnds(tunnel, listed);
      if (!moved) {
        report('INVALID_TUNNEL', `may not move to ${quote(listed.a)} and ${quote(listed.b)}`);
      } else if (taken.has(at) || (listed.a === tunnel.a && listed.b === tunnel.b)) {
        report('UNMOVED_TUNNEL', 'is listed as rehomed twice, or although it keeps its ends');
      } else if (!Object.hasOwn(rerouted, tunnel.key)) {
        report('MISSING_TUNNEL', 'has new ends, but no new path');
      } else taken.set(at, moved);
    };
    for (const listed of rehomed) {
      const at = this.find(scenario, listed.tunnel);
      if (at !== undefined) read(listed, at);
    }
    return taken;
  }

  private followAccess({ damage, traffic }: ScenarioState, tunnel: RequiredTunnel): void {
    traffic.addToAccessLinks(tunnel);
    for (const { accessNode, edgeNode } of tunnel.homes.filter((home) => !damage.spares(home))) {
      const cause = `rides the access from ${quote(accessNode)} to ${quote(edgeNode)}, which is down`;
      reportTunnel(
        this.audit,
        'TUNNEL_ON_DEAD_LINK',
        { scenario: damage.failure.key, tunnel },
        cause,
      );
    }
  }

  private follow(state: ScenarioState, tunnel: RequiredTunnel, arcs: readonly number[]): void {
    const { damage, traffic } = state;
    if (tunnel.choice) this.followAccess(state, tunnel);
    if (traffic.addTunnel(tunnel, arcs)) return;
    for (const link of arcs.map((arc) => arc >> 1).filter((link) => damage.isDead[link])) {
      const where = { scenario: damage.failure.key, tunnel };
      const cause = `rides link ${quote(this.layout.links[link].key)}, which is down`;
      reportTunnel(this.audit, 'TUNNEL_ON_DEAD_LINK', where, cause);
    }
  }

  private readRoutes(
    scenario: string,
    paths: Tunnels,
    tunnels: readonly RequiredTunnel[],
  ): Map<number, Route> {
    const routes = new Map<number, Route>();
    for (const key of Object.keys(paths)) {
      const at = this.find(scenario, key);
      if (at === undefined) continue;
      const route = this.reader.read(scenario, tunnels[at], paths[key]);
      if (route) routes.set(at, route);
    }
    return routes;
  }

  /** Reports a key that is no tunnel's. */
  private find(scenario: string, key: string): number | undefined {
    const at = this.tunnelAt.get(key);
    if (at !== undefined) return at;
    const message = `Scenario ${quote(scenario)} routes ${quote(key)}, which is no tunnel of this design.`;
    this.audit.violations.add('UNKNOWN_TUNNEL', message);
    return undefined;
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
