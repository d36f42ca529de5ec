import { useAddress } from '../ui/address.js';

/** What the address points out on a map, by key. */
export interface Marks {
  readonly stations: string[];
  readonly spans: string[];
}

export const NOTHING_MARKED = { station: null, span: null };

/** What the address can pick out on a map. */
export const NOTHING_PICKED = { ...NOTHING_MARKED, link: null, tunnel: null, traffic: null };

export function useMarks(): Marks {
  const { getAll } = useAddress();
  return { stations: getAll('station'), spans: getAll('span') };
}
