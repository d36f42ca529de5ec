/** The mutations that write whole networks or many inputs. */
import type { ImportedFile } from '../../formats/readNetwork.js';
import { refuse, type Path } from '../../model/finding.js';
import { addPotentialEdges, adoptDesign, applyPreset } from '../../planning/inputs/deriveInputs.js';
import { updateSettings } from '../../planning/inputs/editInput.js';
import { syncNetwork, type Sync } from '../../planning/inputs/syncNetwork.js';
import {
  archiveNetwork,
  cloneNetwork,
  createNetwork,
} from '../../planning/networks/createNetwork.js';
import { importNetwork } from '../../planning/networks/importNetwork.js';
import type { FileInput, ImportNetworkInput, Resolvers } from '../generated/types.js';
import { requireNetworkId, requireRef } from '../globalId.js';
import { changeConnection, requireScope } from './history.js';
import { tableKind } from './networks.js';
import { mutation } from './payload.js';

function decodeFile({ name, content, encoding }: FileInput, path: Path): ImportedFile {
  if (encoding !== 'BASE64') return { name, content };
  if (/[^\w+/=\s-]/.test(content)) refuse('INVALID_VALUE', 'The content is not base 64.', path);
  return { name, content: Buffer.from(content, 'base64') };
}

function filesOf({ content, encoding, fileName, files }: ImportNetworkInput): ImportedFile[] {
  if ((content == null) === !files?.length) {
    refuse('INVALID_VALUE', 'Give either content or files.', ['content']);
  }
  if (content == null) return files!.map((file, at) => decodeFile(file, ['files', at, 'content']));
  return [decodeFile({ name: fileName ?? 'content', content, encoding }, ['content'])];
}

export const writeResolvers: Resolvers = {
  Mutation: {
    createNetwork: mutation(async ({ key, settings }, { planner, author }) => ({
      network: await createNetwork(planner, author, key, { settings }),
    })),
    updateNetwork: mutation((input, { planner, author }) =>
      updateSettings(planner, author, { ...input, networkId: requireNetworkId(input.networkId) }),
    ),
    archiveNetwork: mutation(async ({ networkId, archived }, { planner, author }) => ({
      network: await archiveNetwork(planner, author, requireNetworkId(networkId), archived ?? true),
    })),
    cloneNetwork: mutation(async (input, context) => {
      const source = await requireScope(context, input.sourceId, 'sourceId');
      return { network: await cloneNetwork(context.planner, context.author, source, input) };
    }),
    importNetwork: mutation((input, { planner, caller }) => {
      const { content, encoding, fileName, table, ...request } = input;
      const reading = { files: filesOf(input), table: tableKind(table) };
      return importNetwork(planner, caller.actor, { ...request, ...reading } as Parameters<
        typeof importNetwork
      >[2]);
    }),
    syncNetwork: mutation((input, { planner, caller }) => {
      const sync = { ...input, networkId: requireNetworkId(input.networkId) };
      return syncNetwork(planner, caller.actor, sync as Sync);
    }),
    generatePotentialEdges: mutation((input, { planner, author }) =>
      addPotentialEdges(planner, author, {
        ...input,
        networkId: requireNetworkId(input.networkId),
      }),
    ),
    applyPreset: mutation(({ networkId, technologies, excessCurve }, { planner, author }) => {
      const presets = { technologyPreset: technologies, curvePreset: excessCurve };
      return applyPreset(planner, author, requireNetworkId(networkId), presets);
    }),
    adoptDesign: mutation(({ designId, policy }, { planner, author }) =>
      adoptDesign(
        planner,
        author,
        requireRef('Design', designId, 'designId'),
        policy ?? 'MAY_UPGRADE',
      ),
    ),
  },
  WritePayload: {
    changes: ({ changes }, page) => changeConnection(changes ?? [], page),
    warnings: ({ warnings }) => warnings ?? [],
  },
};
