import { fibreOf, placeOf } from '../inputs/linkBuild.js';
import type { ExistingAccessLink } from '../inputs/types.js';
import { pairUp } from '../pairUp.js';
import type { AccessLink } from './document.js';

const onPath = (link: AccessLink): unknown => [placeOf(link), fibreOf(link)];

/**
 * For each link, the existing access link that it continues: the one on its path, or else another
 * between its two nodes. Among equals, each list is taken in its order.
 */
export function matchAccessLinks(
  existing: readonly ExistingAccessLink[],
  links: readonly AccessLink[],
): (ExistingAccessLink | undefined)[] {
  // A caller may list one object twice, and that is two links.
  const copies = links.map((link) => ({ ...link }));
  const partners = pairUp(copies, existing, [onPath, placeOf]);
  return copies.map((link) => partners.get(link));
}
