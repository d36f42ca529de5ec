/** Raise this whenever the same inputs, options and work record could give another design. */
export const SOLVER_VERSION = '1';
