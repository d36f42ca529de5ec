/**
 * The live inputs that a write starts from. Each thread remembers those of the networks that it
 * worked on last, and reads only what has changed since.
 */
import { getHeapStatistics } from 'node:v8';
import { LRUCache } from 'lru-cache';
import type { Reader } from '../../db/database.js';
import { Prisma } from '../../db/generated/client.js';
import { amendedText } from '../../model/amendedText.js';
import { canonicalText } from '../../model/canonical.js';
import { groupBy } from '../../model/groupBy.js';
import { withChanges } from '../../model/inputs/amendNetwork.js';
import { rowsOf, STORED_KINDS, type NewState, type StoredKind } from '../../model/inputs/diff.js';
import { compareKeys, indexByKey } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import {
  NO_LIVE_NETWORK,
  readLiveNetwork,
  selectInputs,
  type LiveInput,
  type LiveNetwork,
} from './liveInputs.js';
import { readLeftovers } from './writeNotes.js';

export interface TextOfInputs {
  readonly network: Network | null;
  /** Its canonical text, once that has been needed. */
  text?: Buffer;
}

export interface CurrentInputs extends LiveNetwork, TextOfInputs {
  /** The network's row at that moment. Null before the network is made. */
  readonly record: NetworkRecord | null;
}

export const NO_INPUTS: CurrentInputs = { ...NO_LIVE_NETWORK, record: null };

/** What has become of one input. */
export interface LiveState extends NewState {
  readonly input: LiveInput | null;
}

/** An ordinary input takes about a kilobyte, so this keeps them to a quarter of the heap. */
const HEAP_BYTES_PER_INPUT = 4096;
/** For networks whose inputs have long routes or attributes. */
const MOST_NETWORKS = 16;
/** Past this many revisions, reading the whole network is as quick. */
const MOST_TO_CATCH_UP = 5000;
/** Finding a line of the canonical text takes about as long as writing this many. */
const LINES_PER_SEARCH = 20;

const remembered = new LRUCache<string, CurrentInputs>({
  max: MOST_NETWORKS,
  maxSize: Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_INPUT),
  sizeCalculation: countInputs,
});

function countInputs({ inputs }: LiveNetwork): number {
  return [...inputs.values()].reduce((sum, { size }) => sum + size, 0);
}

/** They must be committed. */
export function remember(current: CurrentInputs): CurrentInputs {
  if (current.network) remembered.set(current.record!.id, current);
  return current;
}

/** Takes no lock. The result may be of a later moment than `record`. */
export function readCurrentInputs({ db }: Planner, record: NetworkRecord): Promise<CurrentInputs> {
  const known = remembered.get(record.id);
  if (known?.record!.headHash === record.headHash) return Promise.resolve(known);
  return db.transaction(
    async (tx) => inputsAt(tx, await tx.network.findUniqueOrThrow({ where: { id: record.id } })),
    { isolationLevel: 'RepeatableRead' },
  );
}

/** `reader` must hold the network's lock, or see the database at the moment of `record`. */
export async function inputsAt(reader: Reader, record: NetworkRecord): Promise<CurrentInputs> {
  const known = remembered.get(record.id);
  const isUsable = known && (await isInChain(reader, known.record!));
  if (isUsable && known.record!.inputSequence === record.inputSequence) {
    return remember({ ...known, record });
  }
  const leftovers = await readLeftovers(reader, record.id);
  const states = isUsable && (await statesSince(reader, known.record!));
  if (!states)
    return remember({ ...(await readLiveNetwork(reader, record.id)), leftovers, record });
  const network = withChanges(known.network!, states);
  const text = known.text && Buffer.concat(amendedText(known.text, states));
  return remember({ network, inputs: withStates(known, states), leftovers, record, text });
}

/** Not so if the database was put back to an earlier state, and has gone on from there. */
async function isInChain(
  reader: Reader,
  { id, sequence, headHash }: NetworkRecord,
): Promise<boolean> {
  return (await reader.event.count({ where: { networkId: id, sequence, hash: headHash } })) > 0;
}

/** In order of kind and key. Null if there are many. */
async function statesSince(
  reader: Reader,
  { id: networkId, inputSequence }: NetworkRecord,
): Promise<LiveState[] | null> {
  const revised = await reader.revision.findMany({
    where: { networkId, live: true, sequence: { gt: inputSequence } },
    select: { kind: true, key: true },
    orderBy: [{ sequence: 'asc' }, { position: 'asc' }],
    take: MOST_TO_CATCH_UP + 1,
  });
  if (revised.length > MOST_TO_CATCH_UP) return null;
  const states: LiveState[] = [];
  for (const kind of STORED_KINDS) {
    const keys = [...new Set(revised.filter((it) => it.kind === kind).map(({ key }) => key))];
    if (keys.length === 0) continue;
    const condition = Prisma.sql`"networkId" = ${networkId}::uuid AND key = ANY(${keys}::text[])`;
    const found = indexByKey(await selectInputs(reader, kind, condition));
    for (const key of keys.sort(compareKeys)) {
      const input = found.get(key) ?? null;
      states.push({ kind, key, input, after: input && input.row });
    }
  }
  return states;
}

export function withStates(
  { inputs }: LiveNetwork,
  states: readonly LiveState[],
): Map<StoredKind, ReadonlyMap<string, LiveInput>> {
  const result = new Map(inputs);
  for (const [kind, ofKind] of groupBy(states, (state) => state.kind)) {
    const table = new Map(inputs.get(kind));
    let isSorted = true;
    for (const { key, input } of ofKind) {
      isSorted &&= table.has(key);
      if (input) table.set(key, input);
      else table.delete(key);
    }
    // Syncs go through the inputs in this order, which must not depend on what was remembered.
    result.set(kind, isSorted ? table : new Map([...table].sort(([a], [b]) => compareKeys(a, b))));
  }
  return result;
}

/** The canonical text of `network`, which `changes` lead to. */
export function textAfter(
  before: TextOfInputs,
  changes: readonly NewState[],
  network: Network,
): Buffer[] {
  const rows = STORED_KINDS.reduce((sum, kind) => sum + rowsOf(network, kind).length, 0);
  if (!before.network || changes.length * LINES_PER_SEARCH > rows) {
    return [Buffer.from(canonicalText(network))];
  }
  return amendedText((before.text ??= Buffer.from(canonicalText(before.network))), changes);
}
