import { ComponentsAfterLoss } from '../../model/graph/componentsAfterLoss.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { Graph } from '../../model/graph/graph.js';
import { append } from '../../model/groupBy.js';
import { Fibre, pathKm, stationsOf } from '../core/fibre.js';
import {
  edgeOptions,
  hasLimitedReach,
  largestMbps,
  pinnedPath,
  reaches,
} from '../core/linkOptions.js';
import type { Problem, Scenario } from '../core/problem.js';
import { kills } from '../core/scenario.js';

/** No live link on the edge is shorter or larger. Infinity and 0 if it can have none. */
interface EdgeLimit {
  readonly km: number;
  readonly capacityMbps: number;
}

const NO_LINK: EdgeLimit = { km: Infinity, capacityMbps: 0 };
/** Stations that searches for detours may reach. After that a detour counts as free, which is sound. */
const DETOUR_EFFORT = 1e7;

/** The best that each edge could do in each scenario, if its link were laid for that one alone. */
export class EdgeLimits {
  readonly fibre: Fibre;
  /** With nothing dead. */
  readonly intact: readonly EdgeLimit[];
  /** Edges are potential edges; see `intact` for those that can be built. */
  readonly potential: Graph;
  /** By span: the edges whose shortest allowed path, or existing link, uses it. */
  private readonly users: Set<number>[];
  private readonly changes: readonly ReadonlyMap<number, EdgeLimit>[];
  /** By edge: the scenarios in which it is worse off, in order. */
  private readonly worseIn: number[][];
  private readonly groups: ComponentsAfterLoss;
  private readonly dijkstra: Dijkstra;
  private detourEffort: number;

  /** @param mustStop Ends the searches for detours. */
  constructor(
    private readonly problem: Problem,
    private readonly mustStop: () => boolean,
  ) {
    const { spans, edges, nodes, technologies, demands } = problem;
    this.fibre = new Fibre(problem);
    this.potential = new Graph(nodes.length, edges);
    this.dijkstra = new Dijkstra(this.fibre.graph);
    this.users = spans.map(() => new Set());
    const lengthMatters =
      technologies.some(hasLimitedReach) || demands.some(({ maxKm }) => maxKm < Infinity);
    this.detourEffort = lengthMatters ? DETOUR_EFFORT : 0;
    this.intact = this.measureIntact();
    const isBuildable = (edge: number): boolean => this.intact[edge].capacityMbps > 0;
    this.groups = new ComponentsAfterLoss(this.potential, isBuildable);
    this.changes = problem.scenarios.map((scenario) => this.measureChanges(scenario));
    this.worseIn = edges.map(() => []);
    this.changes.forEach((changes, scenario) => {
      for (const edge of changes.keys()) this.worseIn[edge].push(scenario);
    });
  }

  in(scenario: number, edge: number): EdgeLimit {
    return this.changes[scenario].get(edge) ?? this.intact[edge];
  }

  /** The edges that are worse off in the scenario. */
  changedIn(scenario: number): number[] {
    return [...this.changes[scenario].keys()];
  }

  /** For each node, a label that it shares with those that live links could join it to. */
  groupsIn(scenario: number): Readonly<Int32Array> {
    const isLost = (edge: number): boolean => this.in(scenario, edge).capacityMbps === 0;
    return this.groups.without(this.changedIn(scenario).filter(isLost));
  }

  /** The scenarios in which any of the edges is worse off, in order. */
  scenariosChanging(edges: readonly number[]): number[] {
    const scenarios = new Set(edges.flatMap((edge) => this.worseIn[edge]));
    return [...scenarios].sort((left, right) => left - right);
  }

  private measureIntact(): EdgeLimit[] {
    const { edges, nodes } = this.problem;
    const { dijkstra } = this;
    const limits = edges.map(() => NO_LINK);
    nodes.forEach(({ station }, node) => {
      const leaving = this.potential.edgesAt(node).filter((edge) => edges[edge].a === node);
      const targets = Array.from(leaving, (edge) => nodes[edges[edge].b].station);
      dijkstra.searchUpTo(station, this.fibre.spanKm, targets);
      for (const edge of leaving) {
        const { b, existing } = edges[edge];
        if (dijkstra.distance[nodes[b].station] === Infinity) continue;
        const path = pinnedPath(edges[edge]) ?? dijkstra.pathTo(nodes[b].station);
        for (const span of [...path, ...(existing?.path ?? [])]) this.users[span].add(edge);
        limits[edge] = this.limitAt(edge, pathKm(this.problem, path), true);
      }
    });
    return limits;
  }

  private measureChanges(scenario: Scenario): Map<number, EdgeLimit> {
    const { edges, nodes } = this.problem;
    const changes = new Map<number, EdgeLimit>();
    const hit = new Set(scenario.deadSpans.flatMap((span) => [...this.users[span]]));
    const island = hit.size > 0 ? this.fibre.islandsWithout(scenario.deadSpans) : [];
    const detourKm = this.detoursAround(scenario, hit);
    for (const edge of hit) {
      const { a, b, existing } = edges[edge];
      const [from, to] = [nodes[a].station, nodes[b].station];
      const intact = this.intact[edge];
      let limit = NO_LINK;
      if (!pinnedPath(edges[edge]) && island[from] === island[to]) {
        const isStanding = !existing || !kills(scenario, { a, b, path: existing.path });
        limit = this.limitAt(edge, detourKm.get(edge) ?? intact.km, isStanding);
      }
      if (limit.km > intact.km || limit.capacityMbps < intact.capacityMbps)
        changes.set(edge, limit);
    }
    for (const node of scenario.deadNodes) {
      for (const edge of this.potential.edgesAt(node)) changes.set(edge, NO_LINK);
    }
    return changes;
  }

  /** By edge: the least km of fibre that the scenario leaves it, while the effort lasts. */
  private detoursAround({ deadSpans }: Scenario, hit: ReadonlySet<number>): Map<number, number> {
    const { dijkstra, problem } = this;
    const detours = new Map<number, number>();
    if (this.detourEffort > 0 && this.mustStop()) this.detourEffort = 0;
    if (this.detourEffort <= 0 || hit.size === 0) return detours;
    const weights = this.fibre.avoiding(deadSpans);
    const leaving = new Map<number, { edge: number; target: number }[]>();
    for (const edge of hit) {
      const { a, b: target } = stationsOf(problem, problem.edges[edge]);
      append(leaving, a, { edge, target });
    }
    for (const [station, own] of leaving) {
      const targets = own.map(({ target }) => target);
      this.detourEffort -= dijkstra.searchUpTo(station, weights, targets);
      for (const { edge, target } of own) detours.set(edge, dijkstra.distance[target]);
    }
    return detours;
  }

  private limitAt(edge: number, km: number, isExistingStanding: boolean): EdgeLimit {
    const capacityMbps = edgeOptions(this.problem, edge)
      .filter((option) => (option.isKept ? isExistingStanding : reaches(option, km)))
      .reduce((most, option) => Math.max(most, largestMbps(option)), 0);
    return capacityMbps > 0 ? { km, capacityMbps } : NO_LINK;
  }
}
