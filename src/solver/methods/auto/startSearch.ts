import { planCost } from '../../core/costModel.js';
import type { PlannedLink, Problem } from '../../core/problem.js';
import type { Random } from '../../core/random.js';
import { Bottlenecks } from '../../cuts/cutFinder.js';
import { Router } from '../../routing/tunnels/router.js';
import type { PackedTunnels } from '../../routing/tunnels/tunnels.js';
import type { WorkMeter } from '../../core/workMeter.js';
import type { Catalogue } from './topology/candidates.js';
import type { Link } from '../../core/linkOptions.js';
import { CutPool } from './constraints/cutPool.js';
import { isCheaper, type Design } from './incumbent.js';
import { Hunches } from './constraints/capacityInequalities.js';
import { Inspector } from './constraints/feasibilityCheck.js';
import { Layout, type Change } from './topology/topology.js';
import { Tally, type MoveCounts } from '../../core/counters.js';

/** All the mutable state of one start. */
export class Workspace {
  readonly problem: Problem;
  readonly layout: Layout;
  readonly pool: CutPool;
  readonly hunches: Hunches;
  readonly router: Router;
  readonly bottlenecks: Bottlenecks;
  readonly inspector: Inspector;
  readonly tally = new Tally();
  /** For each scenario, the last tunnels that fitted. They may belong to an earlier layout. */
  tunnels: (PackedTunnels | null)[];
  /** The nodes that moves and sweeps begin from: all of them, unless the network is large. */
  region: readonly number[];
  /** The cost of a typical link: the unit of temperatures and weights. */
  linkCost = 1;
  /** The first and the cheapest of the designs that this start has kept. */
  first: Design | null = null;
  best: Design | null = null;

  /** @param costToBeat That of the run's best design. Moves are credited only below it. */
  constructor(
    readonly catalogue: Catalogue,
    readonly random: Random,
    readonly meter: WorkMeter,
    private costToBeat = Infinity,
  ) {
    const problem = (this.problem = catalogue.problem);
    this.layout = new Layout(problem);
    this.pool = new CutPool(problem, this.layout, meter);
    this.hunches = new Hunches(problem, this.layout, meter);
    this.router = new Router(problem, random, meter);
    this.bottlenecks = new Bottlenecks(problem, this.router, meter);
    this.inspector = new Inspector(this);
    this.region = [...problem.nodes.keys()];
    this.tunnels = problem.scenarios.map(() => null);
  }

  get meetsRequirements(): boolean {
    return this.pool.shortCount + this.hunches.shortCount === 0;
  }

  apply(change: Change): void {
    this.layout.apply(change);
    this.pool.apply(change);
    this.hunches.apply(change);
  }

  /** Puts a link in place of whatever its edge has. */
  install(link: Link): void {
    const present = this.layout.linkOn(link.edge);
    if (present !== link) this.apply({ removed: present ? [present] : [], added: [link] });
  }

  switchTo(links: readonly Link[]): void {
    const { layout } = this;
    const wanted = new Set(links);
    this.apply({
      removed: layout.links.filter((link) => !wanted.has(link)),
      added: links.filter((link) => layout.linkOn(link.edge) !== link),
    });
  }

  /** Replaces the layout. Leaves out links that are not allowed, and adds those that are forced. */
  adopt(links: readonly PlannedLink[]): void {
    const { catalogue, layout, problem } = this;
    this.switchTo([]);
    for (const planned of links) {
      const link = catalogue.linkLike(planned);
      if (link) this.install(link);
    }
    problem.edges.forEach(({ forced }, edge) => {
      const course = forced && !layout.linkOn(edge) && catalogue.coursesOf(edge).at(0);
      if (course) this.install(course.sizes[0]);
    });
    this.meter.spend(1 + 0.01 * problem.edges.length);
  }

  resume({ links, tunnels }: Design): void {
    this.adopt(links);
    this.tunnels = [...tunnels];
  }

  /** Makes the present links the measure of temperatures and weights. */
  calibrate(): void {
    const { links } = this.layout;
    const paid = links.map(({ cost }) => cost).filter((cost) => cost > 0);
    const total = this.layout.cost - this.problem.baseCost;
    this.linkCost = total > 0 ? total / Math.max(1, paid.length) : 1;
  }

  /** Keeps the layout if it is this start's cheapest. Every scenario must just have been routed on it. */
  keep(credit: MoveCounts): void {
    if (this.best && !isCheaper(this.layout.cost, this.best.cost)) return;
    const links = this.layout.links.map(({ edge, technology, path }) => ({
      edge,
      technology,
      path,
    }));
    const cost = planCost(this.problem, links);
    this.best = { cost, links, tunnels: this.tunnels.map((packed) => packed!) };
    this.first ??= this.best;
    if (cost < this.costToBeat && this.costToBeat < Infinity) credit.gain += this.costToBeat - cost;
    this.costToBeat = Math.min(this.costToBeat, cost);
  }
}
