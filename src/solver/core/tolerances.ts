/** The verifier lets a load, in Mbps, or a length, in km, pass its limit by this much. */
export const VERIFIER_ALLOWANCE = 1e-6;

/**
 * A load fits if it passes its limit by no more than this. Loads are running sums, which drift, so
 * the search keeps well inside the verifier's allowance. A bound must grant all of it.
 */
export const LOAD_TOLERANCE_MBPS = 1e-7;

/** A path that is shorter by less than this differs only in the order in which it was summed. */
export const SAME_KM = 1e-7;

/** Whether a length is within a reach, or a tunnel's limit. */
export function isWithinKm(km: number, limitKm: number): boolean {
  return km <= limitKm + VERIFIER_ALLOWANCE;
}

/** By more than rounding, and more than the verifier allows so many links. Fit for a proof. */
export function provablyExceeds(loadMbps: number, capacityMbps: number, linkCount = 1): boolean {
  return loadMbps > capacityMbps * (1 + 1e-9) + 10 * VERIFIER_ALLOWANCE * linkCount;
}
