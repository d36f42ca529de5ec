import type { Bottleneck } from '../routing/bottlenecks.js';
import { NONE } from '../routing/linkGraph.js';
import type { Workspace } from './workspace.js';

/** A guessed cut asks for this much more than the capacity that was not enough. */
const GUESS_MARGIN_MBPS = 1e-3;

/** Checks a workspace's layout against every scenario, and learns a cut from what fails. */
export class Inspector {
  /** The scenario that failed last comes first. */
  private readonly order: number[];

  constructor(private readonly space: Workspace) {
    this.order = [...space.problem.scenarios.keys()];
  }

  /**
   * Repairs each scenario's kept tunnels, for at most `rounds` rounds of negotiation.
   * @param mayGuess Where no cut proves the failure, ask more of the tightest one anyway.
   */
  route(rounds: number, mayGuess: boolean): boolean {
    const { space, order } = this;
    space.router.connect(space.layout.links);
    for (let at = 0; at < order.length; at++) {
      if (space.meter.exhausted) return false;
      if (this.routeScenario(order[at], rounds, mayGuess)) continue;
      order.unshift(...order.splice(at, 1));
      return false;
    }
    return true;
  }

  /** Looks, without routing, for a cut that the pool lacks. Returns whether it learnt one. */
  probe(scenario: number): boolean {
    const { router, layout, problem, random } = this.space;
    if (problem.demands.length === 0) return false;
    router.connect(layout.links);
    router.open(problem.scenarios[scenario], null);
    const dead = layout.links.filter(({ edge }) => router.graph.limitMbps[edge] === NONE);
    const { a, b } = random.pick<{ a: number; b: number }>(
      dead.length > 0 ? dead : problem.demands,
    );
    for (const { edge, capacityMbps } of layout.links) {
      router.toll[edge] = -capacityMbps * random.next();
    }
    const cut = random.next() < 0.5 ? this.between(a, b, 0) : this.between(b, a, 0);
    return this.learnIfShort(scenario, cut);
  }

  probeAll(): boolean {
    const { order } = this;
    const at = order.findIndex((scenario) => this.probe(scenario));
    if (at >= 0) order.unshift(...order.splice(at, 1));
    return at >= 0;
  }

  private routeScenario(scenario: number, rounds: number, mayGuess: boolean): boolean {
    const { router, problem, tunnels, random } = this.space;
    router.open(problem.scenarios[scenario], tunnels[scenario] ?? tunnels[0]);
    const stranded = router.placeWaiting();
    if (stranded !== NONE) {
      const { a, b } = problem.demands[stranded];
      this.learnIfShort(scenario, this.between(a, b, this.floorFor(stranded)));
      return false;
    }
    // Negotiating is slow to admit defeat, so look for a proof after 1, 2, 4... more rounds.
    for (let batch = 1, left = rounds; !router.negotiate(Math.min(batch, left)); batch *= 2) {
      const { a, b } = problem.edges[router.findOverload()];
      const cut = random.next() < 0.5 ? this.between(a, b, 0) : this.between(b, a, 0);
      if (this.learnIfShort(scenario, cut)) return false;
      left -= batch;
      if (left > 0) continue;
      if (mayGuess) this.guess(scenario, cut);
      return false;
    }
    tunnels[scenario] = router.tunnels.pack();
    return true;
  }

  /** The demand's size if some technology is too small for it, and otherwise 0. */
  private floorFor(demand: number): number {
    const { router, problem } = this.space;
    const sizeMbps = router.traffic.sizeMbps[demand];
    const isTooSmall = ({ capacityMbps }: { capacityMbps: number }): boolean =>
      capacityMbps * Math.min(...problem.scenarios.slice(0, 2).map((s) => s.ceiling)) < sizeMbps;
    return problem.technologies.some(isTooSmall) ? sizeMbps : 0;
  }

  private between(source: number, target: number, floorMbps: number): Bottleneck {
    return this.space.bottlenecks.between(source, target, floorMbps);
  }

  private learnIfShort(scenario: number, { limitMbps, ...cut }: Bottleneck): boolean {
    if (cut.needMbps <= limitMbps) return false;
    this.space.learn({ ...cut, scenario, isGuess: false });
    return true;
  }

  private guess(scenario: number, { limitMbps, ...cut }: Bottleneck): void {
    this.space.learn({ ...cut, needMbps: limitMbps + GUESS_MARGIN_MBPS, scenario, isGuess: true });
  }
}
