/** When the embedded database's disk counts as full, and how that is said. */
import { statfsSync } from 'node:fs';

export const MIB = 2 ** 20;

/**
 * PostgreSQL aborts if it cannot make its next WAL segment, which takes 16 MiB. This leaves room
 * for the one being made, and for what a rollback, a checkpoint and reads then write.
 */
const RESERVE_BYTES = 48 * MIB;

/** PostgreSQL's SQLSTATE `disk_full`. */
export const DISK_FULL = '53100';

export function diskFullError(): Error {
  const message = `The disk is full: the embedded database keeps ${RESERVE_BYTES / MIB} MiB free.`;
  return Object.assign(new Error(message), { code: DISK_FULL });
}

/** Infinity if the file system does not say. */
export function freeBytes(folder: string): number {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks === 0 ? Infinity : bavail * bsize;
  } catch {
    return Infinity;
  }
}

export function isDiskFull(folder: string): boolean {
  return freeBytes(folder) < RESERVE_BYTES;
}
