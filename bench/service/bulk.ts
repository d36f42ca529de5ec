/** A sync of a very large network, its unchanged repeat, and two snapshots of it. */
import type { Deployment } from './deployment.js';
import { count, duration, timed, type Figure } from './figure.js';
import { cancel, createNetwork, mutate, ringInputs, solve } from './operations.js';

const INPUTS = 50_000;
const STATIONS = 1000;

export async function measureBulk(deployment: Deployment): Promise<Figure[]> {
  const networkId = await createNetwork(deployment, 'bulk');
  const inputs = ringInputs(INPUTS, STATIONS);
  const first = await withRowsAdded(deployment, () => sync(deployment, { networkId, ...inputs }));
  const repeat = await withRowsAdded(deployment, () => sync(deployment, { networkId, ...inputs }));
  if (first.result.created !== INPUTS || repeat.result.unchanged !== INPUTS) {
    throw new Error(`The syncs did not cover all ${INPUTS} inputs.`);
  }

  const snapshot = await withRowsAdded(deployment, () => solve(deployment, { networkId }));
  await sync(deployment, { networkId, traffic: [{ key: 't0', committedMbps: 0.5 }] });
  const second = await withRowsAdded(deployment, () => solve(deployment, { networkId }));
  for (const { result } of [snapshot, second]) await cancel(deployment, result.id);

  return [
    { name: `A sync of ${count(INPUTS)} new inputs`, value: first.text },
    { name: 'The same sync again', value: repeat.text },
    { name: '`solve` on them: a snapshot and a queued run', value: snapshot.text },
    { name: '`solve` after an edit', value: second.text },
  ];
}

async function sync(deployment: Deployment, input: object) {
  const fields = 'summary { created unchanged }';
  const { summary } = await mutate(
    deployment,
    'syncNetwork',
    { source: 'bench', ...input },
    fields,
  );
  return summary as { created: number; unchanged: number };
}

async function withRowsAdded<Result>(deployment: Deployment, work: () => Promise<Result>) {
  const before = await countRows(deployment);
  const { result, ms } = await timed(work);
  const rows = (await countRows(deployment)) - before;
  return { result, text: `${duration(ms)}, ${count(rows)} rows added` };
}

/** In every table, the queue's included. */
async function countRows({ planner: { db } }: Deployment): Promise<number> {
  const counts = await db.prisma.$queryRaw<{ sql: string }[]>`
    SELECT format('(SELECT count(*) FROM ONLY %I.%I)', schemaname, relname) AS sql
    FROM pg_stat_user_tables`;
  const sum = `SELECT (${counts.map(({ sql }) => sql).join(' + ')})::int AS rows`;
  return (await db.prisma.$queryRawUnsafe<{ rows: number }[]>(sum))[0].rows;
}
