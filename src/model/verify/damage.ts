/** What a failure takes down, and what the rules excuse in it. */
import { quote } from '../finding.js';
import type { Failure } from '../rules/failures.js';
import { stationOf, type Audit } from './audit.js';
import { connectedBy } from './connectedBy.js';
import type { Layout } from './layout.js';
import type { Home } from './readHomes.js';
import { edgeNodesOf, type Choice, type RequiredTunnel } from './readTunnels.js';
import { ref } from './violations.js';

export class Damage {
  /** 1 for each link that is. */
  readonly isDead: Uint8Array;
  readonly deadLinks: readonly number[];
  private readonly deadStations: ReadonlySet<string>;
  /** Only where traffic that no fibre can carry is excused, and some data nodes are parted. */
  private readonly fibreJoins?: (a: string, b: string) => boolean;

  constructor(
    private readonly audit: Audit,
    readonly failure: Failure,
    { links, linksOver }: Layout,
  ) {
    const { settings, transportLinks, dataNodes } = audit.network;
    const deadSpans = new Set(failure.deadSpans);
    this.deadStations = new Set(failure.deadStations);
    this.isDead = new Uint8Array(links.length);
    for (const span of deadSpans) for (const link of linksOver.get(span)!) this.isDead[link] = 1;
    const deadLinks: number[] = [];
    links.forEach(({ a, b }, link) => {
      if (this.isDown(a) || this.isDown(b)) this.isDead[link] = 1;
      if (this.isDead[link]) deadLinks.push(link);
    });
    this.deadLinks = deadLinks;
    if (settings.planAroundBridges && failure.kind !== 'NOMINAL') {
      const joins = connectedBy(transportLinks.filter(({ key }) => !deadSpans.has(key)));
      const [first, ...others] = dataNodes.map(({ station }) => station);
      if (!others.every((station) => joins(first, station))) this.fibreJoins = joins;
    }
  }

  /** Whether two data nodes need not reach each other. */
  excuses(a: string, b: string): boolean {
    if (this.isDown(a) || this.isDown(b)) return true;
    return this.fibreJoins?.(stationOf(this.audit, a), stationOf(this.audit, b)) === false;
  }

  /** Whether traffic can pass between an access node and this home. */
  spares(home: Home): boolean {
    return !this.isDown(home.accessNode) && !this.isDown(home.edgeNode) && !this.cutsOff(home);
  }

  /** The indices of the tunnels that it excuses. */
  lostAmong(tunnels: readonly RequiredTunnel[], homes: readonly Home[]): number[] {
    const cutOff = new Set(homes.filter((home) => this.cutsOff(home)));
    const takesDown = this.failure.deadNodes.length + this.deadStations.size + cutOff.size > 0;
    if (!takesDown && !this.fibreJoins) return [];
    return [...tunnels.keys()].filter((at) => {
      const { a, b, homes: own, choice } = tunnels[at];
      if (choice) return this.excusesEvery(choice);
      return this.excuses(a, b) || own.some((home) => cutOff.has(home));
    });
  }

  /** A protected access node may lose its home only where the rules excuse that. */
  checkProtection(homes: readonly Home[]): void {
    for (const home of homes) {
      const { accessNode, edgeNode, links } = home;
      if (links.length < 2 || !this.cutsOff(home) || this.excuses(accessNode, edgeNode)) continue;
      this.audit.violations.add(
        'ACCESS_UNPROTECTED',
        `In scenario ${quote(this.failure.key)}, both access links of ${quote(accessNode)} are down.`,
        ref('dataNodes', accessNode),
      );
    }
  }

  /**
   * A dual-homed access node may lose both homes only with its own station, or where it is excused
   * from reaching either. If both are dead, it must be excused from reaching any edge node.
   */
  checkDualHoming(homes: readonly Home[]): void {
    const { network, violations } = this.audit;
    const spared = new Set(homes.filter((it) => this.spares(it)).map((it) => it.accessNode));
    const cutOff = homes.filter(({ accessNode }) => !spared.has(accessNode));
    for (const node of new Set(cutOff.map(({ accessNode }) => accessNode))) {
      const own = cutOff.filter((it) => it.accessNode === node).map((it) => it.edgeNode);
      const wanted = own.every((home) => this.isDown(home))
        ? network.dataNodes.filter(({ role }) => role === 'EDGE').map(({ key }) => key)
        : own;
      const joins = (home: string): boolean =>
        this.fibreJoins?.(stationOf(this.audit, node), stationOf(this.audit, home)) ?? true;
      if (this.isDown(node) || !wanted.some(joins)) continue;
      violations.add(
        'ACCESS_UNPROTECTED',
        `In scenario ${quote(this.failure.key)}, ${quote(node)} loses both its homes.`,
        ref('dataNodes', node),
      );
    }
  }

  private excusesEvery(choice: Choice): boolean {
    const isLive = (home: Home): boolean => this.spares(home);
    const targets = edgeNodesOf(choice, 'b', isLive);
    return edgeNodesOf(choice, 'a', isLive).every((a) => targets.every((b) => this.excuses(a, b)));
  }

  private cutsOff({ links }: Home): boolean {
    return links.length > 0 && links.every((link) => this.isDead[link]);
  }

  private isDown(node: string): boolean {
    if (this.failure.deadNodes.includes(node)) return true;
    return this.deadStations.size > 0 && this.deadStations.has(stationOf(this.audit, node));
  }
}
