/** Reading networks. */
import { writeTemplate } from '../../formats/writeTemplate.js';
import type { CostBasis } from '../../model/inputs/types.js';
import { listDesigns, selectDesigns } from '../../planning/designs/findDesigns.js';
import { auditLog, changeFeed, inputHistory } from '../../planning/history/listRevisions.js';
import { liveScope, scopeAsOf } from '../../planning/history/recordedInputs.js';
import { listSnapshots } from '../../planning/history/snapshotUsage.js';
import {
  findNetworkByKey,
  listNetworks,
  listNetworksWith,
} from '../../planning/networks/findNetworks.js';
import { listRuns } from '../../planning/runs/findRuns.js';
import { listStudies } from '../../planning/studies/findStudies.js';
import type { Resolvers } from '../generated/types.js';
import { encodeId } from '../globalId.js';
import { tableKind } from '../inputKinds.js';
import { connection } from './connection.js';
import { liveSettings } from './relations.js';

export const networkResolvers: Resolvers = {
  Query: {
    network: (_root, { key }, { planner }) => findNetworkByKey(planner, key),
    async networks(_root, { search, words, archived, ...page }, { planner, caller }) {
      const filter = { keys: caller.networkKeys, search, archived: !!archived };
      const listing =
        words == null
          ? listNetworks(planner, filter)
          : await listNetworksWith(planner, filter, words);
      return connection(listing, page);
    },
    template: (_root, { format }) => writeTemplate(format),
    caller: (_root, _args, { caller }) => caller,
  },
  Network: {
    id: ({ id }) => encodeId('Network', id),
    name: async ({ id, key }, _args, context) =>
      ((await liveSettings(context, id)).row.name as string | null) ?? key,
    currency: async ({ id }, _args, context) =>
      (await liveSettings(context, id)).row.currency as string,
    costBasis: async ({ id }, _args, context) =>
      (await liveSettings(context, id)).row.costBasis as CostBasis,
    settings: ({ id }, _args, context) => liveSettings(context, id),
    hash: ({ inputHash }) => inputHash,
    invented: (network, _args, { load }) => load.invented(liveScope(network)),
    validation: (network, _args, { run }) => run('validateInputs', liveScope(network)),
    layout: (network, _args, { run }) => run('layOut', liveScope(network)),
    export: (network, { format, table }, { run }) =>
      run('exportInputs', liveScope(network), format, tableKind(table)),
    exactModel: (network, _args, { run }) => run('exactModel', liveScope(network)),
    runs: ({ id }, { status, ...page }, { planner }) => {
      const where = { networkId: id, status: status ? { in: [...status] } : undefined };
      return connection(listRuns(planner, where), page);
    },
    designs: async (network, { filter, orderBy, direction, ...page }, { planner }) => {
      const where = await selectDesigns(planner, network, filter ?? {});
      return connection(listDesigns(planner, where, orderBy, direction), page);
    },
    latestDesign: ({ id }, { whatIfs }, { load }) =>
      (whatIfs === false ? load.latestSolve : load.latestDesign)({ networkId: id }),
    studies: ({ id }, page, { planner }) => connection(listStudies(planner, id), page),
    snapshots: ({ id }, page, { planner }) =>
      connection(listSnapshots(planner, { networkId: id }), page),
    asOf: (network, moment, { planner }) => scopeAsOf(planner, network, moment),
    history: ({ id }, { kind, key, ...page }, { planner }) =>
      connection(inputHistory(planner, { networkId: id, kind, key }), page),
    changes: ({ id }, page, { planner }) => connection(changeFeed(planner, id), page),
    auditLog: ({ id }, { filter, direction, ...page }, { planner }) =>
      connection(auditLog(planner, id, filter ?? {}, direction), page),
    integrity: ({ id }, { expectedHash }, { run }) => run('checkIntegrity', id, expectedHash),
  },
  Validation: { valid: ({ errors }) => errors.length === 0 },
};
