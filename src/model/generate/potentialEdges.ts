import { refuse } from '../finding.js';
import { KeyMaker } from '../inputs/keyMaker.js';
import type { RowPatch } from '../inputs/patch.js';
import type { Network } from '../inputs/types.js';
import { choosePairs, type PotentialEdgeOptions } from './choosePairs.js';
import { NodeMap } from './nodeMap.js';
import type { PairCounts } from './survivablePairs.js';

export type { EdgeStrategy, PotentialEdgeOptions } from './choosePairs.js';

/** In code points. Two of these and a suffix stay within the longest key. */
const LONGEST_NAME = 45;

/** The work grows with the square of their number. */
export const MOST_NODES_TO_JOIN = 2000;

/**
 * The potential edges between edge nodes that the network still lacks. A pair with a forbidden edge
 * gets none. NEAREST and ALONG_FIBRE add what it takes to survive each cut that the fibre survives.
 * @throws InputError with the option at fault as its path.
 */
export function generatePotentialEdges(
  network: Network,
  options: PotentialEdgeOptions,
): RowPatch<'potentialEdges'>[] {
  const nodes = network.dataNodes.filter(({ role }) => role === 'EDGE').length;
  if (nodes > MOST_NODES_TO_JOIN) {
    const message = `Potential edges can be generated for up to ${MOST_NODES_TO_JOIN} edge nodes, not ${nodes}. List them instead.`;
    refuse('TOO_MANY_NODES', message, ['strategy']);
  }
  const map = new NodeMap(network);
  const { present, forbidden } = listedPairs(network, map);
  const { wanted } = choosePairs(map, options, forbidden);

  const maker = new KeyMaker(network.potentialEdges.map(({ key }) => key));
  const rows: RowPatch<'potentialEdges'>[] = [];
  for (const [pair, count] of [...wanted].sort(([left], [right]) => left - right)) {
    if (forbidden.has(pair)) continue;
    const [a, b] = map.endsOf(pair).map((node) => map.keys[node]);
    for (let copy = present.get(pair) ?? 0; copy < count; copy++) {
      rows.push({ key: maker.take(`${shorten(a)}-${shorten(b)}`), a, b });
    }
  }
  return rows;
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

function shorten(key: string): string {
  return Array.from(key).slice(0, LONGEST_NAME).join('').trimEnd();
}
