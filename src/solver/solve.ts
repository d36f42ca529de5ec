/** From a network and options to verified designs. The clock and the threads are passed in. */
import { uses } from '../model/inputs/features.js';
import type {
  SolveRequest,
  SolveResult,
  SolveStatistics,
  StopCause,
  WorkRecord,
} from '../model/solving.js';
import { igpWarnings } from '../model/validation/igpWarnings.js';
import { plannedLinkWarnings } from '../model/validation/plannedLinkWarnings.js';
import { LinearisedProblem } from './bounds/linearisedProblem.js';
import type { Compiled, Refusal } from './compile/compiled.js';
import { compileNetwork } from './compile/compileNetwork.js';
import { warmStartLinks } from './compile/warmStartLinks.js';
import { chooseHomes } from './homes/chooseHomes.js';
import { withHomesAdvice } from './homes/otherHomes.js';
import { proveInfeasible } from './infeasibility/proveInfeasible.js';
import { assertExactFits } from './methods/exact/exactSize.js';
import { assertMethodTakes } from './methods/features.js';
import { publishPlan } from './publish/publishPlan.js';
import { AutoRun } from './run/autoRun.js';
import { explainFailure } from './run/explainFailure.js';
import { executorFor } from './run/inlineExecutor.js';
import { searchSeconds, type MethodInput, type MethodResult } from './run/method.js';
import type { Records } from './run/record.js';
import { runExactMethod } from './run/runExactMethod.js';
import { RunProgress } from './run/runProgress.js';
import { runThesisMethod } from './run/runThesisMethod.js';
import type { Runtime } from './run/runtime.js';

export type { Runtime } from './run/runtime.js';

/** It has no record, since a replay would finish the proofs that were cut short. */
const NOT_SEARCHED = {
  plans: [],
  lowerBound: null,
  moves: [],
  failure: null,
  warnings: [],
  record: null,
} as const;

/**
 * @throws InputError if the method lacks a feature of the network, the network is too large
 * for EXACT, or the record is not one.
 */
export async function solve(request: SolveRequest, runtime: Runtime): Promise<SolveResult> {
  const result = await search(request, runtime);
  return { ...result, warnings: [...result.warnings, ...plannedLinkWarnings(request.network)] };
}

async function search(request: SolveRequest, runtime: Runtime): Promise<SolveResult> {
  const { network, options, replay } = request;
  assertMethodTakes(options.method, network);
  const progress = new RunProgress(runtime);
  if (replay && 'staged' in replay) {
    const { replayStaged } = await import('./run/stagedRecord.js');
    const { compiled, result } = replayStaged(network, replay, progress);
    return publish(compiled, progress, result);
  }
  if (uses(network, 'chosenHomes') && network.dataNodes.some(({ role }) => role === 'ACCESS')) {
    const { stoppedBy, moves, ...result } = await chooseHomes(request, progress);
    return { ...result, statistics: statisticsOf(progress, { stoppedBy, moves }) };
  }
  return withHomesAdvice(network, await solveForPolicyHomes(request, progress));
}

async function solveForPolicyHomes(
  { network, options, warmStart, replay }: SolveRequest,
  progress: RunProgress,
): Promise<SolveResult> {
  const compilation = compileNetwork(network);
  if (!('compiled' in compilation)) return refusedResult(progress, compilation, []);
  const { compiled } = compilation;
  const { problem } = compiled;
  const deadline = replay ? Infinity : progress.began + searchSeconds(problem, options);
  const interruption = (): StopCause | null => progress.interruptionOfPreparing(deadline);
  const reasons = proveInfeasible(compiled, () => interruption() !== null);
  if (reasons.length > 0) {
    return refusedResult(progress, { outcome: 'INFEASIBLE', reasons }, compiled.caveats);
  }
  const stoppedBy = interruption();
  if (stoppedBy) return publish(compiled, progress, { ...NOT_SEARCHED, stoppedBy });
  if (options.method === 'EXACT') assertExactFits(new LinearisedProblem(problem));
  const result = await runMethod(
    {
      problem,
      options,
      progress,
      warmStart: warmStart ? warmStartLinks(compiled, warmStart) : null,
      deadline,
    },
    replay,
  );
  return publish(compiled, progress, result);
}

async function runMethod(input: MethodInput, replay?: WorkRecord): Promise<MethodResult> {
  const { problem, options, progress } = input;
  // The parser takes longer to load than a small network takes to solve.
  const recordOf = async <Name extends keyof Records>(name: Name): Promise<Records[Name] | null> =>
    replay ? (await import('./run/record.js')).parseRecord(name, problem, replay) : null;
  if (options.method === 'THESIS') return runThesisMethod(input, await recordOf('THESIS'));
  const executor = executorFor(problem, progress.runtime);
  try {
    return options.method === 'EXACT'
      ? await runExactMethod(input, executor, await recordOf('EXACT'))
      : await new AutoRun(input, executor, await recordOf('AUTO')).run();
  } finally {
    await executor.close();
  }
}

function publish(compiled: Compiled, progress: RunProgress, result: MethodResult): SolveResult {
  const { plans, lowerBound, warnings, record } = result;
  progress.enter('VERIFYING');
  const designs = plans.map((plan) => publishPlan(compiled, plan, lowerBound));
  const withoutDesign = lowerBound === Infinity ? 'INFEASIBLE' : 'NO_DESIGN_FOUND';
  return {
    outcome: designs.at(0)?.document.outcome ?? withoutDesign,
    designs,
    reasons: designs.length > 0 ? [] : [explainFailure(compiled, result)],
    warnings: [...compiled.caveats, ...igpWarnings(compiled.network), ...warnings],
    statistics: statisticsOf(progress, result),
    record,
  };
}

/** Nothing was searched, so there is no work to record. */
function refusedResult(
  progress: RunProgress,
  { outcome, reasons }: Refusal,
  warnings: SolveResult['warnings'],
): SolveResult {
  const statistics = statisticsOf(progress, { stoppedBy: 'FINISHED', moves: [] });
  return { outcome, designs: [], reasons, warnings, statistics, record: {} };
}

function statisticsOf(
  { seconds, work, constructionCost, bestCost, history }: RunProgress,
  { stoppedBy, moves }: Pick<MethodResult, 'stoppedBy' | 'moves'>,
): SolveStatistics {
  const improvement =
    constructionCost === null || bestCost === null
      ? null
      : (constructionCost - bestCost) / (constructionCost || 1);
  return {
    stoppedBy,
    seconds,
    work: Math.round(work),
    constructionCost,
    improvement,
    moves,
    history,
  };
}
