import { ANY_TECHNOLOGY } from '../../../core/candidatePath.js';
import { isCheaper, newCost } from '../../../core/costModel.js';
import { FailureCounter, MoveCounter } from '../../../core/counters.js';
import { NONE } from '../../../core/linkGraph.js';
import { plannedLink } from '../../../core/plan.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { Design } from '../../auto/annealing/incumbent.js';
import { anneal, type Cooling } from '../annealing/anneal.js';
import type { Loaded } from '../annealing/goal.js';
import type { WorstLoads } from '../annealing/worstLoads.js';
import { forcedLinks, oneForEachEdge } from './firstLinks.js';
import type { IgpLink, IgpLinks } from './igpLink.js';
import { LeastCost } from './leastCost.js';
import { movesFor } from './linkMoves.js';
import { LinkProposal, MOST_BUILT } from './linkProposal.js';
import { RememberingLoads } from './rememberingLoads.js';

/** Beyond those that it begins with, the search has room for so many. */
const SPARE_LINKS_PER_NODE = 2;

/** The steps that one start's strategy is made of. */
export class IgpSearch {
  readonly moves = new MoveCounter();
  readonly failures = new FailureCounter();
  /** Whether a routing was given up because the work had run out. No later step does anything. */
  isOverdue = false;
  private readonly goal: LeastCost;
  /** The present links. Null if there are none. */
  private loaded: Loaded<IgpLink> | null = null;
  /** The same, while they can still be changed. */
  private loads: WorstLoads<IgpLink> | null = null;

  /** @param runCost That of the run's best design. Moves are credited only below it. */
  constructor(
    readonly maker: IgpLinks,
    readonly random: Random,
    readonly meter: WorkMeter,
    private readonly runCost = Infinity,
  ) {
    this.goal = new LeastCost(maker.problem);
  }

  /** Whether the present links break no rule. */
  get fits(): boolean {
    return this.loaded !== null && this.goal.score(this.loaded) < Infinity;
  }

  /**
   * Takes these links, the first on each edge, and the forced ones. Returns whether they join all
   * that they must. If not, the search is left without links.
   */
  adopt(...lists: (readonly IgpLink[])[]): boolean {
    if (this.isOverdue) return false;
    const { maker, goal, meter } = this;
    const { problem } = maker;
    const links = oneForEachEdge(...lists, forcedLinks(maker));
    const edges = new Set(links.map(({ edge }) => edge));
    const room = Math.min(
      problem.edges.length,
      links.length + SPARE_LINKS_PER_NODE * problem.nodes.length,
    );
    const loads = new RememberingLoads(problem, goal, meter, room + MOST_BUILT);
    this.isOverdue = !loads.connect(links);
    const hasForced = problem.edges.every(({ forced }, edge) => !forced || edges.has(edge));
    const isJoined = !this.isOverdue && loads.unreached === 0 && hasForced;
    this.loaded = this.loads = isJoined ? loads : null;
    return isJoined;
  }

  /** Ends at the cheapest links that it met. If work is left they are routed afresh, which clears rounding. */
  anneal(cooling: Cooling, smoothing: number): void {
    const { loads, goal, maker, random } = this;
    if (!loads) return;
    goal.calibrate(loads, smoothing);
    const run = { counter: this.moves, score: this.runCost };
    const best = anneal(new LinkProposal(loads, random, maker), movesFor(maker), cooling, run);
    this.isOverdue = !loads.connect(best.links);
    const loaded = (this.loaded = this.isOverdue ? best.loaded : loads);
    if (this.isOverdue) this.loads = null;
    if (!this.fits) for (const failure of goal.failuresOf(loaded)) this.failures.add(failure);
    else if (!this.isOverdue) this.revertNeedlessChanges(loads);
  }

  /** The present links, each at its size. Null if they break a rule. */
  design(): Design | null {
    const { loaded } = this;
    if (!loaded || !this.fits) return null;
    const links = loaded.links.flatMap((link, number) => {
      if (!link) return [];
      return { ...plannedLink(link.steps.holding(loaded.neededMbps[number])), metric: link.metric };
    });
    return { cost: newCost(this.maker.problem, links), links, tunnels: [] };
  }

  /** An existing link is retired, moved or given another technology only if that saves something. */
  private revertNeedlessChanges(loads: WorstLoads<IgpLink>): void {
    const { goal, maker } = this;
    const { graph } = loads.router;
    for (const edge of maker.problem.edges.keys()) {
      const built = maker.asBuilt(edge);
      if (!built) continue;
      const present = graph.numberOf[edge] === NONE ? null : loads.links[graph.numberOf[edge]];
      const { candidate, technology } = present?.steps ?? {};
      if (candidate === built.steps.candidate && technology === ANY_TECHNOLOGY) continue;
      if (!present && graph.end === graph.mostLinks) continue;
      const cost = goal.score(loads);
      const link = built.withMetric(present && built.isMetricFree ? present.metric : built.metric);
      if (loads.propose([{ edge, link }], Infinity) === Infinity) continue;
      if (isCheaper(cost, goal.score(loads.proposal))) loads.undo();
      else loads.keep();
    }
  }
}
