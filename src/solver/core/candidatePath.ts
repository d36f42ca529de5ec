import { cardShare, memberPrice } from './costModel.js';
import { pathKm } from './fibre.js';
import { membersFor, optionsAlong, type EdgeOption } from './linkOptions.js';
import type { Link } from './plan.js';
import type { Problem } from './problem.js';

/** A link that the rules allow. A candidate path gives the same object for the same link. */
export interface LinkOption extends Link {
  readonly candidate: CandidatePath;
  /** Its cost with its share of cards. Links on one path are chosen by this. */
  readonly estimate: number;
}

/** In place of a technology: whichever is best. */
export const ANY_TECHNOLOGY = -1;

interface PricedOption {
  readonly option: EdgeOption;
  readonly memberCost: number;
  readonly memberEstimate: number;
  /** By number of members, once asked for. */
  readonly links: (LinkOption | undefined)[];
}

/**
 * One fibre path for one edge, and the links that may be built on it. A choice may be held to one
 * technology: where cards or wavelengths count, the cheapest link is not always the best.
 */
export class CandidatePath {
  /** Of equally large links, the cheapest. */
  readonly largest: LinkOption;
  readonly km: number;
  private readonly priced: readonly PricedOption[];

  private constructor(
    problem: Problem,
    readonly path: readonly number[],
    options: readonly EdgeOption[],
  ) {
    this.km = pathKm(problem, path);
    this.priced = options.map((option) => {
      const memberCost = memberPrice(option, this.km);
      return { option, memberCost, memberEstimate: memberCost + cardShare(option), links: [] };
    });
    this.largest = this.largestBelow(Infinity, Infinity, ANY_TECHNOLOGY)!;
  }

  /** For a path in order from the edge's `a`. Null if no link may take it. */
  static along(problem: Problem, edge: number, path: readonly number[]): CandidatePath | null {
    const options = optionsAlong(problem, edge, path);
    return options.length > 0 ? new CandidatePath(problem, path, options) : null;
  }

  /** The cheapest link with this much capacity: of any technology if need be, or else the largest. */
  holding(capacityMbps: number, technology = ANY_TECHNOLOGY): LinkOption {
    let best: LinkOption | null = null;
    for (const priced of this.priced) {
      const { option } = priced;
      if (technology !== ANY_TECHNOLOGY && technology !== option.technology) continue;
      // Existing members are dropped only to suit a technology that was asked for.
      const least = technology === ANY_TECHNOLOGY ? option.existingMembers : 0;
      const members = Math.max(least, option.minMembers, membersFor(option, capacityMbps));
      if (members > option.maxMembers) continue;
      const link = this.linkOf(priced, members);
      if (!best || (link.estimate - best.estimate || best.capacityMbps - link.capacityMbps) < 0) {
        best = link;
      }
    }
    return best ?? (technology === ANY_TECHNOLOGY ? this.largest : this.holding(capacityMbps));
  }

  /** The cheapest link that is larger, or null. */
  above({ capacityMbps }: LinkOption, technology = ANY_TECHNOLOGY): LinkOption | null {
    const link = this.holding(capacityMbps * (1 + 1e-12), technology);
    return link.capacityMbps > capacityMbps ? link : null;
  }

  /** The largest link that is smaller, and also cheaper unless a technology is asked for; or null. */
  below(link: LinkOption, technology = ANY_TECHNOLOGY): LinkOption | null {
    const estimate = technology === ANY_TECHNOLOGY ? link.estimate : Infinity;
    return this.largestBelow(link.capacityMbps, estimate, technology);
  }

  /** From the cheapest link, or from the one above `from`, up to the largest. */
  *sizes(from?: LinkOption): Iterable<LinkOption> {
    for (let link = from ? this.above(from) : this.holding(0); link; link = this.above(link)) {
      yield link;
    }
  }

  private largestBelow(
    capacityMbps: number,
    estimate: number,
    technology: number,
  ): LinkOption | null {
    let best: LinkOption | null = null;
    for (const priced of this.priced) {
      const { option } = priced;
      if (technology !== ANY_TECHNOLOGY && technology !== option.technology) continue;
      let members = Math.min(option.maxMembers, membersFor(option, capacityMbps) - 1);
      while (members >= option.minMembers && estimateOf(priced, members) >= estimate) members--;
      if (members < option.minMembers) continue;
      const link = this.linkOf(priced, members);
      if (!best || (best.capacityMbps - link.capacityMbps || link.estimate - best.estimate) < 0) {
        best = link;
      }
    }
    return best;
  }

  private linkOf(priced: PricedOption, members: number): LinkOption {
    const { option, memberCost, links } = priced;
    return (links[members] ??= {
      edge: option.edge,
      technology: option.technology,
      members,
      path: this.path,
      a: option.a,
      b: option.b,
      km: this.km,
      capacityMbps: members * option.capacityMbps,
      cost: Math.max(0, members - option.existingMembers) * memberCost,
      candidate: this,
      estimate: estimateOf(priced, members),
    });
  }
}

function estimateOf({ option, memberEstimate }: PricedOption, members: number): number {
  return Math.max(0, members - option.existingMembers) * memberEstimate;
}
