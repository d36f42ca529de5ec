/** Finds the stored input that each object of an inventory is, so that a rename keeps its key. */
import { asKey, indexByKey, LONGEST_KEY } from '../model/inputs/keys.js';

export interface StoredInput {
  readonly key: string;
  readonly source: string | null;
  readonly externalId: string | null;
  readonly correctedFields: readonly string[];
}

interface Match<Stored> {
  readonly key: string;
  readonly stored: Stored | undefined;
  /** A person or another source has this key. A sync would overwrite their input. */
  readonly isForeign: boolean;
}

/** Leaves room for `#` and an id. */
const LONGEST_STEM = LONGEST_KEY - 20;

/** @param wishes the key that each object would take if it were new, by its id in `source`. */
export function matchStored<Stored extends StoredInput>(
  wishes: ReadonlyMap<number, string>,
  inputs: readonly Stored[],
  source: string,
): Map<number, Match<Stored>> {
  const byKey = indexByKey(inputs);
  const own = new Map(inputs.filter((it) => it.source === source).map((it) => [it.externalId, it]));
  const taken = new Set([...wishes.keys()].map((id) => own.get(String(id))?.key));

  // An object that was deleted and made again has a new id, and gets its old key back.
  const freeKey = (id: number, wish: string): string => {
    const stem = asKey(wish, LONGEST_STEM);
    let key = stem;
    for (let copy = id; key === '' || taken.has(key); copy++) key = `${stem}#${copy}`;
    taken.add(key);
    return key;
  };
  return new Map(
    [...wishes].map(([id, wish]) => {
      const key = own.get(String(id))?.key ?? freeKey(id, wish);
      const stored = byKey.get(key);
      return [id, { key, stored, isForeign: stored !== undefined && stored.source !== source }];
    }),
  );
}
