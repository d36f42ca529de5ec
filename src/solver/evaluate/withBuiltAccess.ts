import type { AccessLink } from '../../model/design/document.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { quote } from '../../model/finding.js';
import { exceeds, type Audit } from '../../model/verify/audit.js';
import { readAccessLinks } from '../../model/verify/readLinks.js';
import { ref } from '../../model/verify/violations.js';
import { checkReach } from '../../model/verify/checkLinkRules.js';
import type { Compiled } from '../compile/compiled.js';

/**
 * Gives each access path that an earlier design also has that design's technology, and reports a
 * violation where it is now too small. Other paths keep the size that the policy gave them.
 */
export function withBuiltAccess(
  audit: Audit,
  compiled: Compiled,
  built: readonly AccessLink[],
): Compiled {
  const routeOf = ({ accessNode, edgeNode, path }: AccessLink): string =>
    JSON.stringify([accessNode, edgeNode, path.toSorted()]);
  const technologyOn = new Map(
    built
      .filter((link) => audit.technologies.has(link.technology))
      .map((link) => [routeOf(link), link.technology]),
  );
  const accessLinks = compiled.accessLinks.map((link) => ({
    ...link,
    technology: technologyOn.get(routeOf(link)) ?? link.technology,
  }));
  const { links } = readAccessLinks(audit, accessLinks);
  links.forEach((link, at) => {
    checkReach(audit, link);
    const neededMbps = compiled.accessNeedsMbps[at];
    if (!exceeds(neededMbps, link.capacityMbps)) return;
    audit.violations.add(
      'OVERLOAD',
      `The access link from ${quote(link.a)} to ${quote(link.b)} needs ${tidyNumber(neededMbps)} Mbps, and has ${link.capacityMbps}.`,
      ref('dataNodes', link.a),
      ref('technologies', link.technology),
    );
  });
  const baseCost = links.reduce((sum, { cost }) => sum + cost, 0);
  return { ...compiled, accessLinks, problem: { ...compiled.problem, baseCost } };
}
