import { components } from '../../model/graph/connectivity.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { barring, Graph } from '../../model/graph/graph.js';
import { hasPinnedPath } from '../methods/thesis/construction/linkChoices.js';
import { pathKm } from '../core/costModel.js';
import type { Problem, Scenario } from '../core/problem.js';
import { KM_TOLERANCE } from '../routing/tunnels/pathFinder.js';

/** No live link on the edge is shorter or larger. Infinity and 0 if it can have none. */
export interface EdgeLimit {
  readonly km: number;
  readonly capacityMbps: number;
}

const NO_LINK: EdgeLimit = { km: Infinity, capacityMbps: 0 };
/** Spans that searches for detours may look at. After that a detour counts as free, which is sound. */
const DETOUR_EFFORT = 2e7;

/** The best that each edge could do in each scenario, if its link were laid for that one alone. */
export class EdgeLimits {
  readonly fibre: Graph;
  /** With nothing dead. */
  readonly intact: readonly EdgeLimit[];
  /** Edges are potential edges; see `intact` for those that can be built. */
  readonly potential: Graph;
  private readonly spanKm: Float64Array;
  private readonly dijkstra: Dijkstra;
  /** By span: the edges whose shortest allowed path, or existing link, uses it. */
  private readonly users: Set<number>[];
  private readonly changes: readonly ReadonlyMap<number, EdgeLimit>[];
  private detourEffort: number;

  constructor(private readonly problem: Problem) {
    const { spans, edges, nodes, technologies, demands } = problem;
    this.fibre = new Graph(problem.stationCount, spans);
    this.potential = new Graph(nodes.length, edges);
    this.spanKm = Float64Array.from(spans, ({ km }) => km);
    this.dijkstra = new Dijkstra(this.fibre);
    this.users = spans.map(() => new Set());
    const lengthMatters =
      technologies.some(({ reachKm }) => reachKm < Infinity) ||
      demands.some(({ maxKm }) => maxKm < Infinity);
    this.detourEffort = lengthMatters ? DETOUR_EFFORT : 0;
    this.intact = this.measureIntact();
    this.changes = problem.scenarios.map((scenario) => this.measureChanges(scenario));
  }

  in(scenario: number, edge: number): EdgeLimit {
    return this.changes[scenario].get(edge) ?? this.intact[edge];
  }

  /** The edges that are worse off in the scenario. */
  changedIn(scenario: number): number[] {
    return [...this.changes[scenario].keys()];
  }

  /** Labels the stations by the fibre that survives. */
  islandsIn({ deadSpans }: Scenario): Int32Array {
    const dead = new Set(deadSpans);
    return components(this.fibre, (span) => !dead.has(span));
  }

  private measureIntact(): EdgeLimit[] {
    const { edges, nodes } = this.problem;
    const limits = edges.map(() => NO_LINK);
    nodes.forEach(({ station }, node) => {
      const leaving = this.potential.edgesAt(node).filter((edge) => edges[edge].a === node);
      if (leaving.length > 0) this.dijkstra.search(station, this.spanKm);
      for (const edge of leaving) {
        const { b, existing } = edges[edge];
        if (this.dijkstra.distance[nodes[b].station] === Infinity) continue;
        const isPinned = hasPinnedPath(edges[edge]);
        const path = isPinned ? existing!.path : this.dijkstra.pathTo(nodes[b].station);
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
    const island = hit.size > 0 ? this.islandsIn(scenario) : [];
    const detourKm = this.detoursAround(scenario);
    for (const edge of hit) {
      const { a, b, existing } = edges[edge];
      const [from, to] = [nodes[a].station, nodes[b].station];
      const intact = this.intact[edge];
      let limit = NO_LINK;
      if (!hasPinnedPath(edges[edge]) && island[from] === island[to]) {
        const isStanding = !existing?.path.some((span) => scenario.deadSpans.includes(span));
        limit = this.limitAt(edge, detourKm(from, to) ?? intact.km, isStanding);
      }
      if (limit.km > intact.km || limit.capacityMbps < intact.capacityMbps)
        changes.set(edge, limit);
    }
    for (const node of scenario.deadNodes) {
      for (const edge of this.potential.edgesAt(node)) changes.set(edge, NO_LINK);
    }
    return changes;
  }

  private detoursAround({ deadSpans }: Scenario): (from: number, to: number) => number | undefined {
    const distances = new Map<number, Float64Array>();
    let weights: Float64Array | undefined;
    return (from, to) => {
      if (!distances.has(from) && this.detourEffort > 0) {
        this.detourEffort -= this.spanKm.length;
        weights ??= barring(this.spanKm, deadSpans);
        distances.set(from, this.dijkstra.distancesFrom(from, weights));
      }
      return distances.get(from)?.[to];
    };
  }

  private limitAt(edge: number, km: number, isExistingStanding: boolean): EdgeLimit {
    const { technologies, edges } = this.problem;
    const { existing } = edges[edge];
    let capacityMbps = 0;
    if (existing && isExistingStanding)
      capacityMbps = technologies[existing.technology].capacityMbps;
    for (const technology of existing?.policy === 'KEEP' ? [] : technologies) {
      if (km > technology.reachKm + KM_TOLERANCE) continue;
      capacityMbps = Math.max(capacityMbps, technology.capacityMbps);
    }
    return capacityMbps > 0 ? { km, capacityMbps } : NO_LINK;
  }
}
