import type { Bottleneck } from '../../../cuts/cutFinder.js';
import { NONE } from '../../../core/linkGraph.js';
import type { Workspace } from '../startSearch.js';

/** `CUT` is a proof that the scenario does not fit. `CONGESTED` and `STRANDED` are not explained. */
export type Verdict = 'FITS' | 'CUT' | 'CONGESTED' | 'STRANDED';

/** In a large network, even a few rounds are dear. */
const MOST_NEGOTIATION_WORK = 50_000;

/** Routes a workspace's layout by repairing the kept tunnels, and learns a cut from what fails. */
export class Inspector {
  /** The scenario that failed last comes first. */
  private readonly order: number[];

  constructor(private readonly space: Workspace) {
    this.order = [...space.problem.scenarios.keys()];
  }

  get lastFailed(): number {
    return this.order[0];
  }

  /** Stops at the first scenario that does not fit within `rounds` rounds of negotiation. */
  routeAll(rounds: number): Verdict {
    const { space, order } = this;
    space.router.connect(space.layout.links);
    for (let at = 0; at < order.length; at++) {
      const verdict = space.meter.exhausted ? 'STRANDED' : this.route(order[at], rounds);
      if (verdict === 'FITS') continue;
      order.unshift(...order.splice(at, 1));
      return verdict;
    }
    return 'FITS';
  }

  /** The router must be connected to the layout. It is left with the scenario open. */
  route(scenario: number, rounds: number): Verdict {
    const { router, problem, tunnels, bottlenecks, random, meter } = this.space;
    router.open(problem.scenarios[scenario], tunnels[scenario] ?? tunnels[0]);
    const stranded = router.placeWaiting();
    if (stranded !== NONE) {
      const { a, b } = problem.demands[stranded];
      const cut = bottlenecks.between(a, b, this.floorFor(stranded, scenario));
      return this.learnIfShort(scenario, cut) ? 'CUT' : 'STRANDED';
    }
    const end = meter.spent + MOST_NEGOTIATION_WORK;
    // Negotiating is slow to admit defeat, so look for a proof after 1, 2, 4... more rounds.
    for (let batch = 1, left = rounds; !router.negotiate(Math.min(batch, left)); batch *= 2) {
      const { a, b } = problem.edges[router.findOverload()];
      const [source, target] = random.next() < 0.5 ? [a, b] : [b, a];
      if (this.learnIfShort(scenario, bottlenecks.between(source, target, 0))) return 'CUT';
      left -= batch;
      if (left <= 0 || meter.spent > end || meter.exhausted) return 'CONGESTED';
    }
    tunnels[scenario] = router.tunnels.pack();
    return 'FITS';
  }

  /** The demand's size if some technology is too small for it, and otherwise 0. */
  private floorFor(demand: number, scenario: number): number {
    const { router, problem } = this.space;
    const sizeMbps = router.traffic.sizeMbps[demand];
    const { ceiling } = problem.scenarios[scenario];
    const isLarge = problem.technologies.some((it) => ceiling * it.capacityMbps < sizeMbps);
    return isLarge ? sizeMbps : 0;
  }

  private learnIfShort(scenario: number, { limitMbps, ...cut }: Bottleneck): boolean {
    if (cut.needMbps <= limitMbps) return false;
    this.space.pool.learn({ ...cut, scenario });
    return true;
  }
}
