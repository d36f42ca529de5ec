/** Importing files, and the mappings that say how to read them. */
import { ImportError } from '../../formats/importError.js';
import type { ImportedFile } from '../../formats/importOptions.js';
import { fieldChoices } from '../../formats/tables/fieldChoices.js';
import { refuse, type Path } from '../../model/finding.js';
import type { Import } from '../../planning/networks/importNetwork.js';
import { deleteMapping, findMappings, saveMapping } from '../../planning/networks/savedMappings.js';
import type { FileInput, ImportNetworkInput, Resolvers } from '../generated/types.js';
import { requireNetworkId } from '../globalId.js';
import { tableKind } from '../inputKinds.js';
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

export const importResolvers: Resolvers = {
  Query: { fieldChoices: (_root, { table }) => fieldChoices(table) },
  Network: { savedMappings: ({ id }, _args, { planner }) => findMappings(planner.db.prisma, id) },
  Mutation: {
    importNetwork: mutation(
      (input, { run, caller }) => {
        const { content, encoding, fileName, table, ...request } = input;
        const reading = { files: filesOf(input), table: tableKind(table) };
        return run('importNetwork', caller.actor, { ...request, ...reading } as Import);
      },
      (refusal) => (refusal instanceof ImportError ? { sheets: refusal.sheets } : {}),
    ),
    saveMapping: mutation(async (input, { planner, caller }) => {
      const networkId = requireNetworkId(input.networkId);
      return { savedMapping: await saveMapping(planner, caller.actor, { ...input, networkId }) };
    }),
    deleteMapping: mutation(async ({ networkId, name }, { planner }) => ({
      savedMapping: await deleteMapping(planner, { networkId: requireNetworkId(networkId), name }),
    })),
  },
  WritePayload: { sheets: ({ sheets }) => sheets ?? [] },
};
