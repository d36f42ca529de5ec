/** When work in HiGHS has to stop. */
export interface Deadline {
  /** Infinity leaves only the limits on rounds and nodes. */
  secondsLeft(): number;
  /** Time is up, or the work was interrupted. */
  hasPassed(): boolean;
}
