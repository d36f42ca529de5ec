/** The mutations that write whole networks or many inputs. */
import { listChanges, NO_CHANGES } from '../../planning/inputs/changeList.js';
import type { Sync } from '../../planning/inputs/syncNetwork.js';
import { archiveNetwork } from '../../planning/networks/createNetwork.js';
import type { Resolvers } from '../generated/types.js';
import { requireNetworkId, requireRef } from '../globalId.js';
import { connection } from './connection.js';
import { requireScope } from './node.js';
import { mutation } from './payload.js';

export const writeResolvers: Resolvers = {
  Mutation: {
    createNetwork: mutation(async ({ key, settings }, { run, author }) => ({
      network: await run('createNetwork', author, key, { settings }),
    })),
    updateNetwork: mutation((input, { run, author }) =>
      run('updateSettings', author, { ...input, networkId: requireNetworkId(input.networkId) }),
    ),
    archiveNetwork: mutation(async ({ networkId, archived }, { planner, author }) => ({
      network: await archiveNetwork(planner, author, requireNetworkId(networkId), archived ?? true),
    })),
    cloneNetwork: mutation(async (input, context) => {
      const source = await requireScope(context, input.sourceId, 'sourceId');
      return { network: await context.run('cloneNetwork', context.author, source, input) };
    }),
    syncNetwork: mutation((input, { run, caller }) => {
      const sync = { ...input, networkId: requireNetworkId(input.networkId) };
      return run('syncNetwork', caller.actor, sync as Sync);
    }),
    keepLeftovers: mutation(({ networkId, inputs }, { run, author }) =>
      run('keepLeftovers', author, requireNetworkId(networkId), inputs),
    ),
    generatePotentialEdges: mutation((input, { run, author }) =>
      run('addPotentialEdges', author, {
        ...input,
        networkId: requireNetworkId(input.networkId),
      }),
    ),
    applyPreset: mutation(({ networkId, technologies, excessCurve }, { run, author }) => {
      const presets = { technologyPreset: technologies, curvePreset: excessCurve };
      return run('applyPreset', author, requireNetworkId(networkId), presets);
    }),
    adoptDesign: mutation(({ designId, policy }, { run, author }) =>
      run(
        'adoptDesign',
        author,
        requireRef('Design', designId, 'designId'),
        policy ?? 'MAY_UPGRADE',
      ),
    ),
    applyMetrics: mutation((input, { run, author }) =>
      run('applyMetrics', author, { ...input, networkId: requireNetworkId(input.networkId) }),
    ),
  },
  WritePayload: {
    changes: ({ changes = NO_CHANGES }, { types, ...page }) =>
      connection(listChanges(changes, types), page),
    changeCounts: ({ changes = NO_CHANGES }) => changes.counts,
    warnings: ({ warnings }) => warnings ?? [],
  },
};
