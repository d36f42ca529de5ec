/** Sends all traffic along its shortest paths by metric, and checks that it arrives. */
import type { Tunnels } from '../design/document.js';
import { tidyNumber } from '../design/tidyNumber.js';
import { listSome, quote } from '../finding.js';
import { uses } from '../inputs/features.js';
import { NOMINAL_KEY } from '../rules/failures.js';
import { exceeds, type Audit } from './audit.js';
import type { Damage } from './damage.js';
import { destinationsOf, type Destination } from './igpDestinations.js';
import { FlowTracer } from './igpFlow.js';
import type { Forwarding, Layout, Moved, Moves, Route, ScenarioState } from './layout.js';
import type { Flow } from './linkTraffic.js';
import { PathFinder, type ShortestPaths } from './shortestPaths.js';
import { StubRouters } from './stubRouters.js';
import { ref } from './violations.js';

/** A destination's paths and flow with nothing dead and nothing lost. */
interface Intact {
  readonly destination: Destination;
  readonly paths: ShortestPaths;
  readonly flow: Flow;
}

export class IgpForwarding implements Forwarding {
  readonly nominalRoutes: readonly Route[];
  private readonly finder: PathFinder;
  private readonly stubs: StubRouters;
  private readonly tracer: FlowTracer;
  private readonly intact: readonly Intact[];
  /** For each link, those whose flow crosses it. */
  private readonly crossing: Intact[][];

  constructor(
    private readonly audit: Audit,
    private readonly layout: Layout,
    nominal: Tunnels,
  ) {
    const nodeAt = new Map(audit.network.dataNodes.map(({ key }, at) => [key, at]));
    this.nominalRoutes = layout.tunnels.map(() => []);
    this.finder = new PathFinder(layout.links, nodeAt);
    this.stubs = new StubRouters(uses(audit.network, 'dualHoming') ? layout.homes : [], nodeAt);
    this.tracer = new FlowTracer(nodeAt.size, this.finder.head, this.stubs);
    const noneLost = new Uint8Array(layout.tunnels.length);
    this.intact = destinationsOf(layout, nodeAt).map((destination) => {
      const paths = this.finder.pathsTo(this.stubs.targetsOf(destination.node));
      const { arcs, committedMbps, excessMbps } = this.tracer.trace(destination, paths, noneLost);
      const flow = {
        arcs: arcs.slice(),
        committedMbps: committedMbps.slice(),
        excessMbps: excessMbps.slice(),
      };
      return { destination, paths, flow };
    });
    this.crossing = layout.links.map(() => []);
    for (const it of this.intact) for (const arc of it.flow.arcs) this.crossing[arc >> 1].push(it);
    this.checkNoneListed(NOMINAL_KEY, Object.keys(nominal));
  }

  carry(state: ScenarioState, { rerouted, rehomed = [] }: Moves): Moved {
    this.checkNoneListed(state.damage.failure.key, [
      ...Object.keys(rerouted),
      ...rehomed.map((it) => it.tunnel),
    ]);
    this.forward(state);
    return { reroutes: new Int32Array(0) };
  }

  /**
   * A failure shortens no path. So a flow stays as it is unless it loses a link, a tunnel or a stub
   * router's home, and a fault of its paths is reported once, for the nominal state.
   */
  private forward(state: ScenarioState): void {
    const { damage, lostTunnels, isLost, traffic } = state;
    this.stubs.enter(damage);
    const isAllTraced = damage.failure.kind === 'NOMINAL' || this.stubs.isAnyHit;
    const cut = new Set(damage.deadLinks.flatMap((link) => this.crossing[link]));
    const losesTunnel = ({ tunnels }: Destination): boolean =>
      lostTunnels.length > 0 && tunnels.some((tunnel) => isLost[tunnel]);
    for (const intact of this.intact) {
      const isTraced = isAllTraced || cut.has(intact) || losesTunnel(intact.destination);
      traffic.addFlow(isTraced ? this.trace(state, intact) : intact.flow);
    }
  }

  private trace(state: ScenarioState, { destination, paths: nominal }: Intact): Flow {
    const { finder, stubs } = this;
    const { isDead } = state.damage;
    const targets = stubs.targetsOf(destination.node);
    const paths = stubs.isHit(destination.node)
      ? finder.pathsTo(targets, isDead)
      : finder.pathsAfter(targets, nominal, isDead);
    this.checkPaths(state, destination, paths);
    return this.tracer.trace(destination, paths, state.isLost);
  }

  /** Metrics are the same both ways, so both directions have the same paths, and one is checked. */
  private checkPaths(
    { damage, isLost }: ScenarioState,
    { node, tunnels, sources }: Destination,
    paths: ShortestPaths,
  ): void {
    const { maxTunnelKm } = this.audit.network.settings;
    const km = maxTunnelKm === null ? null : this.finder.longestKm(paths);
    for (let at = 0; at < tunnels.length; at++) {
      const source = sources[at];
      if ((!km && paths.distance[source] < Infinity) || source < node || isLost[tunnels[at]])
        continue;
      const gateways = this.stubs.gatewaysOf(source) ?? [{ node: source, link: undefined }];
      const starts = StubRouters.nearest(gateways, paths);
      const longestKm = km && Math.max(...starts.map((start) => km[start.node]));
      if (starts.length === 0) {
        this.report('DISCONNECTED', damage, tunnels[at], 'has no path of live links');
      } else if (longestKm && exceeds(longestKm, maxTunnelKm!)) {
        const cause = `takes a path of ${tidyNumber(longestKm)} km, and the limit is ${maxTunnelKm} km`;
        this.report('TUNNEL_TOO_LONG', damage, tunnels[at], cause);
      }
    }
  }

  private report(code: string, { failure }: Damage, tunnel: number, cause: string): void {
    const { traffic, a, b } = this.layout.tunnels[tunnel];
    const message = `In scenario ${quote(failure.key)}, traffic ${quote(traffic)} between ${quote(a)} and ${quote(b)} ${cause}.`;
    this.audit.violations.add(code, message, ref('traffic', traffic));
  }

  private checkNoneListed(scenario: string, keys: readonly string[]): void {
    if (keys.length === 0) return;
    const message = `Scenario ${quote(scenario)} routes ${listSome(keys.map(quote))}, but under IGP routing the metrics decide every path.`;
    this.audit.violations.add('UNKNOWN_TUNNEL', message);
  }
}
