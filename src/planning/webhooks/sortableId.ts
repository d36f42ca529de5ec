import { randomBytes } from 'node:crypto';

/** Sorts by `at`, and then by `position`. A database's own counter would not survive a restore. */
export function sortableId(prefix: 'wh' | 'msg', at: Date, position = 0): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
  return `${prefix}_${hex(at.getTime(), 12)}${hex(position, 4)}${randomBytes(8).toString('hex')}`;
}
