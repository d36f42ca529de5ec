/** Hints that something changed, over LISTEN and NOTIFY. The tables hold the truth. */
import { z } from 'zod';
import type { Connection } from './connection.js';
import type { Prisma } from './generated/client.js';

const CHANNEL = 'morn';

const sentNotice = z.object({
  topic: z.enum(['run', 'study', 'network', 'queue']),
  id: z.string(),
});

/** After `reconnected`, any notice may have been missed. */
export type Notice = z.infer<typeof sentNotice> | { topic: 'reconnected' };

export async function publishNotice(tx: Prisma.TransactionClient, notice: Notice): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify(notice)})`;
}

/** Returns the function that subscribes. */
export async function listenForNotices(
  connection: Connection,
): Promise<(listener: (notice: Notice) => void) => () => void> {
  const listeners = new Set<(notice: Notice) => void>();
  const deliver = (notice: Notice): void => [...listeners].forEach((listener) => listener(notice));
  await connection.listen(CHANNEL, {
    onMessage(payload) {
      const notice = parseNotice(payload);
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
function parseNotice(payload: string): Notice | undefined {
  try {
    return sentNotice.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}
