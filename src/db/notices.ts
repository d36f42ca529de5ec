/** Hints that something changed, over LISTEN and NOTIFY. The tables hold the truth. */
import { z } from 'zod';
import type { Connection } from './connection.js';
import type { Prisma } from './generated/client.js';
import { DEFAULT_SCHEMA } from './schemas.js';

const CHANNEL = 'morn';

const sentNotice = z.object({
  topic: z.enum(['run', 'study', 'network', 'queue']),
  id: z.string(),
});

/** All of a database's schemas share the channel. */
const envelope = sentNotice.extend({ schema: z.string().default(DEFAULT_SCHEMA) });

/** After `reconnected`, any notice may have been missed. */
export type Notice = z.infer<typeof sentNotice> | { topic: 'reconnected' };

export async function publishNotice(tx: Prisma.TransactionClient, notice: Notice): Promise<void> {
  await tx.$executeRaw`
    SELECT pg_notify(${CHANNEL}, (${JSON.stringify(notice)}::text::jsonb
                                  || jsonb_build_object('schema', current_schema()))::text)`;
}

/** Returns the function that subscribes. */
export async function listenForNotices(
  connection: Connection,
): Promise<(listener: (notice: Notice) => void) => () => void> {
  const listeners = new Set<(notice: Notice) => void>();
  const deliver = (notice: Notice): void => [...listeners].forEach((listener) => listener(notice));
  await connection.listen(CHANNEL, {
    onMessage(payload) {
      const notice = parseNotice(payload, connection.schema);
      if (notice) deliver(notice);
    },
    onReconnect: () => deliver({ topic: 'reconnected' }),
  });
  return (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
}

/** Anyone who can connect to the database can send anything on the channel. */
function parseNotice(payload: string, ownSchema: string): Notice | undefined {
  try {
    const { schema, ...notice } = envelope.parse(JSON.parse(payload));
    return schema === ownSchema ? notice : undefined;
  } catch {
    return undefined;
  }
}
