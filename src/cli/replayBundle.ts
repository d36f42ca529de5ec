import type { AuditBundle } from '../model/audit/bundle.js';
import { hashJson } from '../model/audit/chain.js';
import { warmStartOf } from '../model/audit/warmStartOf.js';
import type { Network } from '../model/inputs/types.js';
import { resolveOptions } from '../model/solveOptions.js';
import { whereToReproduce } from '../planning/runs/solverReleases.js';
import { SOLVER_VERSION } from '../solver/version.js';
import { solveWithProgress } from './solveWithProgress.js';

/** @throws Error if the replay did not do all of the run's work. */
export async function replayBundle(
  bundle: AuditBundle,
  network: Network,
  threads = bundle.run.options.threads,
): Promise<{ differs: boolean; message: string }> {
  const { run, design } = bundle;
  if (run.solverVersion !== SOLVER_VERSION || !run.workRecord) {
    const cause = run.workRecord
      ? `it was made by solver ${run.solverVersion}, and this is ${SOLVER_VERSION}`
      : 'its run recorded no work that can be done again';
    const advice = run.workRecord ? ` ${whereToReproduce(run.solverVersion)}` : '';
    const message = `Not replayed: ${cause}. The design was verified instead.${advice}`;
    return { differs: false, message };
  }
  const options = resolveOptions({ ...run.options, threads });
  const earlier = warmStartOf(bundle);
  const request = {
    network,
    options,
    warmStart: earlier?.links,
    warmHomes: earlier,
    replay: run.workRecord,
  };
  // The result does not tell: the replay of a cancelled run also stops as CANCELLED.
  const interrupt = new AbortController();
  const { designs, record } = await solveWithProgress(request, interrupt);
  if (interrupt.signal.aborted || !record) {
    throw new Error('The replay stopped before its end, so nothing was compared.');
  }
  const again = designs.at(design.rank - 1);
  const differs = !again || hashJson(again.document) !== design.hash;
  return { differs, message: `Solving again gave ${differs ? 'another' : 'an identical'} design.` };
}
