/** A failure in indices, and what the rules excuse in it. */
import type { Ends } from '../../model/graph/graph.js';
import { listFailures, NOMINAL_STATE, type Failure } from '../../model/rules/failures.js';
import type { IndexedNetwork } from './indexNetwork.js';

export interface Outage {
  readonly failure: Failure;
  readonly deadSpans: ReadonlySet<number>;
  readonly deadStations: ReadonlySet<number>;
  /** In order. Includes those in a dead station. */
  readonly deadNodes: ReadonlySet<number>;
  /** For each station, a label that it shares with those that surviving fibre joins it to. */
  readonly islands: Readonly<Int32Array>;
  /** Whether traffic between different islands may be lost. */
  readonly excusesIslands: boolean;
  /** The same, and the live nodes are on more than one island. */
  readonly partsIslands: boolean;
}

/** The nominal state, and then these failures: by default, those that the rules select. */
export function outagesOf(
  indexed: IndexedNetwork,
  failures: readonly Failure[] = listFailures(indexed.network),
): Outage[] {
  const nodesAt = Array.from({ length: indexed.stationCount }, (): number[] => []);
  indexed.stationOf.forEach((station, node) => nodesAt[station].push(node));
  return [NOMINAL_STATE, ...failures].map((failure) => outageOf(indexed, nodesAt, failure));
}

function outageOf(
  { network, fibre, indexOf, stationOf }: IndexedNetwork,
  nodesAt: readonly (readonly number[])[],
  failure: Failure,
): Outage {
  const deadSpans = new Set(failure.deadSpans.map((key) => indexOf.span.get(key)!));
  const deadStations = new Set(failure.deadStations.map((key) => indexOf.station.get(key)!));
  const deadNodes = [
    ...failure.deadNodes.flatMap((key) => indexOf.node.get(key) ?? []),
    ...[...deadStations].flatMap((station) => nodesAt[station]),
  ];
  const islands = fibre.islandsWithout(deadSpans);
  const excusesIslands = network.settings.planAroundBridges && failure.kind !== 'NOMINAL';
  const isParted = (): boolean => {
    const live = stationOf.filter((_, node) => !deadNodes.includes(node));
    return live.some((station) => islands[station] !== islands[live[0]]);
  };
  return {
    failure,
    deadSpans,
    deadStations,
    deadNodes: new Set(deadNodes.sort((left, right) => left - right)),
    islands,
    excusesIslands,
    partsIslands: excusesIslands && isParted(),
  };
}

/** False if it excuses no pair of nodes, as most cuts do not. */
export function mayExcuse({ deadNodes, partsIslands }: Outage): boolean {
  return deadNodes.size > 0 || partsIslands;
}

/** Whether two stations need not be joined in this outage. */
export function excusesStations(outage: Outage, from: number, to: number): boolean {
  const { deadStations, islands, excusesIslands } = outage;
  if (deadStations.size > 0 && (deadStations.has(from) || deadStations.has(to))) return true;
  return excusesIslands && islands[from] !== islands[to];
}

/** The same for two nodes. */
export function excuses({ stationOf }: IndexedNetwork, outage: Outage, { a, b }: Ends): boolean {
  const { deadNodes } = outage;
  if (deadNodes.size > 0 && (deadNodes.has(a) || deadNodes.has(b))) return true;
  return excusesStations(outage, stationOf[a], stationOf[b]);
}
