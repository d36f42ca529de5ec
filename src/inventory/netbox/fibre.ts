/** What the steps from a pull to a sync's lists share. */
import { listSome, quote, type Finding } from '../../model/finding.js';
import type { RowPatch } from '../../model/inputs/patch.js';
import type { Kind, Station } from '../../model/inputs/types.js';
import type { StoredInput } from '../matchStored.js';

export type Position = Partial<Pick<Station, 'latitude' | 'longitude' | 'x' | 'y'>>;

export interface StoredFibre {
  readonly stations: readonly (StoredInput & Position)[];
  readonly transportLinks: readonly StoredInput[];
}

export type SyncedRow<K extends Kind> = RowPatch<K> & { readonly externalId: string };

export interface FibreOptions {
  readonly source: string;
  /** By default ALL without filters, and CONNECTED with any. */
  readonly sites?: 'ALL' | 'CONNECTED';
  readonly detourFactor?: number;
  /** For circuits whose length cannot be worked out. */
  readonly lengthKm?: number;
}

export interface Skipped {
  /** Such as `circuit 12 (Acme F-1)`. */
  readonly object: string;
  readonly reason: string;
}

/** One warning that counts and names `keys`, or none if there are none. */
export function warningOf(code: string, subject: string, keys: readonly string[]): Finding[] {
  const message = `${subject} (${keys.length}): ${listSome(keys.map(quote))}.`;
  return keys.length > 0 ? [{ code, message }] : [];
}
