/** The independent check that every design passes before it is stored or shown. */
import type { DesignDocument } from '../design/document.js';
import type { DesignReport, LinkReport, ScenarioReport } from '../design/report.js';
import { tidyNumber } from '../design/tidyNumber.js';
import { nominalLoads, worstCases } from '../design/worstCase.js';
import type { Finding } from '../finding.js';
import { uses } from '../inputs/features.js';
import type { Network } from '../inputs/types.js';
import { startAudit } from './audit.js';
import { checkAccessPaths } from './checkAccessPaths.js';
import { checkClaims } from './checkClaims.js';
import { checkLinkRules } from './checkLinkRules.js';
import { checkScenarios } from './checkScenarios.js';
import { fixedNodes } from './fixedNodes.js';
import { priceDesign } from './priceDesign.js';
import { readHomes } from './readHomes.js';
import { readAccessLinks, readBackboneLinks, type BuiltLink } from './readLinks.js';
import { betweenAllHomes, readTunnels } from './readTunnels.js';
import { checkStatedHomes, pinStatedHomes } from './statedHomes.js';

export type Verification =
  | { readonly valid: true; readonly report: DesignReport }
  | { readonly valid: false; readonly violations: Finding[] };

/** Stops early only where what follows could not be read: after bad links, homes or parts. */
export function verifyDesign(network: Network, document: DesignDocument): Verification {
  const audit = startAudit(network);
  const rejection = (): Verification => ({ valid: false, violations: audit.violations.list() });

  const backbone = readBackboneLinks(audit, document.links);
  const access = readAccessLinks(audit, document.accessLinks ?? []);
  const faults = [...backbone.faults, ...access.faults];
  if (faults.length > 0) return { valid: false, violations: faults };
  const links = [...backbone.links, ...access.links];
  const stated = document.accessHomes ?? [];
  const pinned = uses(network, 'chosenHomes') ? pinStatedHomes(audit, stated) : audit;
  const homesByNode = readHomes(pinned, links, document);
  if (audit.violations.isEmpty) checkStatedHomes(audit, stated, homesByNode);
  if (!audit.violations.isEmpty) return rejection();
  const tunnels = readTunnels(audit, document, homesByNode);
  if (!audit.violations.isEmpty) return rejection();

  const homes = [...homesByNode.values()].flat();
  const fixed = fixedNodes(audit, homes, tunnels.flatMap(betweenAllHomes));
  const priced = priceDesign(audit, links, fixed);
  const bill = { ...priced, cost: tidyNumber(priced.cost), newCost: tidyNumber(priced.newCost) };
  checkLinkRules(audit, links);
  checkAccessPaths(audit, access.links);
  checkClaims(audit, document, links, bill);
  const { nominalRoutes, scenarios } = checkScenarios(
    audit,
    { links, homes, tunnels, fixed },
    document,
  );
  if (!audit.violations.isEmpty) return rejection();

  const report: DesignReport = {
    ...bill,
    links: linkReports(links, scenarios),
    ...(document.accessHomes && { accessHomes: document.accessHomes }),
    tunnels: tunnels.map(({ homes: _, entryLinks: __, choice: ___, ...tunnel }, at) => ({
      ...tunnel,
      committedMbps: tidyNumber(tunnel.committedMbps),
      excessMbps: tidyNumber(tunnel.excessMbps),
      reverseCommittedMbps: tidyNumber(tunnel.reverseCommittedMbps),
      reverseExcessMbps: tidyNumber(tunnel.reverseExcessMbps),
      links: nominalRoutes[at],
    })),
    scenarios,
  };
  return { valid: true, report };
}

function linkReports(
  links: readonly BuiltLink[],
  scenarios: readonly ScenarioReport[],
): LinkReport[] {
  const worst = worstCases(scenarios);
  return links.map((link, at) => ({
    ...link,
    cost: tidyNumber(link.cost),
    newCost: tidyNumber(link.newCost),
    ...nominalLoads(at, scenarios[0]),
    ...worst[at],
  }));
}
