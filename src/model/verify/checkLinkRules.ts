/** The rules that links obey or break before any traffic is routed. */
import { quote } from '../finding.js';
import { exceeds, type Audit } from './audit.js';
import type { BuiltLink } from './readLinks.js';
import { ref } from './violations.js';

export function checkLinkRules(audit: Audit, links: readonly BuiltLink[]): void {
  const builtOn = new Map(links.map((link) => [link.potentialEdge, link]));
  for (const link of links) checkReach(audit, link);
  checkPotentialEdges(audit, builtOn);
  checkExistingLinks(audit, builtOn);
}

type LinksByEdge = ReadonlyMap<string | null, BuiltLink>;

/** A link that is kept as built evidently works, whatever its technology's reach. */
export function checkReach({ technologies, violations }: Audit, link: BuiltLink): void {
  const { reachKm } = technologies.get(link.technology)!;
  if (reachKm === null || link.action === 'KEEP' || !exceeds(link.lengthKm, reachKm)) return;
  violations.add(
    'BEYOND_REACH',
    `Link ${quote(link.key)} is ${link.lengthKm} km long, but technology ${quote(link.technology)} reaches ${reachKm} km.`,
    link.potentialEdge === null ? ref('dataNodes', link.a) : ref('potentialEdges', link.key),
    ref('technologies', link.technology),
  );
}

function checkPotentialEdges(
  { network, dataNodes, violations }: Audit,
  builtOn: LinksByEdge,
): void {
  for (const { key, a, b, constraint } of network.potentialEdges) {
    const report = (code: string, cause: string): void =>
      violations.add(code, `Potential edge ${quote(key)} ${cause}.`, ref('potentialEdges', key));
    if (!builtOn.has(key)) {
      if (constraint === 'FORCED') report('FORCED_EDGE_UNUSED', 'is forced, but has no link');
    } else if (constraint === 'FORBIDDEN') {
      report('FORBIDDEN_EDGE_USED', 'is forbidden, but has a link');
    } else if ([a, b].some((node) => dataNodes.get(node)!.role === 'ACCESS')) {
      report('LINK_AT_ACCESS_NODE', 'has a link, but ends at an access node');
    }
  }
}

function checkExistingLinks({ network, violations }: Audit, builtOn: LinksByEdge): void {
  const outcomes = { UPGRADE: 'changes its technology', REPATH: 'changes its path' };
  for (const { key, potentialEdge, policy } of network.existingLinks) {
    const action = builtOn.get(potentialEdge)?.action;
    if (policy === 'MAY_RETIRE' || action === 'KEEP') continue;
    if (policy === 'MAY_UPGRADE' && action === 'UPGRADE') continue;
    const outcome = action === 'UPGRADE' || action === 'REPATH' ? outcomes[action] : 'retires it';
    violations.add(
      'EXISTING_LINK_CHANGED',
      `Existing link ${quote(key)} has the policy ${policy}, but the design ${outcome}.`,
      ref('existingLinks', key),
      ref('potentialEdges', potentialEdge),
    );
  }
}
