import { planCost } from '../pricing.js';
import type { PlannedLink, Problem } from '../problem.js';
import type { Random } from '../random.js';
import { Bottlenecks } from '../routing/bottlenecks.js';
import { Router } from '../routing/router.js';
import type { PackedTunnels } from '../routing/tunnels.js';
import type { WorkMeter } from '../routing/workMeter.js';
import type { Catalogue } from './catalogue.js';
import type { Link } from './course.js';
import { CutPool, type Cut } from './cutPool.js';
import type { Design } from './design.js';
import { Layout, type Change } from './layout.js';
import { Tally } from './tally.js';

/** All the mutable state of one start. */
export class Workspace {
  readonly problem: Problem;
  readonly layout: Layout;
  readonly pool: CutPool;
  readonly router: Router;
  readonly bottlenecks: Bottlenecks;
  readonly tally = new Tally();
  /** For each scenario, the last tunnels that fitted. They may belong to an earlier layout. */
  tunnels: (PackedTunnels | null)[];
  /** The cost of a typical link: the unit of temperatures and of the cuts' weights. */
  linkCost = 1;

  constructor(
    readonly catalogue: Catalogue,
    readonly random: Random,
    readonly meter: WorkMeter,
  ) {
    const problem = (this.problem = catalogue.problem);
    this.layout = new Layout(problem);
    this.pool = new CutPool(problem, meter);
    this.router = new Router(problem, random, meter);
    this.bottlenecks = new Bottlenecks(problem, this.router, meter);
    this.tunnels = problem.scenarios.map(() => null);
  }

  apply(change: Change): void {
    this.layout.apply(change);
    this.pool.apply(change);
  }

  /** Puts a link in place of whatever its edge has. */
  install(link: Link): void {
    const present = this.layout.linkOn(link.edge);
    if (present !== link) this.apply({ removed: present ? [present] : [], added: [link] });
  }

  /** Replaces the layout. Leaves out links that are not allowed, and adds those that are forced. */
  adopt(links: readonly PlannedLink[]): void {
    const { catalogue, layout, problem } = this;
    this.apply({ removed: [...layout.links], added: [] });
    for (const planned of links) {
      const link = catalogue.linkLike(planned);
      if (link) this.install(link);
    }
    problem.edges.forEach(({ forced }, edge) => {
      const course = forced && !layout.linkOn(edge) && catalogue.coursesOf(edge).at(0);
      if (course) this.install(course.sizes[0]);
    });
  }

  resume({ links, tunnels }: Design): void {
    this.adopt(links);
    this.tunnels = [...tunnels];
  }

  learn(cut: Cut): void {
    this.pool.learn(cut, this.linkCost, this.layout.links);
  }

  /** Only once every scenario has been routed on the present layout. */
  snapshot(): Design {
    const links = this.layout.links.map(({ edge, technology, path }) => ({
      edge,
      technology,
      path,
    }));
    const tunnels = this.tunnels.map((packed) => packed!);
    return { cost: planCost(this.problem, links), links, tunnels };
  }
}
