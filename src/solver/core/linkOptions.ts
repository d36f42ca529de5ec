import { linkCost, pathKm, samePath } from './costModel.js';
import type { PlannedLink, Problem } from './problem.js';
import type { Carrier } from './linkGraph.js';
import { KM_TOLERANCE } from '../routing/tunnels/pathFinder.js';

/** A link that the rules allow, priced. */
export interface Link extends PlannedLink, Carrier {
  /** The edge's nodes. */
  readonly a: number;
  readonly b: number;
  readonly cost: number;
  readonly course: Course;
  /** Its place in the course's `sizes`. */
  readonly rung: number;
}

/** One fibre path for one edge, and the links worth building on it. */
export class Course {
  readonly km: number;
  /** Capacity and cost both rise strictly. Empty if reach or an existing link rules the path out. */
  readonly sizes: Link[] = [];

  constructor(
    problem: Problem,
    edge: number,
    readonly path: readonly number[],
  ) {
    const km = (this.km = pathKm(problem, path));
    const { a, b } = problem.edges[edge];
    const offers = allowedTechnologies(problem, edge, path, km)
      .map((technology) => ({
        technology,
        capacityMbps: problem.technologies[technology].capacityMbps,
        cost: linkCost(problem, { edge, technology, path }),
      }))
      .sort((left, right) => left.cost - right.cost || right.capacityMbps - left.capacityMbps);
    for (const { technology, capacityMbps, cost } of offers) {
      const rung = this.sizes.length;
      if (rung > 0 && capacityMbps <= this.largest.capacityMbps) continue;
      this.sizes.push({ edge, technology, path, a, b, km, capacityMbps, cost, course: this, rung });
    }
  }

  get largest(): Link {
    return this.sizes[this.sizes.length - 1];
  }

  /** The cheapest link with this much capacity, or failing that the largest. */
  holding(capacityMbps: number): Link {
    const { sizes } = this;
    let rung = 0;
    while (rung < sizes.length - 1 && sizes[rung].capacityMbps < capacityMbps) rung++;
    return sizes[rung];
  }
}

function allowedTechnologies(
  { edges, technologies }: Problem,
  edge: number,
  path: readonly number[],
  km: number,
): number[] {
  const inReach = [...technologies.keys()].filter(
    (technology) => km <= technologies[technology].reachKm + KM_TOLERANCE,
  );
  const { existing } = edges[edge];
  if (!existing) return inReach;
  if (!samePath(existing.path, path)) return existing.policy === 'MAY_RETIRE' ? inReach : [];
  return existing.policy === 'KEEP' ? [existing.technology] : [existing.technology, ...inReach];
}
