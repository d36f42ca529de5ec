import { DISK_FULL } from '../db/embedded/diskSpace.js';

/** SQLSTATE classes 08 (connection), 53 (resources) and 57P (shutdown), lost races, and sockets. */
const OUTAGE_CODE =
  /^(08...|53...|57P..|25P03|40001|40P01|P100[128]|P1017|P202[48]|P203[47]|ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/;
/** `pg` gives these no code. */
const OUTAGE_MESSAGE =
  /^(Connection terminated|Client has encountered a connection error|timeout exceeded when trying to connect)/;
const OUTAGE_KIND = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
export const QUERY_CANCELED = '57014';

interface DriverError {
  readonly message?: unknown;
  readonly code?: unknown;
  readonly originalCode?: unknown;
  readonly kind?: unknown;
  readonly cause?: unknown;
  readonly meta?: { readonly driverAdapterError?: unknown };
}

/** Whether an error is the database's full disk, other passing trouble, a slow statement, or none. */
export function databaseFault(error: unknown): 'DISK_FULL' | 'OUTAGE' | 'STATEMENT_TIME' | null {
  if (typeof error !== 'object' || error === null) return null;
  const { message, code, originalCode = code, kind, cause, meta } = error as DriverError;
  if (originalCode === QUERY_CANCELED) return 'STATEMENT_TIME';
  if (originalCode === DISK_FULL) return 'DISK_FULL';
  const isOutage =
    OUTAGE_CODE.test(String(originalCode)) ||
    OUTAGE_KIND.test(String(kind)) ||
    OUTAGE_MESSAGE.test(String(message));
  return isOutage ? 'OUTAGE' : databaseFault(meta?.driverAdapterError ?? cause);
}
