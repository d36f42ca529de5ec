import { tidyNumber } from '../design/tidyNumber.js';
import { quote } from '../finding.js';
import { exceeds, type Audit } from './audit.js';
import type { BuiltLink } from './readLinks.js';
import type { RequiredTunnel } from './readTunnels.js';
import { ref } from './violations.js';

export function reportTunnel(
  { violations }: Audit,
  code: string,
  { scenario, tunnel }: { scenario: string; tunnel: RequiredTunnel },
  cause: string,
): void {
  const message = `In scenario ${quote(scenario)}, tunnel ${quote(tunnel.key)} ${cause}.`;
  violations.add(code, message, ref('traffic', tunnel.traffic));
}

/** Reads tunnel paths. A large design has a million, so nodes are numbers here. */
export class RouteReader {
  private readonly linkAt = new Map<string, number>();
  private readonly nodeAt: Map<string, number>;
  private readonly ends: { a: number; b: number }[];
  /** For each node, the last walk that came by. */
  private readonly visitedIn: Float64Array;
  private walks = 0;

  constructor(
    private readonly audit: Audit,
    private readonly links: readonly BuiltLink[],
  ) {
    this.nodeAt = new Map(audit.network.dataNodes.map(({ key }, at) => [key, at]));
    this.ends = links.map(({ a, b }) => ({ a: this.nodeAt.get(a)!, b: this.nodeAt.get(b)! }));
    this.visitedIn = new Float64Array(this.nodeAt.size);
    links.forEach(({ key, kind }, at) => kind === 'BACKBONE' && this.linkAt.set(key, at));
  }

  /** The links in order from the tunnel's `a`. Reports a fault, and then gives undefined. */
  read(scenario: string, tunnel: RequiredTunnel, keys: readonly string[]): number[] | undefined {
    const fault = (code: string, cause: string): undefined =>
      void reportTunnel(this.audit, code, { scenario, tunnel }, cause);
    const route: number[] = [];
    let km = 0;
    for (const key of keys) {
      const link = this.linkAt.get(key);
      if (link === undefined)
        return fault('INVALID_TUNNEL', `rides ${quote(key)}, which has no link`);
      route.push(link);
      km += this.links[link].lengthKm;
    }
    const [from, to] = [this.nodeAt.get(tunnel.a)!, this.nodeAt.get(tunnel.b)!];
    if (!this.leads(route, from, to) && !this.leads(route.reverse(), from, to)) {
      const ends = `${quote(tunnel.a)} and ${quote(tunnel.b)}`;
      return fault('INVALID_TUNNEL', `is not a simple path between ${ends}`);
    }
    const { maxTunnelKm } = this.audit.network.settings;
    if (maxTunnelKm !== null && exceeds(km, maxTunnelKm)) {
      fault('TUNNEL_TOO_LONG', `covers ${tidyNumber(km)} km, and the limit is ${maxTunnelKm} km`);
    }
    return route;
  }

  /** A route's arcs, numbered as in `LinkTraffic`. */
  arcsOf(tunnel: RequiredTunnel, route: readonly number[]): number[] {
    let at = this.nodeAt.get(tunnel.a)!;
    return route.map((link) => {
      const { a, b } = this.ends[link];
      const isForward = at === a;
      at = isForward ? b : a;
      return 2 * link + (isForward ? 0 : 1);
    });
  }

  private leads(route: readonly number[], from: number, to: number): boolean {
    const walk = ++this.walks;
    let at = from;
    this.visitedIn[at] = walk;
    for (const link of route) {
      const { a, b } = this.ends[link];
      if (at !== a && at !== b) return false;
      at = at === a ? b : a;
      if (this.visitedIn[at] === walk) return false;
      this.visitedIn[at] = walk;
    }
    return at === to;
  }
}
