import type { Command } from 'commander';
import type * as ApiKeys from '../planning/keys/apiKeys.js';
import { ROLES } from '../planning/keys/roles.js';
import type { Planner } from '../planning/planner.js';
import { listFlag } from './flags/values.js';
import { table } from './output/terminal.js';
import { withPlanner } from './withPlanner.js';

interface CreateOptions {
  readonly role: string[];
  readonly network?: string[];
  readonly json?: boolean;
}

export function addKeysCommand(program: Command): void {
  const keys = program.command('keys').description('create, list and revoke API keys');
  keys
    .command('create')
    .description('create a key, and print its secret once')
    .argument('<name>', 'the actor in the audit trail')
    .addOption(listFlag('--role <role>', ROLES.join(', ').toLowerCase()).makeOptionMandatory())
    .addOption(listFlag('--network <key>', 'limit it to this network'))
    .option('--json', 'print the whole key as JSON')
    .action((name: string, { role, network, json }: CreateOptions) =>
      withKeys(async ({ createKey }, planner) => {
        const roles = role.flatMap((list) => list.split(','));
        const key = await createKey(planner, { name, roles, networkKeys: network });
        console.error(`Created key ${key.id}. Keep its secret: it cannot be shown again.`);
        console.log(json ? JSON.stringify(key, null, 2) : key.secret);
      }),
    );
  keys
    .command('list')
    .description('list all keys, without their secrets')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }) =>
      withKeys(async ({ listKeys }, planner) => {
        const all = await listKeys(planner);
        console.log(json ? JSON.stringify(all, null, 2) : keyTable(all));
      }),
    );
  keys
    .command('revoke')
    .description('revoke a key for good')
    .argument('<key>', 'its id or name')
    .action((idOrName: string) =>
      withKeys(async ({ revokeKey }, planner) => {
        const { id, name } = await revokeKey(planner, idOrName);
        console.log(`Revoked key ${id} (${name}).`);
      }),
    );
}

async function withKeys(
  work: (keys: typeof ApiKeys, planner: Planner) => Promise<void>,
): Promise<void> {
  const keys = await import('../planning/keys/apiKeys.js');
  await withPlanner((planner) => work(keys, planner));
}

function keyTable(keys: readonly ApiKeys.ApiKey[]): string {
  if (keys.length === 0) return 'There are no keys.';
  const day = (date: Date | null): string => date?.toISOString().slice(0, 10) ?? '';
  const rows = keys.map((key) => [
    key.id,
    key.name,
    key.roles.join(',').toLowerCase(),
    key.networkKeys?.join(',') ?? '(all)',
    day(key.createdAt),
    day(key.revokedAt),
  ]);
  return table(['ID', 'NAME', 'ROLES', 'NETWORKS', 'CREATED', 'REVOKED'], rows).join('\n');
}
