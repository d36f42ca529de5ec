/** What an import made up for want of real figures. Each such row is marked until it is replaced. */
import type { FieldValues } from './rows.js';
import { TRAFFIC_FIGURES } from './traffic.js';
import type { Kind, Network } from './types.js';

export type Invented = 'PRICES' | 'TRAFFIC' | 'LENGTHS';

export const MARKED_KINDS = {
  PRICES: 'technologies',
  TRAFFIC: 'traffic',
  LENGTHS: 'transportLinks',
} as const;

export function inventedIn(network: Network): Invented[] {
  return (Object.keys(MARKED_KINDS) as Invented[]).filter((what) =>
    network[MARKED_KINDS[what]].some(({ invented }) => invented),
  );
}

/** The figures that each kind's mark is about. */
const MARKED_FIGURES: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  transportLinks: ['lengthKm'],
  technologies: ['costPerKm', 'fixedCost', 'cardCost'],
  traffic: TRAFFIC_FIGURES,
};

/** Figures that a patch gives are real, unless it also marks them. */
export function givesRealFigures(kind: Kind, given: FieldValues): boolean {
  return !given.invented && (MARKED_FIGURES[kind] ?? []).some((name) => given[name] != null);
}
