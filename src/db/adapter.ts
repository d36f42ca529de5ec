/** Prisma's driver adapter, whose types its client does not export by name. */
import type { Prisma } from './generated/client.js';

export type AdapterFactory = NonNullable<Prisma.PrismaClientOptions['adapter']>;
export type Adapter = Awaited<ReturnType<AdapterFactory['connect']>>;
export type AdapterTransaction = Awaited<ReturnType<Adapter['startTransaction']>>;
export type Queryable = Pick<Adapter, 'queryRaw' | 'executeRaw'>;
export type Statement = Parameters<Adapter['queryRaw']>[0];

/** Prisma asks for this without waiting, so another thread must know it beforehand. */
export type AdapterInfo = ReturnType<NonNullable<Adapter['getConnectionInfo']>>;

export function statementOf(sql: string): Statement {
  return { sql, args: [], argTypes: [] };
}
