import type { WriteOutcomeFragment } from '../generated/graphql.js';
import { print, table, tellFindings } from './terminal.js';

export function reportWrite(
  network: string,
  outcome: WriteOutcomeFragment,
  dryRun?: boolean,
): void {
  const { summary, changes, warnings } = outcome;
  tellFindings('warning', warnings);
  if (dryRun && changes.totalCount > 0) {
    const rows = changes.nodes.map(({ type, kind, key, fields }) => {
      return [
        type,
        kind,
        key,
        type === 'UPDATED' ? fields.map(({ field }) => field).join(', ') : '',
      ];
    });
    const more = changes.totalCount - rows.length;
    print(
      ...table(['change', 'kind', 'key', 'fields'], rows),
      ...(more > 0 ? [`and ${more} more`] : []),
    );
  }
  const counts = Object.entries(summary!).map(([name, count]) => `${count} ${name}`);
  print(`${network}: ${counts.join(', ')}${dryRun ? ' (dry run: nothing was stored)' : ''}.`);
}
