/** Writes a pull from NetBox into a network, as one sync, and reports it. */
import { enumName } from '../api/inputKinds.js';
import type { FibreOptions, StoredFibre } from '../inventory/netbox/fibre.js';
import type { Pull } from '../inventory/netbox/pullNetbox.js';
import { toFibre, type Fibre } from '../inventory/netbox/toFibre.js';
import { buildNetwork } from '../model/inputs/patch.js';
import type { Ask } from './connect.js';
import { picked } from './flags/values.js';
import { counted, print, table, tellFindings } from './output/terminal.js';
import { reportWrite, WRITE_FIELDS, type WriteOutcome } from './output/writeOutcome.js';

export interface StoreOptions extends FibreOptions {
  readonly mode?: 'MIRROR' | 'MERGE';
  readonly maxDeleteFraction?: number;
  readonly dryRun?: boolean;
}

type FibreKind = keyof StoredFibre;

interface Page<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

const LISTED_CHANGES = 50;

export async function storePull(
  ask: Ask,
  key: string,
  pull: Pull,
  options: StoreOptions,
): Promise<void> {
  const query = 'query ($key: String!) { network(key: $key) { id } }';
  const network = await ask<{ id: string } | null>(query, { key });
  const stored: StoredFibre = {
    stations: network ? await readAll(ask, key, 'stations', 'latitude longitude x y') : [],
    transportLinks: network ? await readAll(ask, key, 'transportLinks') : [],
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
    networkId: network?.id ?? (await createNetwork(ask, key)),
    mode: options.mode ?? 'MIRROR',
    keepCorrections: true,
  };
  const mutation = `mutation ($input: SyncNetworkInput!) { syncNetwork(input: $input) { ${WRITE_FIELDS} } }`;
  reportWrite(key, await ask<WriteOutcome>(mutation, { input }), options.dryRun);
}

async function readAll<K extends FibreKind>(
  ask: Ask,
  key: string,
  kind: K,
  fields = '',
): Promise<StoredFibre[K][number][]> {
  const query = `query ($key: String!, $after: String) {
    network(key: $key) {
      page: ${kind}(first: 1000, after: $after) {
        nodes { key source externalId correctedFields ${fields} }
        pageInfo { hasNextPage endCursor }
      }
    }
  }`;
  const inputs: StoredFibre[K][number][] = [];
  for (let after: string | null = null; ;) {
    const { page }: { page: Page<StoredFibre[K][number]> } = await ask(query, { key, after });
    inputs.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return inputs;
    after = page.pageInfo.endCursor;
  }
}

function reportPull({ sites, circuits }: Pull, { skipped, warnings }: Fibre): void {
  tellFindings('warning', warnings);
  const rows = skipped.map(({ object, reason }) => [object, reason]);
  if (rows.length > 0) print(table(['skipped', 'why'], rows).join('\n'));
  const read = `${counted(sites.length, 'site')} and ${counted(circuits.length, 'circuit')}`;
  print(`Read ${read}, and skipped ${skipped.length}.`);
}

/** What a sync into a new network would answer. It refuses what that sync would refuse. */
function rehearseCreation(fibre: Fibre): WriteOutcome {
  const network = buildNetwork({
    stations: fibre.stations.map(({ externalId, ...row }) => row),
    transportLinks: fibre.transportLinks.map(({ externalId, ...row }) => row),
  });
  const changes = (['stations', 'transportLinks'] as const).flatMap((kind) =>
    network[kind].map(({ key }) => ({ type: 'CREATED', kind: enumName(kind), key, fields: [] })),
  );
  return {
    summary: { created: changes.length, updated: 0, deleted: 0, unchanged: 0 },
    changes: { totalCount: changes.length, nodes: changes.slice(0, LISTED_CHANGES) },
    warnings: [],
  };
}

async function createNetwork(ask: Ask, key: string): Promise<string> {
  const { network } = await ask<{ network: { id: string } }>(
    `mutation ($key: String!) {
      createNetwork(input: { key: $key }) { network { id } userErrors { code message } }
    }`,
    { key },
  );
  return network.id;
}
