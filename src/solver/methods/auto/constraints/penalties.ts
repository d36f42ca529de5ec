import type { Change } from '../topology/topology.js';

/**
 * Conditions on capacity that stand in for routing, with the room that one layout leaves on each.
 * One that is not met charges in proportion to its weight, which is in typical link costs.
 */
export interface Requirements {
  /** How many are not met. */
  readonly shortCount: number;
  /** Follows a change to the layout. */
  apply(change: Change): void;
  /** By how much a change would raise the charges. Infinity as soon as that must pass `most`. */
  price(change: Change, most: number): number;
  /** Makes those that are not met weigh more, and multiplies the others' weights by `decay`. */
  reweigh(decay: number): void;
}

/** The part of its weight that a requirement charges for any shortfall, however small. */
const FLAT_SHARE = 0.3;

export const FIRST_WEIGHT = 0.7;
const LEAST_WEIGHT = 0.2;
const MOST_WEIGHT = 1000;
export const WEIGHT_GROWTH = 1.2;

/** @param shortfall As a share of what one link could make up. */
export function chargeFor(weight: number, shortfall: number): number {
  return shortfall > 0 ? weight * (FLAT_SHARE + (1 - FLAT_SHARE) * shortfall) : 0;
}

export function nextWeight(weight: number, isShort: boolean, decay: number): number {
  return isShort
    ? Math.min(weight * WEIGHT_GROWTH, MOST_WEIGHT)
    : Math.max(weight * decay, LEAST_WEIGHT);
}
