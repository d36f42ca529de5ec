/**
 * Cuts and capacity inequalities stand in for routing. A violated one costs a penalty in proportion
 * to its weight, which is in typical link costs, and grows for as long as it is violated.
 */

/** The part of its weight that a constraint costs for any shortfall, however small. */
const FLAT_SHARE = 0.3;

export const FIRST_WEIGHT = 0.7;
const LEAST_WEIGHT = 0.2;
const MOST_WEIGHT = 1000;
const WEIGHT_GROWTH = 1.2;
/** Weights decay at the rate that balances this many violated constraints, at first and at last. */
const VIOLATED = { first: 10, last: 3 };
/** With this many cuts violated, more of them would only add noise. */
export const ENOUGH_VIOLATED = 10;

/** @param progress Of the annealing, from 0 to 1. */
export function decayAt(progress: number, cutCount: number): number {
  const balancedCount = VIOLATED.first * (VIOLATED.last / VIOLATED.first) ** progress;
  // The constant keeps a small pool's weights from decaying as fast as they can grow.
  return WEIGHT_GROWTH ** (-balancedCount / (cutCount + 200));
}

/** @param shortfall As a share of what one link could make up. */
export function penaltyFor(weight: number, shortfall: number): number {
  return shortfall > 0 ? weight * (FLAT_SHARE + (1 - FLAT_SHARE) * shortfall) : 0;
}

/** @param decay What the weight of a constraint that is met is multiplied by. */
export function nextWeight(weight: number, isViolated: boolean, decay: number): number {
  return isViolated
    ? Math.min(weight * WEIGHT_GROWTH, MOST_WEIGHT)
    : Math.max(weight * decay, LEAST_WEIGHT);
}
