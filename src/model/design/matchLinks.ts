/** Which link of one design is which of another. */
import { fibreOf } from '../inputs/linkBuild.js';
import { pairUp } from '../pairUp.js';
import type { LinkReport } from './report.js';

/** A link of any release's report. Without `members` it has 1. */
export interface ComparedLink
  extends
    Omit<
      LinkReport,
      'members' | 'metric' | 'addedMembers' | `${string}${'Forward' | 'Reverse'}Mbps`
    >,
    Partial<Pick<LinkReport, 'members' | 'metric'>> {}

export interface LinkChange<Link = LinkReport> {
  readonly before: Link;
  readonly after: Link;
}

type Likeness = (link: ComparedLink) => unknown[];

const ends: Likeness = ({ kind, a, b }) => [kind, ...[a, b].sort()];
const identity: Likeness = ({ key }) => [key];
const technology: Likeness = (link) => [link.technology];
export const fibre: Likeness = fibreOf;
export const size: Likeness = (link) => [link.technology, link.capacityMbps, link.members ?? 1];

/**
 * Links between the same two nodes are matched, the most alike first. Parallel potential edges are
 * interchangeable, so a link that only moves to its twin has not changed.
 */
const MATCHING_ROUNDS: Likeness[][] = [
  [identity, fibre, size],
  [fibre, size],
  [identity, fibre, technology],
  [fibre, technology],
  [identity, fibre],
  [fibre],
  [identity],
  [size],
  [],
];

/** The pairs are in the order of `after`. */
export function matchLinks<Link extends ComparedLink>(
  before: readonly Link[],
  after: readonly Link[],
): { pairs: LinkChange<Link>[]; added: Link[]; removed: Link[] } {
  const rounds = MATCHING_ROUNDS.map((round) => (link: Link) => labelOf(link, round));
  const earlier = pairUp(after, before, rounds);
  const matched = new Set(earlier.values());
  return {
    pairs: after
      .filter((link) => earlier.has(link))
      .map((link) => ({ before: earlier.get(link)!, after: link })),
    added: after.filter((link) => !earlier.has(link)),
    removed: before.filter((link) => !matched.has(link)),
  };
}

export function differsIn(pair: LinkChange<ComparedLink>, ...likenesses: Likeness[]): boolean {
  return labelOf(pair.before, likenesses) !== labelOf(pair.after, likenesses);
}

function labelOf(link: ComparedLink, likenesses: readonly Likeness[]): string {
  return JSON.stringify([ends, ...likenesses].map((likeness) => likeness(link)));
}
