import { refuse, refuseIfAny, type Finding } from '../finding.js';
import type { RowPatch } from '../inputs/patch.js';
import type { Network } from '../inputs/types.js';
import { NodeMap } from './nodeMap.js';
import { wholeNumberFaults } from './wholeNumberFaults.js';
import { makeSurvivable, type PairCounts } from './survivablePairs.js';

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
/** In code points. Two of these and a suffix stay within the longest key. */
const LONGEST_NAME = 45;

/**
 * The potential edges between edge nodes that the network still lacks. A pair with a forbidden edge
 * gets none. NEAREST and ALONG_FIBRE add what it takes to survive each cut that the fibre survives.
 * @throws InputError with the option at fault as its path.
 */
export function generatePotentialEdges(
  network: Network,
  options: PotentialEdgeOptions,
): RowPatch<'potentialEdges'>[] {
  refuseIfAny(optionFaults(options));
  const map = new NodeMap(network);
  const { present, forbidden } = listedPairs(network, map);
  const wanted = choosePairs(map, options);
  if (options.strategy !== 'FULL_MESH') makeSurvivable(map, wanted, forbidden);

  const takenKeys = new Map(network.potentialEdges.map(({ key }) => [key, 1]));
  const rows: RowPatch<'potentialEdges'>[] = [];
  for (const [pair, count] of [...wanted].sort(([left], [right]) => left - right)) {
    if (forbidden.has(pair)) continue;
    const [a, b] = map.endsOf(pair).map((node) => map.keys[node]);
    for (let copy = present.get(pair) ?? 0; copy < count; copy++) {
      rows.push({ key: takeKey(`${shorten(a)}-${shorten(b)}`, takenKeys), a, b });
    }
  }
  return rows;
}

function optionFaults({ nearest, parallel }: PotentialEdgeOptions): Finding[] {
  return [
    ...wholeNumberFaults('nearest', nearest ?? DEFAULT_NEAREST, 1, MOST_NEAREST),
    ...wholeNumberFaults('parallel', parallel ?? 1, 1, MOST_PARALLEL),
  ];
}

function listedPairs(
  { potentialEdges }: Network,
  map: NodeMap,
): { present: PairCounts; forbidden: Set<number> } {
  const nodeIndex = new Map(map.keys.map((key, node) => [key, node]));
  const present: PairCounts = new Map();
  const forbidden = new Set<number>();
  for (const { a, b, constraint } of potentialEdges) {
    if (!nodeIndex.has(a) || !nodeIndex.has(b)) continue;
    const pair = map.pairId(nodeIndex.get(a)!, nodeIndex.get(b)!);
    present.set(pair, (present.get(pair) ?? 0) + 1);
    if (constraint === 'FORBIDDEN') forbidden.add(pair);
  }
  return { present, forbidden };
}

function choosePairs(map: NodeMap, options: PotentialEdgeOptions): PairCounts {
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
  return wanted;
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

function shorten(key: string): string {
  return Array.from(key).slice(0, LONGEST_NAME).join('').trimEnd();
}

/** `taken` also holds the last number tried after each key, so that many namesakes stay cheap. */
function takeKey(stem: string, taken: Map<string, number>): string {
  let copy = taken.get(stem) ?? 1;
  let key = stem;
  while (taken.has(key)) key = `${stem}#${++copy}`;
  taken.set(key, 1).set(stem, copy);
  return key;
}
