import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { Graph, otherEnd } from '../../../../model/graph/graph.js';
import type { CandidatePath, LinkOption } from '../../../core/candidatePath.js';
import { samePath } from '../../../core/fibre.js';
import type { Link } from '../../../core/plan.js';
import type { Candidates } from '../topology/candidates.js';

/** Capacity between two nodes, along spans in order from `a`. */
export type Route = Pick<Link, 'a' | 'b' | 'path' | 'capacityMbps'>;

interface Laid {
  readonly link: LinkOption;
  /** The capacity of the routes that share it. */
  readonly neededMbps: number;
}

/** Of equally cheap series the shortest wins, since it leaves most potential edges free. */
const PRICE_PER_HOP = 1e-6;
/** A link off its route may fail together with those that it should protect. */
const OFF_ROUTE_FACTOR = 5;

/**
 * Links for the routes, largest first. Each gets the cheapest series of potential edges, which keeps to
 * its fibre where it can, and shares the links that are already there.
 */
export function layInSeries(candidates: Candidates, routes: readonly Route[]): LinkOption[] {
  const { nodes, edges } = candidates.problem;
  const dijkstra = new Dijkstra(new Graph(nodes.length, edges));
  const laid = new Map<number, Laid>();
  for (const route of routes.toSorted((left, right) => right.capacityMbps - left.capacityMbps)) {
    const along = pathsAlong(candidates, route);
    const offerOn = (edge: number): Laid | null => {
      const present = laid.get(edge);
      const candidate =
        present?.link.candidate ?? along.get(edge) ?? candidates.pathsOf(edge).at(0);
      const neededMbps = route.capacityMbps + (present?.neededMbps ?? 0);
      const link = candidate?.holding(neededMbps);
      return link && link.capacityMbps >= neededMbps ? { link, neededMbps } : null;
    };
    const prices = edges.map((_, edge) => {
      const link = offerOn(edge)?.link;
      if (!link) return Infinity;
      const path = along.get(edge)?.path;
      if (!path || !samePath(path, link.path))
        return PRICE_PER_HOP + OFF_ROUTE_FACTOR * link.estimate;
      return PRICE_PER_HOP + Math.max(0, link.estimate - (laid.get(edge)?.link.estimate ?? 0));
    });
    for (const edge of dijkstra.path(route.a, route.b, prices) ?? [])
      laid.set(edge, offerOn(edge)!);
  }
  return Array.from(laid.values(), ({ link }) => link);
}

/** By potential edge between two of the route's stations: the part of the route between them. */
function pathsAlong(candidates: Candidates, { a, path }: Route): Map<number, CandidatePath> {
  const { nodes, edges } = candidates.problem;
  const stations = candidates.fibre.graph.verticesAlong(nodes[a].station, path);
  const parts = new Map<number, CandidatePath>();
  stations.forEach((station, from) => {
    for (const node of candidates.nodesAt(station)) {
      for (const edge of candidates.edgesAt[node]) {
        const to = stations.indexOf(nodes[otherEnd(edges[edge], node)].station, from);
        const part = to < 0 ? null : candidates.alongFrom(node, edge, path.slice(from, to));
        if (part) parts.set(edge, part);
      }
    }
  });
  return parts;
}
