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
  /** The links that no other beats, smallest first, as far as they have been asked for. */
  private readonly unbeaten: LinkOption[];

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
    this.largest = this.largestBelow(Infinity)!;
    this.unbeaten = [this.cheapest(0)!];
  }

  /** For a path in order from the edge's `a`. Null if no link may take it. */
  static along(problem: Problem, edge: number, path: readonly number[]): CandidatePath | null {
    const options = optionsAlong(problem, edge, path);
    return options.length > 0 ? new CandidatePath(problem, path, options) : null;
  }

  /** The cheapest link with this much capacity: of any technology if need be, or else the largest. */
  holding(capacityMbps: number, technology = ANY_TECHNOLOGY): LinkOption {
    const own = technology === ANY_TECHNOLOGY ? null : this.cheapest(capacityMbps, technology);
    return own ?? this.unbeaten[this.placeOf(capacityMbps)];
  }

  /** The cheapest link that is larger, or null. */
  above({ capacityMbps }: LinkOption, technology = ANY_TECHNOLOGY): LinkOption | null {
    const link = this.holding(justAbove(capacityMbps), technology);
    return link.capacityMbps > capacityMbps ? link : null;
  }

  /** The largest link that is smaller, and also cheaper unless a technology is asked for; or null. */
  below(link: LinkOption, technology = ANY_TECHNOLOGY): LinkOption | null {
    if (technology !== ANY_TECHNOLOGY) return this.largestBelow(link.capacityMbps, technology);
    let place = this.placeOf(link.capacityMbps) - 1;
    while (place >= 0 && this.unbeaten[place].estimate >= link.estimate) place--;
    return place >= 0 ? this.unbeaten[place] : null;
  }

  /** From the cheapest link, or from the one above `from`, up to the largest. */
  *sizes(from?: LinkOption): Iterable<LinkOption> {
    for (let link = from ? this.above(from) : this.holding(0); link; link = this.above(link)) {
      yield link;
    }
  }

  /** In `unbeaten`: the first link with this much capacity, or else the last. */
  private placeOf(capacityMbps: number): number {
    const { unbeaten } = this;
    let place = 0;
    while (unbeaten[place].capacityMbps < capacityMbps && unbeaten[place] !== this.largest) {
      const { capacityMbps: lastMbps } = unbeaten[place++];
      if (place === unbeaten.length)
        unbeaten.push(this.cheapest(justAbove(lastMbps)) ?? this.largest);
    }
    return place;
  }

  /** Of equally cheap links, the largest. */
  private cheapest(capacityMbps: number, technology = ANY_TECHNOLOGY): LinkOption | null {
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
    return best;
  }

  private largestBelow(capacityMbps: number, technology = ANY_TECHNOLOGY): LinkOption | null {
    let best: LinkOption | null = null;
    for (const priced of this.priced) {
      const { option } = priced;
      if (technology !== ANY_TECHNOLOGY && technology !== option.technology) continue;
      const members = Math.min(option.maxMembers, membersFor(option, capacityMbps) - 1);
      if (members < option.minMembers) continue;
      const link = this.linkOf(priced, members);
      if (!best || (best.capacityMbps - link.capacityMbps || link.estimate - best.estimate) < 0) {
        best = link;
      }
    }
    return best;
  }

  private linkOf(priced: PricedOption, members: number): LinkOption {
    const { option, memberCost, memberEstimate, links } = priced;
    const addedMembers = Math.max(0, members - option.existingMembers);
    return (links[members] ??= {
      edge: option.edge,
      technology: option.technology,
      members,
      path: this.path,
      a: option.a,
      b: option.b,
      km: this.km,
      capacityMbps: members * option.capacityMbps,
      cost: addedMembers * memberCost,
      candidate: this,
      estimate: addedMembers * memberEstimate,
    });
  }
}

function justAbove(capacityMbps: number): number {
  return capacityMbps * (1 + 1e-12);
}
