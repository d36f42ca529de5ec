/** Access links that are there before the policy is asked, in indices. */
import type { AccessLink } from '../../../model/design/document.js';
import { append } from '../../../model/groupBy.js';
import type { ExistingAccessLink } from '../../../model/inputs/types.js';
import type { Edge } from '../../core/problem.js';
import { pathFrom, positionsOf, type IndexedNetwork } from '../indexNetwork.js';

/** Its path leads from the access node to its home. */
interface BuiltAccessLink extends Pick<
  NonNullable<Edge['existing']>,
  'technology' | 'members' | 'path'
> {
  readonly home: number;
}

export interface ExistingAccess
  extends BuiltAccessLink, Pick<ExistingAccessLink, 'key' | 'policy'> {}

export interface BuiltAccess {
  /** By access node, in key order. */
  readonly existing: ReadonlyMap<string, readonly ExistingAccess[]>;
  /** Only in an evaluation: those that are taken as they are, whatever they must carry. */
  readonly given?: ReadonlyMap<string, readonly BuiltAccessLink[]>;
}

export function builtAccessOf(indexed: IndexedNetwork, given?: readonly AccessLink[]): BuiltAccess {
  return {
    existing: byAccessNode(indexed, indexed.network.existingAccessLinks ?? []),
    given: given && byAccessNode(indexed, given),
  };
}

function byAccessNode<Link extends AccessLink>(
  { indexOf, names, spans, stationOf }: IndexedNetwork,
  links: readonly Link[],
): Map<string, (Omit<Link, keyof BuiltAccessLink> & BuiltAccessLink)[]> {
  const technologies = positionsOf(names.technologies);
  const lists = new Map<string, (Omit<Link, keyof BuiltAccessLink> & BuiltAccessLink)[]>();
  for (const link of links) {
    const home = indexOf.node.get(link.edgeNode)!;
    const path = link.path.map((key) => indexOf.span.get(key)!);
    const built = {
      ...link,
      home,
      technology: technologies.get(link.technology)!,
      members: link.members ?? 1,
      path: pathFrom(spans, stationOf[home], path).toReversed(),
    };
    append(lists, link.accessNode, built);
  }
  return lists;
}
