/** Raise it, once a release, if the same inputs, options and work record could give another result. */
export const SOLVER_VERSION = '2';
