import type { Planner } from '../planner.js';

/** The ids of those networks among `keys` that exist. */
export async function networkIdsOf({ db }: Planner, keys: readonly string[]): Promise<Set<string>> {
  const where = { key: { in: [...keys] } };
  const networks = await db.prisma.network.findMany({ where, select: { id: true } });
  return new Set(networks.map(({ id }) => id));
}
