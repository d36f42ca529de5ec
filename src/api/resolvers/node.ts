/** From a global id back to what it names. */
import { refuse } from '../../model/finding.js';
import { KIND, KINDS } from '../../model/inputs/kinds.js';
import { liveScope, scopeAt, type Scope } from '../../planning/history/recordedInputs.js';
import type { NetworkRecord } from '../../planning/records.js';
import { isRoadmapJob } from '../../planning/runs/roadmapJob.js';
import type { Context } from '../context.js';
import type { Resolvers, ResolversTypes } from '../generated/types.js';
import { decodeId, isUuid, type GlobalId } from '../globalId.js';
import type { Loaders } from '../loaders/createLoaders.js';

type Finder = (load: Loaders, id: GlobalId) => Promise<object | null | undefined>;

/** Null unless the row is in the id's network: that is the network for which access was granted. */
async function stored<Row extends { readonly networkId: string }>(
  find: (key: { id: string }) => Promise<Row | null>,
  { networkId, parts: [id] }: GlobalId,
): Promise<Row | null> {
  const row = isUuid(id) ? await find({ id }) : null;
  return row?.networkId === networkId ? row : null;
}

function partOfDesign(sort: 'links' | 'tunnels' | 'scenarios'): Finder {
  return async (load, id) => {
    const design = await stored(load.design, id);
    return design && (await load[sort](design)).byKey.get(id.parts[1]);
  };
}

/** Null for a moment that the network has not reached, whose inputs could still change. */
async function pastScope(
  load: Loaders,
  networkId: string,
  ...numbers: string[]
): Promise<Scope | null> {
  const network = await load.network({ id: networkId });
  const isPast = (text: string): boolean => /^\d+$/.test(text) && Number(text) <= network!.sequence;
  if (!network || !numbers.every(isPast) || Number(numbers[0]) === 0) return null;
  return { ...scopeAt(networkId, Number(numbers[0])), overrideSequence: Number(numbers[1] ?? 0) };
}

/** These read single rows, and any number of them in one statement. */
const ROW_FINDERS = new Map<string, Finder>([
  ['Network', (load, { networkId }) => load.network({ id: networkId })],
  ['NetworkVersion', (load, { networkId, parts }) => pastScope(load, networkId, parts[0])],
  ['Snapshot', (load, id) => stored(load.snapshot, id)],
  ['Revision', (load, id) => stored(load.revision, id)],
  [
    'Run',
    async (load, id) => {
      const run = await stored(load.run, id);
      return run && !isRoadmapJob(run) ? run : null;
    },
  ],
  ['Roadmap', (load, id) => stored(load.roadmap, id)],
  ['Study', (load, id) => stored(load.study, id)],
  ['Design', (load, id) => stored(load.design, id)],
  [
    'Event',
    async (load, { networkId, parts }) => {
      const address = await pastScope(load, networkId, parts[0]);
      return address && load.event(address);
    },
  ],
]);
/** These read all of a design's parts, or all of a snapshot's inputs, of one sort. */
const PART_FINDERS = new Map<string, Finder>([
  ['Link', partOfDesign('links')],
  ['Tunnel', partOfDesign('tunnels')],
  ['Scenario', partOfDesign('scenarios')],
]);
for (const kind of KINDS) {
  const { typeName } = KIND[kind];
  ROW_FINDERS.set(typeName, (load, { networkId, parts }) =>
    load.live[kind]({ networkId, key: parts[0] }),
  );
  PART_FINDERS.set(`Snapshot${typeName}`, async (load, { networkId, parts }) => {
    const scope = await pastScope(load, networkId, parts[0], parts[1]);
    return scope && (await load.recorded[kind](scope)).get(parts[2]);
  });
}

const FINDERS = new Map([...ROW_FINDERS, ...PART_FINDERS]);

/** The types that are cheap to find by the thousand. */
export const ROW_TYPES: readonly string[] = [...ROW_FINDERS.keys()];

export async function findNode({ load }: Context, id: string): Promise<object | null> {
  const decoded = decodeId(id);
  return (decoded && (await FINDERS.get(decoded.type)?.(load, decoded))) ?? null;
}

/** What a Network's, Snapshot's or NetworkVersion's id stands for. */
export async function requireInputs(
  context: Context,
  id: string,
  argument: string,
): Promise<NetworkRecord | Scope> {
  const type = decodeId(id)?.type ?? '';
  const found =
    ['Network', 'Snapshot', 'NetworkVersion'].includes(type) && (await findNode(context, id));
  if (found) return found as NetworkRecord | Scope;
  const message = `${argument} is not the id of a Network, Snapshot or NetworkVersion.`;
  return refuse('NOT_FOUND', message, [argument]);
}

export async function requireScope(context: Context, id: string, argument: string): Promise<Scope> {
  const inputs = await requireInputs(context, id, argument);
  return 'networkId' in inputs ? inputs : liveScope(inputs);
}

export const nodeResolvers: Resolvers = {
  Query: {
    node: async (_root, { id }, context) => {
      const found = await findNode(context, id);
      return (
        found &&
        ({ ...found, __typename: decodeId(id)!.type } as unknown as Awaited<ResolversTypes['Node']>)
      );
    },
  },
};
