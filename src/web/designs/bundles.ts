import { multiple } from '../../display/figures.js';
import type { PlanLinkFragment } from '../generated/graphql.js';

/** The existing link, or existing access link, that it continues. */
export function builtToday(link: PlanLinkFragment): PlanLinkFragment['existingLink'] {
  return link.existingLink ?? link.existingAccessLink;
}

/** Whether it has several members, or its existing link does. */
export function isBundle(link: PlanLinkFragment): boolean {
  return link.members > 1 || (builtToday(link)?.members ?? 1) > 1;
}

/** "8 × 100G", for a bundle that the design gives other members. */
export function formerSize(link: PlanLinkFragment): string | null {
  const built = builtToday(link);
  if (!built || !isBundle(link)) return null;
  const { members, technology } = built;
  const isSame = members === link.members && technology.key === link.technology.key;
  return isSame ? null : multiple(members, technology.key);
}
