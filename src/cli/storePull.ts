/** Writes a pull from NetBox into a network, as one sync, and reports it. */
import { enumName } from '../api/inputKinds.js';
import type { FibreOptions, StoredFibre } from '../inventory/netbox/fibre.js';
import type { Pull } from '../inventory/netbox/pullNetbox.js';
import { toFibre, type Fibre } from '../inventory/netbox/toFibre.js';
import { buildNetwork } from '../model/inputs/patch.js';
import type { Ask } from './connect.js';
import { picked } from './flags/values.js';
import {
  NetworkIdDocument,
  StoredStationsDocument,
  StoredSpansDocument,
  CreateNetworkDocument,
  SyncNetworkDocument,
  type WriteOutcomeFragment,
  type InputKind,
} from './generated/graphql.js';
import { counted, print, table, tellFindings } from './output/terminal.js';
import { reportWrite } from './output/writeOutcome.js';

export interface StoreOptions extends FibreOptions {
  readonly mode?: 'MIRROR' | 'MERGE';
  readonly maxDeleteFraction?: number;
  readonly dryRun?: boolean;
}

interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

const LISTED_CHANGES = 50;

export async function storePull(
  ask: Ask,
  key: string,
  pull: Pull,
  options: StoreOptions,
): Promise<void> {
  const network = await ask(NetworkIdDocument, { key });
  const stored: StoredFibre = {
    stations: network ? await readAll((after) => ask(StoredStationsDocument, { key, after })) : [],
    transportLinks: network
      ? await readAll((after) => ask(StoredSpansDocument, { key, after }))
      : [],
  };
  const fibre = toFibre(pull, stored, options);
  reportPull(pull, fibre);

  if (!network) {
    const outcome = rehearseCreation(fibre);
    if (options.dryRun) return reportWrite(key, outcome, true);
  }
  const input = {
    ...picked(options, ['source', 'maxDeleteFraction', 'dryRun']),
    ...picked(fibre, ['stations', 'transportLinks']),
    networkId: network?.id ?? (await ask(CreateNetworkDocument, { key })).network!.id,
    mode: options.mode ?? 'MIRROR',
    keepCorrections: true,
  };
  reportWrite(key, await ask(SyncNetworkDocument, { input }), options.dryRun);
}

async function readAll<Node>(
  readPage: (after: string | null) => Promise<{ page: Page<Node> } | null>,
): Promise<Node[]> {
  const nodes: Node[] = [];
  for (let after: string | null = null; ;) {
    const { page }: { page: Page<Node> } = (await readPage(after))!;
    nodes.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}

function reportPull({ sites, circuits }: Pull, { skipped, warnings }: Fibre): void {
  tellFindings('warning', warnings);
  const rows = skipped.map(({ object, reason }) => [object, reason]);
  if (rows.length > 0) print(...table(['skipped', 'why'], rows));
  const read = `${counted(sites.length, 'site')} and ${counted(circuits.length, 'circuit')}`;
  print(`Read ${read}, and skipped ${skipped.length}.`);
}

/** What a sync into a new network would answer. It refuses what that sync would refuse. */
function rehearseCreation(fibre: Fibre): WriteOutcomeFragment {
  const network = buildNetwork({
    stations: fibre.stations.map(({ externalId, ...row }) => row),
    transportLinks: fibre.transportLinks.map(({ externalId, ...row }) => row),
  });
  const changes = (['stations', 'transportLinks'] as const).flatMap((kind) =>
    network[kind].map(({ key }) => ({
      type: 'CREATED' as const,
      kind: enumName<InputKind>(kind),
      key,
      fields: [],
    })),
  );
  return {
    summary: { created: changes.length, updated: 0, deleted: 0, unchanged: 0 },
    changes: { totalCount: changes.length, nodes: changes.slice(0, LISTED_CHANGES) },
    warnings: [],
  };
}
