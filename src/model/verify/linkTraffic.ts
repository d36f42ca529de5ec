/** Adds up the traffic on each link in each direction, and checks it against the ceiling. */
import type { ScenarioReport } from '../design/report.js';
import { tidyNumber } from '../design/tidyNumber.js';
import { quote } from '../finding.js';
import { exceeds, type Audit } from './audit.js';
import type { Damage } from './damage.js';
import type { BuiltLink } from './readLinks.js';
import type { RequiredTunnel } from './readTunnels.js';
import { linkRef, ref } from './violations.js';

type Loads = Pick<ScenarioReport, 'loadsMbps' | 'forwardMbps' | 'reverseMbps'>;

/** What the traffic for one destination puts on each arc that it crosses. */
export interface Flow {
  readonly arcs: Int32Array;
  readonly committedMbps: Float64Array;
  readonly excessMbps: Float64Array;
}

/** Each scenario is summed afresh, so no rounding error passes from one to the next. */
export class LinkTraffic {
  /** For each arc: `2 * link` leads from the link's `a` to its `b`, and `2 * link + 1` back. */
  private readonly committedMbps: Float64Array;
  private readonly excessMbps: Float64Array;

  constructor(
    private readonly links: readonly BuiltLink[],
    private readonly damage: Damage,
  ) {
    this.committedMbps = new Float64Array(2 * links.length);
    this.excessMbps = new Float64Array(2 * links.length);
  }

  copy(other: LinkTraffic): void {
    this.committedMbps.set(other.committedMbps);
    this.excessMbps.set(other.excessMbps);
  }

  addFlow({ arcs, committedMbps, excessMbps }: Flow): void {
    for (let at = 0; at < arcs.length; at++) {
      this.committedMbps[arcs[at]] += committedMbps[at];
      this.excessMbps[arcs[at]] += excessMbps[at];
    }
  }

  /**
   * Both directions of a tunnel, to those of its arcs that are live. Returns whether all are.
   * @param arcs Each leads away from the tunnel's `a`.
   */
  addTunnel(tunnel: RequiredTunnel, arcs: readonly number[]): boolean {
    const { committedMbps, excessMbps, reverseCommittedMbps, reverseExcessMbps } = tunnel;
    const { isDead } = this.damage;
    let areAllLive = true;
    for (let hop = 0; hop < arcs.length; hop++) {
      const arc = arcs[hop];
      if (isDead[arc >> 1]) {
        areAllLive = false;
        continue;
      }
      this.committedMbps[arc] += committedMbps;
      this.excessMbps[arc] += excessMbps;
      this.committedMbps[arc ^ 1] += reverseCommittedMbps;
      this.excessMbps[arc ^ 1] += reverseExcessMbps;
    }
    return areAllLive;
  }

  addToAccessLinks(tunnel: RequiredTunnel): void {
    const { accessLinks, entryLinks } = tunnel;
    const arcs = accessLinks.map((link, position) => 2 * link + (position < entryLinks ? 0 : 1));
    this.addTunnel(tunnel, arcs);
  }

  /** The curve applies to the excess that one direction of a link carries in all. */
  checkLoads(audit: Audit): Loads {
    const { links, committedMbps, excessMbps } = this;
    const { failure } = this.damage;
    const { maxUtilization, maxFailureUtilization, failureExcessShare } = audit.network.settings;
    const [ceiling, excessShare] =
      failure.kind === 'NOMINAL'
        ? [maxUtilization, 1]
        : [maxFailureUtilization, failureExcessShare];
    const loadOn = (arc: number): number =>
      committedMbps[arc] + audit.neededMbps(excessShare * excessMbps[arc]);
    const [forwardMbps, reverseMbps, loadsMbps] = [0, 1, 2].map(
      () => new Float64Array(links.length),
    );
    links.forEach((link, at) => {
      forwardMbps[at] = loadOn(2 * at);
      reverseMbps[at] = loadOn(2 * at + 1);
      loadsMbps[at] = Math.max(forwardMbps[at], reverseMbps[at]);
      const limitMbps = ceiling * link.capacityMbps;
      if (!exceeds(loadsMbps[at], limitMbps)) return;
      const source = forwardMbps[at] > reverseMbps[at] ? link.a : link.b;
      const direction = forwardMbps[at] === reverseMbps[at] ? '' : ` from ${quote(source)}`;
      audit.violations.add(
        'OVERLOAD',
        `In scenario ${quote(failure.key)}, link ${quote(link.key)} carries ${tidyNumber(loadsMbps[at])} Mbps${direction}, and may carry ${tidyNumber(limitMbps)}.`,
        linkRef(link),
        ref('technologies', link.technology),
      );
    });
    return { loadsMbps, forwardMbps, reverseMbps };
  }
}
