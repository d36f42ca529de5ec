/** Adds up the traffic on each link in each direction, and checks it against the ceiling. */
import type { ScenarioReport } from '../design/report.js';
import { tidyNumber } from '../design/tidyNumber.js';
import { quote } from '../finding.js';
import { exceeds, type Audit } from './audit.js';
import type { Damage } from './damage.js';
import type { BuiltLink } from './readLinks.js';
import type { RequiredTunnel } from './readTunnels.js';
import { reportTunnel } from './routeReader.js';
import { linkRef, ref } from './violations.js';

type Loads = Pick<ScenarioReport, 'loadsMbps' | 'forwardMbps' | 'reverseMbps'>;

/**
 * Each scenario is summed afresh, so no rounding error passes from one to the next.
 * @param routes For each tunnel, its links from its `a`; null if it is lost.
 */
export function sumLoads(
  audit: Audit,
  { links, tunnels }: { links: readonly BuiltLink[]; tunnels: readonly RequiredTunnel[] },
  { failure, isDead }: Damage,
  routes: readonly (readonly number[] | null)[],
): Loads {
  const [forward, reverse] = [0, 1].map(() => ({
    committed: new Float64Array(links.length),
    excess: new Float64Array(links.length),
  }));
  const carry = (link: number, tunnel: RequiredTunnel, isForward: boolean): void => {
    const along = isForward ? forward : reverse;
    const against = isForward ? reverse : forward;
    along.committed[link] += tunnel.committedMbps;
    along.excess[link] += tunnel.excessMbps;
    against.committed[link] += tunnel.reverseCommittedMbps;
    against.excess[link] += tunnel.reverseExcessMbps;
  };
  routes.forEach((route, at) => {
    if (route === null) return;
    const tunnel = tunnels[at];
    tunnel.accessLinks.forEach((link, position) => {
      if (!isDead[link]) carry(link, tunnel, position < tunnel.entryLinks);
    });
    let node = tunnel.a;
    for (const link of route) {
      const { key, a, b } = links[link];
      if (!isDead[link]) carry(link, tunnel, node === a);
      else {
        const cause = `rides link ${quote(key)}, which is down`;
        reportTunnel(audit, 'TUNNEL_ON_DEAD_LINK', { scenario: failure.key, tunnel }, cause);
      }
      node = node === a ? b : a;
    }
  });

  const { maxUtilization, maxFailureUtilization, failureExcessShare } = audit.network.settings;
  const [ceiling, excessShare] =
    failure.kind === 'NOMINAL' ? [maxUtilization, 1] : [maxFailureUtilization, failureExcessShare];
  const [forwardMbps, reverseMbps] = [forward, reverse].map(({ committed, excess }) =>
    committed.map((mbps, link) => mbps + audit.neededMbps(excessShare * excess[link])),
  );
  const loadsMbps = forwardMbps.map((mbps, link) => Math.max(mbps, reverseMbps[link]));
  links.forEach((link, at) => {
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
