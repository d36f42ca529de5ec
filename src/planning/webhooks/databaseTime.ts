import type { Reader } from '../../db/database.js';

/** Leases and retries go by the clock that all workers share. */
export async function databaseTime(reader: Reader): Promise<Date> {
  const [{ now }] = await reader.$queryRaw<{ now: Date }[]>`
    SELECT date_trunc('milliseconds', clock_timestamp()) AS now`;
  return now;
}

export function secondsAfter(time: Date, seconds: number): Date {
  return new Date(time.getTime() + seconds * 1000);
}
