/** Fibre paths from an access node's station to edge nodes. */
import { bridges } from '../../../model/graph/connectivity.js';
import { Dijkstra } from '../../../model/graph/dijkstra.js';
import { disjointPair } from '../../../model/graph/disjointPair.js';
import { barring, Graph, pathWeight } from '../../../model/graph/graph.js';
import { simplePaths } from '../../../model/graph/simplePaths.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import { excusesStations, type Outage } from '../outages.js';

/** How many working paths are tried when the shortest pair shares a risk. */
const WORKING_PATHS = 30;

export interface Leg {
  readonly home: number;
  readonly path: readonly number[];
}

export interface LegPair {
  /** The shorter first. */
  readonly legs: readonly Leg[];
  /** The length of both legs, with a penalty for each bridge that they share. */
  readonly weight: number;
}

export class AccessRouter {
  private readonly spanKm: number[];
  private readonly dijkstra: Dijkstra;
  /** The spans that both legs may use. */
  private readonly shareable: number[];
  /** More than any two paths are long, so that legs share as few bridges as they can. */
  private readonly sharingPenalty: number;

  constructor(
    private readonly indexed: IndexedNetwork,
    private readonly outages: readonly Outage[],
  ) {
    const { planAroundBridges, surviveSpanCuts } = indexed.network.settings;
    this.spanKm = indexed.spans.map(({ km }) => km);
    this.dijkstra = new Dijkstra(indexed.fibre);
    this.shareable = planAroundBridges || !surviveSpanCuts ? bridges(indexed.fibre) : [];
    this.sharingPenalty = 1 + 2 * this.spanKm.reduce((sum, km) => sum + km, 0);
  }

  /** The shortest span-disjoint legs to two entries of `homes`, which may repeat a node. */
  shortestPair(station: number, homes: readonly number[]): LegPair | null {
    const { spans, stationCount: sink, stationOf } = this.indexed;
    const copied = [...spans.keys(), ...this.shareable];
    const graph = new Graph(sink + 1, [
      ...copied.map((span) => spans[span]),
      ...homes.map((home) => ({ a: stationOf[home], b: sink })),
    ]);
    const weights = [
      ...this.spanKm,
      ...this.shareable.map((span) => spans[span].km + this.sharingPenalty),
      ...homes.map(() => 0),
    ];
    const pair = disjointPair(graph, station, sink, weights);
    if (!pair) return null;
    return this.pairOf(
      pair.map((path) => ({
        home: homes[path.at(-1)! - copied.length],
        path: path.slice(0, -1).map((edge) => copied[edge]),
      })),
    );
  }

  /** Two legs to one home, of which every failure that is not excused spares one. */
  protectedPair(station: number, home: number): LegPair | null {
    const target = this.indexed.stationOf[home];
    if (this.separatingOutage(station, home)) return null;
    const shortest = this.shortestPair(station, [home, home]);
    if (!shortest) return null;
    const risks = this.outages.filter((outage) => !excusesStations(outage, station, target));
    const sharedRisks = (path: readonly number[]): number[] =>
      risks
        .filter(({ deadSpans }) => path.some((span) => deadSpans.has(span)))
        .flatMap(({ deadSpans }) => [...deadSpans]);
    const [first, second] = shortest.legs;
    if (!sharedRisks(first.path).some((span) => second.path.includes(span))) return shortest;

    let best: LegPair | null = null;
    let tried = 0;
    for (const working of simplePaths(this.indexed.fibre, station, target, this.spanKm)) {
      const own = working.filter((span) => !this.shareable.includes(span));
      const weights = barring(this.spanKm, [...own, ...sharedRisks(working)]);
      const spare = this.dijkstra.path(station, target, weights);
      const pair = spare && this.pairOf([working, spare].map((path) => ({ home, path })));
      if (pair && (!best || pair.weight < best.weight)) best = pair;
      if (++tried === WORKING_PATHS) break;
    }
    return best;
  }

  /** An outage that leaves no fibre between the two, and that the rules do not excuse. */
  separatingOutage(station: number, home: number): Outage | undefined {
    const target = this.indexed.stationOf[home];
    return this.outages.find(
      (outage) =>
        outage.islands[station] !== outage.islands[target] &&
        !excusesStations(outage, station, target),
    );
  }

  /** The lightest pair over the homes. A pair for a home must have a leg that ends there. */
  bestOver(
    station: number,
    homes: readonly number[],
    pairFor: (home: number) => LegPair | null,
  ): LegPair | null {
    const distance = this.dijkstra.distancesFrom(station, this.spanKm);
    const kmTo = (home: number): number => distance[this.indexed.stationOf[home]];
    const reachable = homes.filter((home) => kmTo(home) < Infinity);
    let best: LegPair | null = null;
    for (const home of reachable.sort((left, right) => kmTo(left) - kmTo(right))) {
      if (best && kmTo(home) >= best.weight) break;
      const pair = pairFor(home);
      if (pair && (!best || pair.weight < best.weight)) best = pair;
    }
    return best;
  }

  private pairOf(legs: Leg[]): LegPair {
    const [first, second] = legs.map(({ path }) => path);
    const shared = first.filter((span) => second.includes(span)).length;
    const [firstKm, secondKm] = [first, second].map((path) => pathWeight(path, this.spanKm));
    return {
      legs: firstKm <= secondKm ? legs : legs.toReversed(),
      weight: firstKm + secondKm + shared * this.sharingPenalty,
    };
  }
}
