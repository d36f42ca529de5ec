/** Access links that an earlier design built, in place of those that the policy would buy. */
import type { AccessLink } from '../../model/design/document.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { quote } from '../../model/finding.js';
import { uses } from '../../model/inputs/features.js';
import { exceeds, type Audit } from '../../model/verify/audit.js';
import type { BuiltLink } from '../../model/verify/readLinks.js';
import { ref } from '../../model/verify/violations.js';
import { AccessEquipment } from '../compile/access/accessEquipment.js';
import type { Compiled } from '../compile/compiled.js';
import { indexNetwork, positionsOf } from '../compile/indexNetwork.js';

/**
 * Gives each access path that the earlier design also has that design's technology and members.
 * Other paths keep the size that the policy gave them.
 */
export function withBuiltAccess(compiled: Compiled, built: readonly AccessLink[]): Compiled {
  if (built.length === 0) return compiled;
  const { network, problem, names } = compiled;
  const technologies = positionsOf(names.technologies);
  const builtOn = new Map(
    built.filter((link) => technologies.has(link.technology)).map((link) => [routeOf(link), link]),
  );
  const hasBundles = uses(network, 'bundles');
  const accessLinks = compiled.accessLinks.map((link): AccessLink => {
    const { technology, members = 1 } = builtOn.get(routeOf(link)) ?? link;
    return { ...link, technology, ...((hasBundles || members !== 1) && { members }) };
  });

  const indexed = indexNetwork(network);
  const equipment = new AccessEquipment(indexed);
  for (const { accessNode, edgeNode, technology, members = 1, path } of accessLinks) {
    equipment.add({
      accessNode,
      home: indexed.indexOf.node.get(edgeNode)!,
      technology: technologies.get(technology)!,
      members,
      path: path.map((span) => indexed.indexOf.span.get(span)!),
    });
  }
  const { cost: baseCost, spans, portsAtHomes } = equipment;
  const nodes = problem.nodes.map((node, at) => ({ ...node, accessPorts: portsAtHomes[at] }));
  return { ...compiled, accessLinks, problem: { ...problem, baseCost, spans, nodes } };
}

/** @param links The compiled access links, as the verifier reads them. */
export function checkAccessLoads(
  { violations }: Audit,
  { accessNeedsMbps }: Compiled,
  links: readonly BuiltLink[],
): void {
  links.forEach((link, at) => {
    if (!exceeds(accessNeedsMbps[at], link.capacityMbps)) return;
    violations.add(
      'OVERLOAD',
      `The access link from ${quote(link.a)} to ${quote(link.b)} needs ${tidyNumber(accessNeedsMbps[at])} Mbps, and has ${link.capacityMbps}.`,
      ref('dataNodes', link.a),
      ref('technologies', link.technology),
    );
  });
}

function routeOf({ accessNode, edgeNode, path }: AccessLink): string {
  return JSON.stringify([accessNode, edgeNode, path.toSorted()]);
}
