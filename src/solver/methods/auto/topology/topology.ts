import type { CandidatePath, LinkOption } from '../../../core/candidatePath.js';
import { RunningCost, type Change } from '../../../core/costModel.js';
import type { Problem } from '../../../core/problem.js';
import { ScenarioIndex } from '../../../core/scenario.js';

export type TopologyChange = Change<LinkOption>;

export function reversed({ removed, added }: TopologyChange): TopologyChange {
  return { removed: added, added: removed };
}

/** Keeps figures of its own in step with a topology. */
export interface TopologyObserver {
  apply(change: Change): void;
}

/** The links of the design being worked on, and their cost. It says nothing of routing. */
export class Topology {
  readonly links: LinkOption[] = [];
  /** For each node. */
  readonly linksAt: LinkOption[][];
  readonly cost: RunningCost;

  private readonly linkByEdge: (LinkOption | null)[];
  private readonly observers: TopologyObserver[] = [];
  private readonly scenarios: ScenarioIndex;
  private readonly deadIn = new WeakMap<CandidatePath, readonly number[]>();

  constructor(readonly problem: Problem) {
    this.scenarios = new ScenarioIndex(problem);
    this.cost = new RunningCost(problem);
    this.linksAt = problem.nodes.map(() => []);
    this.linkByEdge = problem.edges.map(() => null);
  }

  get hasForcedLinks(): boolean {
    return this.problem.edges.every(({ forced }, edge) => !forced || this.linkByEdge[edge]);
  }

  observe(observer: TopologyObserver): void {
    this.observers.push(observer);
  }

  linkOn(edge: number): LinkOption | null {
    return this.linkByEdge[edge];
  }

  /** Those with an end at any of these nodes. */
  linksIn(region: readonly number[]): LinkOption[] {
    return [...new Set(region.flatMap((node) => this.linksAt[node]))];
  }

  /** The scenarios in which the link is dead. */
  scenariosKilling({ candidate, path, a, b }: LinkOption): readonly number[] {
    let deadIn = this.deadIn.get(candidate);
    if (!deadIn) this.deadIn.set(candidate, (deadIn = this.scenarios.killing(path, [a, b])));
    return deadIn;
  }

  /** By how much the change would raise the cost. Infinity if it leaves a forced edge empty. */
  price(change: Change): number {
    for (const { edge } of change.removed) {
      const isForced = this.problem.edges[edge].forced;
      if (isForced && !change.added.some((link) => link.edge === edge)) return Infinity;
    }
    return this.cost.rise(change);
  }

  apply(change: TopologyChange): void {
    for (const link of change.removed) {
      this.linkByEdge[link.edge] = null;
      discard(this.links, link);
      discard(this.linksAt[link.a], link);
      discard(this.linksAt[link.b], link);
    }
    for (const link of change.added) {
      this.linkByEdge[link.edge] = link;
      this.links.push(link);
      this.linksAt[link.a].push(link);
      this.linksAt[link.b].push(link);
    }
    this.cost.apply(change);
    for (const observer of this.observers) observer.apply(change);
  }

  /** Puts a link in place of whatever its edge has. */
  install(link: LinkOption): void {
    const present = this.linkOn(link.edge);
    if (present !== link) this.apply({ removed: present ? [present] : [], added: [link] });
  }

  switchTo(links: readonly LinkOption[]): void {
    const wanted = new Set(links);
    this.apply({
      removed: this.links.filter((link) => !wanted.has(link)),
      added: links.filter((link) => this.linkOn(link.edge) !== link),
    });
  }
}

function discard(links: LinkOption[], link: LinkOption): void {
  links[links.indexOf(link)] = links[links.length - 1];
  links.pop();
}
