import { refuse } from '../../model/finding.js';
import type { Planner } from '../../planning/planner.js';
import type { Ref } from '../../planning/records.js';
import { waitFor, type Watch } from '../../planning/watch.js';
import type { Context } from '../context.js';

type StartAndWait<Payload> = (
  context: Context,
  waitSeconds: number | null | undefined,
  start: () => Promise<Ref>,
) => Promise<Payload>;

const LONGEST_WAIT_SECONDS = 600;

/** For mutations that take `waitSeconds`, and answer with what they started or stopped in `field`. */
export function waiting<Field extends string, State>(
  field: Field,
  progressOf: (planner: Planner, ref: Ref) => Watch<State>,
): StartAndWait<Record<Field, State>> {
  return async ({ planner, signal }, waitSeconds, start) => {
    checkWait(waitSeconds);
    const state = await waitFor(planner, progressOf(planner, await start()), waitSeconds, signal);
    return { [field]: state } as Record<Field, State>;
  };
}

function checkWait(waitSeconds: number | null | undefined): void {
  if (waitSeconds == null || (waitSeconds >= 0 && waitSeconds <= LONGEST_WAIT_SECONDS)) return;
  refuse('INVALID_VALUE', `waitSeconds must be from 0 to ${LONGEST_WAIT_SECONDS}.`, [
    'waitSeconds',
  ]);
}
