import type { AccessLink } from '../../model/design/document.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { quote } from '../../model/finding.js';
import { exceeds, type Audit } from '../../model/verify/audit.js';
import { checkTechnology } from '../../model/verify/checkLinkRules.js';
import { readAccessLinks } from '../../model/verify/readLinks.js';
import { ref } from '../../model/verify/violations.js';
import type { Compiled } from '../compile/compiled.js';
import { positionsOf } from '../compile/indexNetwork.js';
import { memberPrice } from '../core/costModel.js';
import { pathKm } from '../core/fibre.js';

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
    checkTechnology(audit, link);
    const neededMbps = compiled.accessNeedsMbps[at];
    if (!exceeds(neededMbps, link.capacityMbps)) return;
    audit.violations.add(
      'OVERLOAD',
      `The access link from ${quote(link.a)} to ${quote(link.b)} needs ${tidyNumber(neededMbps)} Mbps, and has ${link.capacityMbps}.`,
      ref('dataNodes', link.a),
      ref('technologies', link.technology),
    );
  });
  const { problem, names } = compiled;
  const [technologies, spans] = [names.technologies, names.spans].map(positionsOf);
  const baseCost = accessLinks.reduce((sum, { technology, path }) => {
    const km = pathKm(
      problem,
      path.map((span) => spans.get(span)!),
    );
    return sum + memberPrice(problem.technologies[technologies.get(technology)!], km);
  }, 0);
  return { ...compiled, accessLinks, problem: { ...problem, baseCost } };
}
