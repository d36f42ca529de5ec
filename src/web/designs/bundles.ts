import { multiple } from '../format.js';
import type { PlanLinkFragment } from '../generated/graphql.js';

/** Whether it has several members, or its existing link does. */
export function isBundle({ members, existingLink }: PlanLinkFragment): boolean {
  return members > 1 || (existingLink?.members ?? 1) > 1;
}

/** "8 × 100G", for a bundle that the design gives other members. */
export function formerSize(link: PlanLinkFragment): string | null {
  if (!link.existingLink || !isBundle(link)) return null;
  const { members, technology } = link.existingLink;
  const isSame = members === link.members && technology.key === link.technology.key;
  return isSame ? null : multiple(members, technology.key);
}
