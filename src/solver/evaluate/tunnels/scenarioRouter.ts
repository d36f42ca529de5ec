import type { Tunnels } from '../../core/plan.js';
import { CutFinder } from '../../cuts/cutFinder.js';
import type { NominalTunnels } from '../../publish/nominalTunnels.js';
import { repairRouting } from '../../routing/tunnels/repairRouting.js';
import { routeScenario, type RoutedTunnels } from '../../routing/tunnels/routeScenario.js';
import { unpackTunnels } from '../../routing/tunnels/tunnelSet.js';
import { explainBySearch, proveUnroutable, type ExplainedRouting } from './explainUnrouted.js';
import { findOverloadedCut } from './findOverloadedCut.js';
import { growthLimitOf } from './growthLimit.js';
import type { LiveNetwork } from './liveNetwork.js';
import { OverloadNegotiator } from './overloadNegotiator.js';
import { searchAllRoutings } from './searchAllRoutings.js';
import { relieveBelowPeak, spreadOverload } from './spreadOverload.js';
import type { Trial } from '../trial.js';
import { WorkShares } from './workShares.js';

/**
 * Demands that the negotiating router may route in vain, over all scenarios. A large network that
 * fails everywhere would otherwise keep it busy for many minutes.
 */
const PATIENCE = 5_000;
/** Arcs to look at in spreading overloads, and work in negotiating over them. */
const SPREADING = { total: 20_000_000, mostForOne: 3_000_000 };
const NEGOTIATING = { total: 1_200_000, mostForOne: 80_000 };

interface RoutedScenario extends ExplainedRouting {
  /** A tunnel for every demand that live links can reach, above the ceilings if need be. */
  readonly spread: Tunnels;
}

export interface Nominal extends RoutedScenario {
  /** Its tunnels within the ceilings. */
  readonly placed: NominalTunnels;
}

/** Tries the cheapest means first, until it has a routing or a proof that there is none. */
export class ScenarioRouter {
  private patience = PATIENCE;
  private readonly spreading: WorkShares;
  private readonly negotiating: WorkShares;
  private readonly negotiator: OverloadNegotiator;
  private readonly finder: CutFinder;

  constructor(
    private readonly trial: Trial,
    private readonly live: LiveNetwork,
    private readonly knownIn?: (scenario: number) => Tunnels,
  ) {
    const { length } = live.problem.scenarios;
    this.spreading = new WorkShares(SPREADING, length, () => live.search.scanned);
    this.negotiating = new WorkShares(NEGOTIATING, length, () => this.negotiator.meter.spent);
    this.negotiator = new OverloadNegotiator(live);
    this.finder = new CutFinder(live.loads);
  }

  /**
   * @param at The scenario that the network has entered.
   * @param nominal What to begin from. Null for the nominal state itself.
   */
  route(at: number, nominal: Nominal | null): RoutedScenario {
    const { live } = this;
    const { names } = this.trial.compiled;
    let start = nominal?.spread ?? live.problem.demands.map(() => null);
    if (!nominal || nominal.verdict === 'FITS') {
      const repaired = nominal?.placed.repair() ?? repairRouting(live.search, start);
      if (repaired.unrouted.length === 0) return fitting(repaired.tunnels);
      start = repaired.tunnels;
    }
    const spread = this.spreading.run(at, (work) => spreadOverload(live, start, work));
    const routed = repairRouting(live.search, spread);
    if (routed.unrouted.length === 0) return fitting(routed.tunnels);
    const cut = findOverloadedCut(live, this.finder, spread, routed);
    const reasons = proveUnroutable(live, names, routed.unrouted, cut);
    const explained: ExplainedRouting =
      reasons.length > 0
        ? { ...routed, verdict: 'DOES_NOT_FIT', reasons }
        : this.persist(at, routed);
    if (explained.verdict === 'FITS') return fitting(explained.tunnels);

    const better = this.negotiating.run(at, (work) => this.negotiator.improve(spread, cut, work));
    if (better === spread) return { ...explained, spread };
    const relieved = this.spreading.run(at, (work) => relieveBelowPeak(live, better, work));
    const { tunnels, unrouted } = repairRouting(live.search, relieved);
    return unrouted.length === 0 ? fitting(tunnels) : { ...explained, spread: relieved };
  }

  /** For a scenario that has neither a routing nor a proof so far. */
  private persist(at: number, found: RoutedTunnels): ExplainedRouting {
    const { live } = this;
    const known = this.knownIn && repairRouting(live.search, this.knownIn(at));
    if (known?.unrouted.length === 0) return fitting(known.tunnels);
    let routed = found;
    if (this.patience > 0) {
      const negotiated = routeScenario(live.problem, live.links, live.scenario);
      if (negotiated.unrouted.length === 0) return fitting(negotiated.tunnels);
      if (negotiated.unrouted.length < routed.unrouted.length) routed = negotiated;
      this.patience -= live.demands.length;
    }
    const searched = searchAllRoutings(live);
    if (typeof searched !== 'string') return fitting(searched);
    const grown = searched === 'TOO_MANY' && this.grownRouting(at);
    return grown ? fitting(grown) : explainBySearch(this.trial.compiled.names, routed, searched);
  }

  /** The routing behind the headroom, if it holds this traffic: links must fit at their headroom. */
  private grownRouting(at: number): Tunnels | null {
    const { trial } = this;
    if (at < trial.firstShown) return null;
    const grown = growthLimitOf(trial)?.routings[at - trial.firstShown];
    const { growthFactor } = trial.compiled.network.settings;
    return grown && grown.factor >= growthFactor ? unpackTunnels(grown.tunnels) : null;
  }
}

function fitting(tunnels: Tunnels): RoutedScenario {
  return { verdict: 'FITS', tunnels, spread: tunnels, unrouted: [], reasons: [] };
}
