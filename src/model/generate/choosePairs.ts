import { refuse, refuseIfAny, type Finding } from '../finding.js';
import type { NodeMap } from './nodeMap.js';
import { makeSurvivable, type LaidLink, type PairCounts } from './survivablePairs.js';
import { wholeNumberFaults } from './wholeNumberFaults.js';

export type EdgeStrategy = 'FULL_MESH' | 'NEAREST' | 'ALONG_FIBRE';

export interface PotentialEdgeOptions {
  readonly strategy: EdgeStrategy;
  /** For NEAREST: how many nodes each node is paired with. */
  readonly nearest?: number | null;
  /** How many potential edges each chosen pair gets. */
  readonly parallel?: number | null;
}

const DEFAULT_NEAREST = 4;
const MOST_NEAREST = 1000;
const MOST_PARALLEL = 16;
const MOST_EDGES = 100_000;

/** The witness holds links on the wanted edges that survive each cut. A full mesh has none. */
export function choosePairs(
  map: NodeMap,
  options: PotentialEdgeOptions,
  forbidden: ReadonlySet<number> = new Set(),
): { wanted: PairCounts; witness: readonly LaidLink[] } {
  refuseIfAny(optionFaults(options));
  const parallel = options.parallel ?? 1;
  const wanted: PairCounts = new Map();
  for (let node = 0; node < map.keys.length; node++) {
    for (const other of partnersOf(map, node, options))
      wanted.set(map.pairId(node, other), parallel);
    if (wanted.size * parallel > MOST_EDGES) {
      refuse(
        'TOO_MANY_EDGES',
        `${options.strategy} would give these ${map.keys.length} edge nodes more than ${MOST_EDGES} potential edges. Use NEAREST with a few neighbours, or fewer parallel edges.`,
        ['strategy'],
      );
    }
  }
  const witness = options.strategy === 'FULL_MESH' ? [] : makeSurvivable(map, wanted, forbidden);
  return { wanted, witness };
}

function partnersOf(map: NodeMap, node: number, options: PotentialEdgeOptions): number[] {
  switch (options.strategy) {
    case 'FULL_MESH':
      return Array.from({ length: node }, (_, other) => other);
    case 'NEAREST':
      return map.nearest(node, options.nearest ?? DEFAULT_NEAREST);
    case 'ALONG_FIBRE':
      return map.neighbours(node);
  }
}

function optionFaults({ nearest, parallel }: PotentialEdgeOptions): Finding[] {
  return [
    ...wholeNumberFaults('nearest', nearest ?? DEFAULT_NEAREST, 1, MOST_NEAREST),
    ...wholeNumberFaults('parallel', parallel ?? 1, 1, MOST_PARALLEL),
  ];
}
