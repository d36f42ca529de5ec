/** Snapshots, past versions, revisions and events. */
import { withoutUnsetFeatures } from '../../formats/featureFields.js';
import { revisionRow } from '../../model/audit/chain.js';
import type { Origin } from '../../model/audit/eventDetails.js';
import { changeType, fieldChanges } from '../../model/inputs/diff.js';
import type { FieldChange, InputChange, Row, StoredKind } from '../../model/inputs/diff.js';
import { isStale, listDesigns } from '../../planning/designs/findDesigns.js';
import { detailsOf } from '../../planning/history/ledger.js';
import { eventRevisions } from '../../planning/history/listRevisions.js';
import { liveScope, scopeAt, type Scope } from '../../planning/history/recordedInputs.js';
import { holdingRevision, listSnapshots } from '../../planning/history/snapshotUsage.js';
import { listChanges, NO_CHANGES } from '../../planning/inputs/changeList.js';
import type { EventRecord, RevisionRecord } from '../../planning/records.js';
import { listRuns } from '../../planning/runs/findRuns.js';
import type { Context } from '../context.js';
import type { NetworkVersionResolvers, Resolvers } from '../generated/types.js';
import { encodeId } from '../globalId.js';
import { tableKind } from '../inputKinds.js';
import { certain } from '../loaders/batch.js';
import { connection, type Connection, type PageArguments } from './connection.js';
import { requireScope } from './node.js';
import { networkOf, recordedSettings } from './relations.js';

async function diff(
  { run }: Context,
  from: Scope,
  to: Scope,
  page: PageArguments,
): Promise<Connection> {
  const isSame = (['networkId', 'sequence', 'overrideSequence'] as const).every(
    (it) => from[it] === to[it],
  );
  return connection(listChanges(isSame ? NO_CHANGES : await run('diffInputs', from, to)), page);
}

function withoutOverrides({ networkId, sequence }: Scope): Scope {
  return scopeAt(networkId, sequence);
}

export async function overridesOf(
  scope: Scope,
  page: PageArguments,
  { run }: Context,
): Promise<Connection> {
  const changes = scope.overrideSequence === 0 ? NO_CHANGES : await run('readOverrides', scope);
  return connection(listChanges(changes), page);
}

async function changeOf({ load }: Context, revision: RevisionRecord): Promise<InputChange> {
  const { kind, key, version } = revision;
  const earlier =
    version > 1 ? await load.liveRevision({ ...revision, version: version - 1 }) : null;
  const before = earlier && revisionRow(earlier);
  return { kind: kind as StoredKind, key, before, after: revisionRow(revision) };
}

/** A feature's field shows only where it is set, so that a stored revision always reads the same. */
function shownRow({ kind }: { readonly kind: string }, row: Row | null): object | null {
  return row && withoutUnsetFeatures(kind as StoredKind, row);
}

function shownChanges(change: InputChange): FieldChange[] {
  const shown = { ...shownRow(change, change.before), ...shownRow(change, change.after) };
  return fieldChanges(change).filter(({ field }) => field in shown);
}

function eventOf(revision: RevisionRecord, { load }: Context): Promise<EventRecord> {
  return certain(load.event(revision));
}

const recordedInputsFields = {
  network: networkOf,
  canonicalText: (scope, _args, { run }) => run('readCanonicalText', scope),
  settings: (scope, _args, context) => recordedSettings(context, scope),
  invented: (scope, _args, { load }) => load.invented(scope),
  layout: (scope, _args, { run }) => run('layOut', scope),
  export: (scope, { format, table }, { run }) =>
    run('exportInputs', scope, format, tableKind(table)),
} satisfies NetworkVersionResolvers;

export const historyResolvers: Resolvers = {
  RecordedInputs: { __resolveType: (scope) => ('hash' in scope ? 'Snapshot' : 'NetworkVersion') },
  NetworkVersion: {
    ...recordedInputsFields,
    id: ({ networkId, sequence }) => encodeId('NetworkVersion', networkId, sequence),
    hash: (scope, _args, { run }) => run('readHash', scope),
  },
  Snapshot: {
    ...recordedInputsFields,
    id: ({ networkId, id }) => encodeId('Snapshot', networkId, id),
    stale: async (snapshot, args, context) =>
      isStale(snapshot, await networkOf(snapshot, args, context)),
    overrides: overridesOf,
    changesSince: async (snapshot, page, context) => {
      const live = liveScope(await networkOf(snapshot, page, context));
      return diff(context, withoutOverrides(snapshot), live, page);
    },
    diff: async (snapshot, { to, ...page }, context) => {
      const target = await requireScope(
        context,
        to ?? encodeId('Network', snapshot.networkId),
        'to',
      );
      return diff(context, snapshot, target, page);
    },
    runs: ({ id }, page, { planner }) => connection(listRuns(planner, { snapshotId: id }), page),
    designs: ({ id }, page, { planner }) =>
      connection(listDesigns(planner, { snapshotId: id }), page),
  },
  InputChange: { type: changeType, fields: shownChanges },
  Revision: {
    id: ({ networkId, id }) => encodeId('Revision', networkId, id),
    override: ({ live }) => !live,
    event: (revision, _args, context) => eventOf(revision, context),
    actor: async (revision, _args, context) => (await eventOf(revision, context)).actor,
    source: async (revision, _args, context) => (await eventOf(revision, context)).source,
    at: async (revision, _args, context) => (await eventOf(revision, context)).at,
    files: async (revision, _args, context) =>
      detailsOf<Origin>(await eventOf(revision, context)).files ?? [],
    renamedFrom: async (revision, _args, { load }) =>
      (await load.renaming(revision)).formerKey(revision.kind as StoredKind, revision.key),
    renamedTo: async (revision, _args, { load }) =>
      (await load.renaming(revision)).newKey(revision.kind as StoredKind, revision.key),
    type: async (revision, _args, context) => changeType(await changeOf(context, revision)),
    fields: async (revision, _args, context) => shownChanges(await changeOf(context, revision)),
    before: async (revision, _args, context) =>
      shownRow(revision, (await changeOf(context, revision)).before),
    after: (revision) => shownRow(revision, revisionRow(revision)),
    snapshots: async (revision, page, { planner }) =>
      connection(listSnapshots(planner, await holdingRevision(planner, revision)), page),
    designs: async (revision, page, { planner }) =>
      connection(
        listDesigns(planner, { snapshot: await holdingRevision(planner, revision) }),
        page,
      ),
  },
  Event: {
    id: ({ networkId, sequence }) => encodeId('Event', networkId, sequence),
    network: networkOf,
    details: detailsOf,
    revisions: (event, page, { planner }) => connection(eventRevisions(planner, event), page),
    async heldRevisions({ networkId, sequence }, { by }, context) {
      const scope = await requireScope(context, by, 'by');
      return scope.networkId === networkId ? context.load.heldRevisions({ scope, sequence }) : 0;
    },
  },
};
