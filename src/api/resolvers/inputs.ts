/** The types, lists and mutations of every kind of input, derived from its description. */
import { describe, type StoredKind } from '../../model/inputs/diff.js';
import { KIND, KINDS } from '../../model/inputs/kinds.js';
import { routePoints } from '../../model/inputs/route.js';
import type { Kind } from '../../model/inputs/types.js';
import { listDesigns } from '../../planning/designs/findDesigns.js';
import { inputHistory } from '../../planning/history/listRevisions.js';
import type { RecordedInput, Scope } from '../../planning/history/recordedInputs.js';
import { holdingInput, listSnapshots } from '../../planning/history/snapshotUsage.js';
import { listChanges } from '../../planning/inputs/changeList.js';
import type { Edit } from '../../planning/inputs/editInput.js';
import {
  listLiveInputs,
  searchedFields,
  type LiveInput,
} from '../../planning/inputs/liveInputs.js';
import { anyContains, keyListing } from '../../planning/listing.js';
import type { NetworkRecord } from '../../planning/records.js';
import type { Context } from '../context.js';
import type { Resolvers } from '../generated/types.js';
import { encodeId, requireNetworkId } from '../globalId.js';
import { certain } from '../loaders/batch.js';
import { connection, type PageArguments } from './connection.js';
import { mutation } from './payload.js';
import { heldInput } from './relations.js';

type Fields<Parent, Arguments = PageArguments> = Record<
  string,
  (parent: Parent, args: Arguments, context: Context) => unknown
>;
type ListArguments = PageArguments & { readonly search?: string | null; readonly key: string };

function lowerFirst(name: string): string {
  return name[0].toLowerCase() + name.slice(1);
}

/** The field that fetches one by key. `traffic` is taken by the list. */
function singular(kind: Kind): string {
  return kind === 'traffic' ? 'trafficRow' : lowerFirst(KIND[kind].typeName);
}

async function recordedInput(
  { load }: Context,
  scope: Scope,
  kind: StoredKind,
  key: string,
): Promise<RecordedInput | null> {
  return (await load.recorded[kind](scope)).get(key) ?? null;
}

/** A reference resolves where its row is: in the live network, or in the same snapshot. */
function ownFields(kind: StoredKind): Fields<LiveInput | RecordedInput> {
  const fields: Fields<LiveInput | RecordedInput> = {};
  for (const [name, field] of Object.entries(describe(kind).fields)) {
    fields[name] = (input, _args, context) => {
      const value = input.row[name];
      if (field.type !== 'reference' && field.type !== 'references') return value;
      const follow = (key: string): Promise<unknown> =>
        'scope' in input
          ? heldInput(context, input.scope, field.target, key)
          : context.load.live[field.target]({ networkId: input.networkId, key });
      return Array.isArray(value) ? value.map(follow) : follow(value as string);
    };
  }
  return fields;
}

const liveFields: Fields<LiveInput> = {
  id: ({ kind, networkId, key }) => encodeId(describe(kind).typeName, networkId, key),
  source: ({ owner }) => owner,
  network: ({ networkId }, _args, { load }) => load.network({ id: networkId }),
  revision: (input, _args, { load }) => load.liveRevision(input),
  revisions: (input, page, { planner }) => connection(inputHistory(planner, input), page),
  snapshots: async (input, page, { planner }) =>
    connection(listSnapshots(planner, await holdingInput(planner, input)), page),
  designs: async (input, page, { planner }) =>
    connection(listDesigns(planner, { snapshot: await holdingInput(planner, input) }), page),
};

const recordedFields: Fields<RecordedInput> = {
  id: ({ kind, scope, key }) =>
    encodeId(
      `Snapshot${describe(kind).typeName}`,
      scope.networkId,
      scope.sequence,
      scope.overrideSequence,
      key,
    ),
  current: ({ kind, scope, key }, _args, { load }) =>
    load.live[kind]({ networkId: scope.networkId, key }),
};

const spanFields: Fields<LiveInput | RecordedInput> = {
  routePoints: ({ row }) => (row.route ? routePoints(row.route as string) : null),
};

function liveLists(kind: Kind): Fields<NetworkRecord, ListArguments> {
  return {
    [kind]: ({ id: networkId }, { search, ...page }, { planner, load }) => {
      const listing = listLiveInputs(planner, networkId, kind, search);
      const count = async (): Promise<number> =>
        (await load.liveCount[kind]({ networkId }))?.count ?? 0;
      return connection(search ? listing : { ...listing, count }, page);
    },
    [singular(kind)]: ({ id }, { key }, { load }) => load.live[kind]({ networkId: id, key }),
  };
}

function recordedLists(kind: Kind): Fields<Scope, ListArguments> {
  return {
    [kind]: async (scope, { search, ...page }, { load }) => {
      const inputs = [...(await load.recorded[kind](scope)).values()];
      const fields = searchedFields(kind);
      const matching = inputs.filter(({ row }) =>
        anyContains(search, ...fields.map((it) => row[it])),
      );
      return connection(keyListing(matching), page);
    },
    [singular(kind)]: (scope, { key }, context) => recordedInput(context, scope, kind, key),
  };
}

function mutations(kind: Kind): Fields<unknown, { input: Edit }> {
  const { typeName } = KIND[kind];
  const write = (edit: 'createInput' | 'updateInput'): Fields<unknown, { input: Edit }>[string] =>
    mutation(async (input, { run, author, load }) => {
      const networkId = requireNetworkId(input.networkId);
      await run(edit, author, kind, { ...input, networkId });
      return { [lowerFirst(typeName)]: await load.live[kind]({ networkId, key: input.key }) };
    });
  return {
    [`create${typeName}`]: write('createInput'),
    [`update${typeName}`]: write('updateInput'),
    [`delete${typeName}`]: mutation(async (input, { run, author }) => {
      const networkId = requireNetworkId(input.networkId);
      const { changes } = await run('deleteInput', author, kind, { ...input, networkId });
      return { deleted: await listChanges(changes, ['DELETED']).fetch(undefined, Infinity) };
    }),
  };
}

function kindResolvers(kind: Kind): Resolvers {
  const { typeName } = KIND[kind];
  return {
    [typeName]: { ...ownFields(kind), ...liveFields },
    [`Snapshot${typeName}`]: { ...ownFields(kind), ...recordedFields },
    Network: liveLists(kind),
    Snapshot: recordedLists(kind),
    NetworkVersion: recordedLists(kind),
    Mutation: mutations(kind),
  };
}

export const inputResolvers: Resolvers[] = [
  ...KINDS.map(kindResolvers),
  {
    LiveInput: { __resolveType: ({ kind }) => describe(kind).typeName as 'Station' },
    SnapshotInput: {
      __resolveType: ({ kind }) => `Snapshot${describe(kind).typeName as 'Station'}`,
    },
    TransportLink: spanFields,
    SnapshotTransportLink: spanFields,
    DeletePayload: { deleted: ({ deleted }) => deleted ?? [] },
    Settings: {
      ...ownFields('settings'),
      version: (settings) => ('scope' in settings ? settings.revision : settings).version,
      revision: (settings, _args, { load }) =>
        'scope' in settings ? settings.revision : certain(load.liveRevision(settings)),
    },
  },
];
