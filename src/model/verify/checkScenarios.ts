/** Follows all traffic through the nominal state and each failure. */
import type { DesignDocument } from '../design/document.js';
import type { ScenarioReport } from '../design/report.js';
import { uses } from '../inputs/features.js';
import { listFailures, NOMINAL_STATE } from '../rules/failures.js';
import { AlikeScenarios } from './alikeScenarios.js';
import type { Audit } from './audit.js';
import { Damage } from './damage.js';
import { checkDualCapacity } from './dualHomes.js';
import { checkIdleNodes } from './fixedNodes.js';
import { IgpForwarding } from './igpForwarding.js';
import type { Forwarding, Layout, Route } from './layout.js';
import { LinkTraffic } from './linkTraffic.js';
import { checkLost, readScenarioEntries } from './scenarioEntries.js';
import { TunnelForwarding } from './tunnelForwarding.js';

export function checkScenarios(
  audit: Audit,
  design: Omit<Layout, 'linksOver'>,
  document: DesignDocument,
): { nominalRoutes: readonly Route[]; scenarios: ScenarioReport[] } {
  const { links, tunnels } = design;
  const linksOver = new Map(audit.network.transportLinks.map(({ key }) => [key, [] as number[]]));
  links.forEach(({ path }, link) => path.forEach((span) => linksOver.get(span)!.push(link)));
  const layout = { ...design, linksOver };
  const failures = listFailures(audit.network);
  const entries = readScenarioEntries(audit, failures, document.scenarios);
  const forwarding: Forwarding = uses(audit.network, 'igp')
    ? new IgpForwarding(audit, layout, document.tunnels)
    : new TunnelForwarding(audit, layout, document.tunnels);
  const alike = new AlikeScenarios(audit, forwarding);
  const withAccess = [...tunnels.keys()].filter(
    (at) => tunnels[at].accessLinks.length > 0 && !tunnels[at].choice,
  );
  const isDual = uses(audit.network, 'dualHoming');
  if (isDual) checkDualCapacity(audit, links, failures.length > 0);
  const scenarios = [NOMINAL_STATE, ...failures].map((failure): ScenarioReport => {
    const entry = entries.get(failure.key);
    const damage = new Damage(audit, failure, layout);
    const lostTunnels = damage.lostAmong(tunnels, layout.homes);
    const isLost = new Uint8Array(tunnels.length);
    for (const at of lostTunnels) isLost[at] = 1;
    const traffic = new LinkTraffic(links, damage);
    for (const at of withAccess) if (!isLost[at]) traffic.addToAccessLinks(tunnels[at]);
    const lost = lostTunnels.map((at) => tunnels[at]);
    checkLost(audit, failure.key, lost, entry?.lost ?? []);
    if (isDual) damage.checkDualHoming(layout.homes);
    else damage.checkProtection(layout.homes);
    checkIdleNodes(audit, layout.fixed, links, damage);
    const moves = alike.carry({ damage, lostTunnels, isLost, traffic }, entry ?? { rerouted: {} });
    return {
      ...failure,
      deadLinks: damage.deadLinks,
      ...traffic.checkLoads(audit),
      ...moves,
      lostTunnels,
    };
  });
  return { nominalRoutes: forwarding.nominalRoutes, scenarios };
}
