import type { Change } from '../../../core/costModel.js';
import { allowsBundles } from '../../../core/linkOptions.js';
import type { Problem } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import { RunningRouter } from '../../../routing/tunnels/runningRouter.js';
import type { PackedTunnels } from '../../../routing/tunnels/tunnelSet.js';
import type { Topology } from '../topology/topology.js';

const MOST_SCENARIOS = 6;
/** In typical link costs, for a typical link's worth of load. It favours topologies with short tunnels. */
const LOAD_PENALTY = 0.8;
/** What an added link is taken to gain at least and at most, in typical link costs, until it is routed. */
const GAIN = { least: 0.1, most: 0.5 };
/** A change that is too dear by less than this share of its overload's penalty may pay once relieved. */
const RELIEVABLE_SHARE = 0.5;
const RELIEVED_TUNNELS = 6;
/** In typical links. Negotiation often clears an overload this small. */
const SLIGHT_OVERLOAD = 0.1;

/**
 * Bundles can be sized so finely that nearly every link is full. Cuts then say too little, as they
 * do not see the capacity that traffic uses in transit. So the tightest scenarios stay routed
 * through every move, and their overloads are penalties.
 */
export class RoutedScenarios {
  /** Without bundles, no scenario is ever routed here. */
  readonly areUsed: boolean;
  /** By scenario, oldest first. */
  private readonly routers = new Map<number, RunningRouter>();
  private readonly typicalMbps: number;

  /** @param nominal Tunnels for the nominal state to begin from. */
  constructor(
    private readonly topology: Topology,
    nominal: PackedTunnels | null,
    private readonly random: Random,
    private readonly meter: WorkMeter,
  ) {
    const { links, problem } = topology;
    this.areUsed = problem.technologies.some(allowsBundles);
    this.typicalMbps = links.reduce((sum, link) => sum + link.capacityMbps, 0) / links.length || 1;
    if (isNominalStrictest(problem)) this.add(0, nominal);
  }

  get nearlyFit(): boolean {
    for (const router of this.routers.values()) {
      if (this.inLinks(router, router.totals.overload) > SLIGHT_OVERLOAD) return false;
    }
    return true;
  }

  /** By scenario. */
  get tunnels(): Map<number, PackedTunnels> {
    return new Map([...this.routers].map(([scenario, { tunnels }]) => [scenario, tunnels.pack()]));
  }

  /** Keeps a scenario routed from now on, unless the nominal state is the real limit. */
  add(scenario: number, tunnels: PackedTunnels | null): void {
    const { routers, topology, random, meter } = this;
    const { problem } = topology;
    if (!this.areUsed || routers.has(scenario) || routers.get(0)?.isMostlyOverloaded) return;
    if (routers.size === MOST_SCENARIOS) routers.delete([...routers.keys()].find((it) => it > 0)!);
    const router = new RunningRouter(problem, problem.scenarios[scenario], random, meter);
    router.begin(topology.links, tunnels);
    routers.set(scenario, router);
  }

  /** The most that a change is expected to take off the penalties. */
  hopedGain({ added }: Change): number {
    if (added.length === 0 || this.routers.size === 0) return 0;
    return GAIN.least + this.gainFrom([...this.routers.values()]);
  }

  /** Routes a change, unless that raises the penalties by more than `most`. Returns whether it did. */
  follow(change: Change, most: number): boolean {
    if (this.routers.size === 0) return true;
    const routers = [...this.routers.values()];
    let left = most;
    for (const [at, router] of routers.entries()) {
      left += this.penalty(router);
      const fits = this.route(router, change, left + this.gainFrom(routers.slice(at + 1)));
      left -= this.penalty(router);
      if (fits) continue;
      for (const changed of routers.slice(0, at + 1)) changed.undo();
      return false;
    }
    return true;
  }

  reweigh(): void {
    for (const router of this.routers.values()) router.reweigh();
  }

  private route(router: RunningRouter, change: Change, mostPenalty: number): boolean {
    if (!router.change(change)) return false;
    const excess = this.penalty(router) - mostPenalty;
    if (excess > 0 && excess < GAIN.least + RELIEVABLE_SHARE * this.overloadPenalty(router)) {
      router.relieve(RELIEVED_TUNNELS);
    }
    return this.penalty(router) <= mostPenalty;
  }

  private gainFrom(routers: readonly RunningRouter[]): number {
    const penalties = routers.reduce((sum, router) => sum + this.overloadPenalty(router), 0);
    return Math.min(GAIN.most, penalties);
  }

  private penalty(router: RunningRouter): number {
    const load = this.inLinks(router, router.totals.load) / this.routers.size;
    return this.overloadPenalty(router) + LOAD_PENALTY * load;
  }

  private overloadPenalty(router: RunningRouter): number {
    return this.inLinks(router, router.totals.weightedOverload);
  }

  /** As a share of what a typical link holds in both directions. */
  private inLinks({ scenario }: RunningRouter, mbps: number): number {
    return mbps / (2 * scenario.ceiling * this.typicalMbps);
  }
}

function isNominalStrictest({ scenarios: [nominal, ...failures] }: Problem): boolean {
  return failures.every(
    (it) => nominal.ceiling < it.ceiling || nominal.excessShare > it.excessShare,
  );
}
