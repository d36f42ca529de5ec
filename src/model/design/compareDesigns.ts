import type { DesignReport, LinkReport } from './report.js';

export interface LinkChange {
  readonly before: LinkReport;
  readonly after: LinkReport;
}

export interface DesignComparison {
  /** Positive if the second design is dearer. */
  readonly costChange: number;
  readonly added: LinkReport[];
  readonly removed: LinkReport[];
  /** A link that changes both its size and its path is in both lists. */
  readonly resized: LinkChange[];
  readonly repathed: LinkChange[];
  readonly unchanged: number;
}

type Design = Pick<DesignReport, 'cost' | 'links'>;
type Likeness = (link: LinkReport) => unknown[];

const ends: Likeness = ({ kind, a, b }) => [kind, ...[a, b].sort()];
const fibre: Likeness = ({ path }) => path.toSorted();
const size: Likeness = ({ technology, capacityMbps }) => [technology, capacityMbps];
const identity: Likeness = ({ key }) => [key];

/**
 * Links between the same two nodes are matched, the most alike first. Parallel potential edges are
 * interchangeable, so a link that only moves to its twin has not changed.
 */
const MATCHING_ROUNDS: Likeness[][] = [
  [identity, fibre, size],
  [fibre, size],
  [identity, fibre],
  [fibre],
  [identity],
  [size],
  [],
];

export function compareDesigns(before: Design, after: Design): DesignComparison {
  const unmatched = new Set(before.links);
  const earlier = new Map<LinkReport, LinkReport>();
  for (const round of MATCHING_ROUNDS) {
    const waiting = new Map<string, LinkReport[]>();
    for (const link of unmatched) {
      const label = labelOf(link, round);
      if (!waiting.get(label)?.push(link)) waiting.set(label, [link]);
    }
    for (const link of after.links.filter((it) => !earlier.has(it))) {
      const match = waiting.get(labelOf(link, round))?.shift();
      if (match && unmatched.delete(match)) earlier.set(link, match);
    }
  }
  const pairs = after.links
    .filter((link) => earlier.has(link))
    .map((link) => ({ before: earlier.get(link)!, after: link }));
  const differing = (...likenesses: Likeness[]): LinkChange[] =>
    pairs.filter((pair) => labelOf(pair.before, likenesses) !== labelOf(pair.after, likenesses));
  return {
    costChange: difference(after.cost, before.cost),
    added: after.links.filter((link) => !earlier.has(link)),
    removed: [...unmatched],
    resized: differing(size),
    repathed: differing(fibre),
    unchanged: pairs.length - differing(size, fibre).length,
  };
}

function labelOf(link: LinkReport, likenesses: readonly Likeness[]): string {
  return JSON.stringify([ends, ...likenesses].map((likeness) => likeness(link)));
}

/** The noise in a difference is on the scale of its terms, not on its own. */
function difference(left: number, right: number): number {
  const wholeDigits = Math.ceil(Math.log10(Math.max(left, right, 1)));
  return Number((left - right).toFixed(Math.max(0, 13 - wholeDigits))) || 0;
}
