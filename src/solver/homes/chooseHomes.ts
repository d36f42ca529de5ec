/** A solve under `accessHoming: OPTIMIZED`: the search chooses the homes, and so the routers. */
import type { VerifiedDesign } from '../../model/design/report.js';
import type { Finding } from '../../model/finding.js';
import type { SolveRequest, SolveResult, SolveStatistics, StopCause } from '../../model/solving.js';
import { igpWarnings } from '../../model/validation/igpWarnings.js';
import { Presolved } from '../presolve/presolve.js';
import { publishPlan } from '../publish/publishPlan.js';
import { ENDINGS } from '../run/explainFailure.js';
import type { RunProgress } from '../run/runProgress.js';
import { searchFor } from '../run/searches.js';
import type { AccessPrices } from './accessPrices.js';
import { Context } from './context.js';
import { Estimate } from './estimate.js';
import { firstHomes } from './firstHomes.js';
import { FullSearches } from './fullSearches.js';
import { leastCost, leastCostOf } from './leastCost.js';
import { accessPricesOf, proveForAllHomes } from './otherHomes.js';
import { Standing, type Found } from './standing.js';
import { Trials } from './trials.js';

type HomesResult = Omit<SolveResult, 'statistics'> & Pick<SolveStatistics, 'stoppedBy' | 'moves'>;

/** Every choice gets a full search if there are few, and the backbone is small enough for proofs. */
const ENUMERATED = { homings: 1000, edges: 21, homingsOfAnyBackbone: 2 };
/** Trials end after so many in a row without a gain. */
const PATIENCE = { enumerated: 6, least: 40, perEdgeNode: 20 };

export async function chooseHomes(
  request: SolveRequest,
  progress: RunProgress,
): Promise<HomesResult> {
  const { network, options } = request;
  const prices = accessPricesOf(network);
  const deadline = request.replay ? Infinity : progress.began + options.timeLimitSeconds;
  const interruption = (): StopCause | null => progress.interruptionOfPreparing(deadline);
  const reasons = proveForAllHomes(prices, () => interruption() !== null);
  const nothing = { designs: [], warnings: [], moves: [] };
  if (reasons.length > 0) {
    return { ...nothing, outcome: 'INFEASIBLE', reasons, record: {}, stoppedBy: 'FINISHED' };
  }
  const stoppedBy = interruption();
  if (stoppedBy) {
    const reasons = [{ ...searchFailed(stoppedBy), inputs: [] }];
    // It has no record, since a replay would finish the proofs that were cut short.
    return { ...nothing, outcome: 'NO_DESIGN_FOUND', reasons, record: null, stoppedBy };
  }
  return search(request, progress, prices);
}

async function search(
  request: SolveRequest,
  progress: RunProgress,
  prices: AccessPrices,
): Promise<HomesResult> {
  const { network, options, warmStart } = request;
  const replay = request.replay
    ? (await import('./record.js')).parseHomesRecord(request.replay)
    : null;
  const { choices } = prices;
  const { edges, edgeNodes } = choices.indexed;
  const standing = new Standing(options, progress, leastCost(prices));
  const context = new Context(choices, options, progress, standing, warmStart, replay);
  const every = choices.enumerate(
    edges.length <= ENUMERATED.edges ? ENUMERATED.homings : ENUMERATED.homingsOfAnyBackbone,
  );
  const patience = every
    ? Math.min(every.length - 1, PATIENCE.enumerated)
    : PATIENCE.least + PATIENCE.perEdgeNode * edgeNodes.length;

  progress.enter('CONSTRUCTING');
  try {
    const estimate = new Estimate(prices);
    const trials = new Trials(context, estimate, firstHomes(estimate, request), patience);
    const trialsRecord = await trials.run();
    const candidates = (every ?? trials.finalists)
      .map((homing) => ({ homing, lowerBound: leastCostOf(prices, homing) }))
      .sort((left, right) => left.lowerBound - right.lowerBound || 0);
    const full = new FullSearches(context, candidates, every !== null);
    const searches = await full.run();
    const isFinished = full.isFinished && (candidates.length > 0 || trials.isStale);
    const stoppedBy =
      standing.conclusion() ??
      (isFinished && !replay ? 'FINISHED' : progress.interruption(context.deadline)) ??
      replay?.stoppedBy ??
      'WORK_LIMIT';

    progress.enter('VERIFYING');
    const { best, lowerBound, elite, moves } = standing;
    const designs = elite.entries.map((found) => publish(found, lowerBound));
    const isProven = lowerBound === Infinity && !context.mayLackRoom;
    const withoutDesign = isProven ? 'INFEASIBLE' : 'NO_DESIGN_FOUND';
    return {
      outcome: designs.at(0)?.document.outcome ?? withoutDesign,
      designs,
      reasons: best ? [] : explainNoHomes(context, stoppedBy),
      warnings: [...caveatsOf(context), ...igpWarnings(network), ...full.warnings],
      record: { stoppedBy, ...trialsRecord, searches },
      stoppedBy,
      moves: moves.all,
    };
  } finally {
    await context.executor?.close();
  }
}

function caveatsOf({ standing, fixedByPolicy }: Context): readonly Finding[] {
  const own = standing.best?.compiled.caveats ?? [];
  if (!fixedByPolicy || own.some(({ code }) => code === fixedByPolicy.code)) return own;
  return [fixedByPolicy, ...own];
}

function publish({ compiled, solution }: Found, lowerBound: number): VerifiedDesign {
  const { problem } = compiled;
  const plan =
    'routing' in solution ? solution : searchFor(problem).toPlan(new Presolved(problem), solution);
  return publishPlan(compiled, plan, lowerBound);
}

function searchFailed(stoppedBy: StopCause): Finding {
  const message = `${ENDINGS[stoppedBy]}. Other homes, or a longer search, may give one.`;
  return { code: 'SEARCH_FAILED', message };
}

function explainNoHomes({ standing, mayLackRoom }: Context, stoppedBy: StopCause): Finding[] {
  const { lowerBound, faults } = standing;
  const proviso = mayLackRoom
    ? ' with the cheapest access bundles. Bundles of fewer members may leave the backbone enough slots and wavelengths'
    : '';
  const verdict =
    lowerBound === Infinity
      ? {
          code: 'NO_HOMES_FIT',
          message: `No choice of homes that the pins allow has a design${proviso}.`,
        }
      : searchFailed(stoppedBy);
  const examples = faults.map((fault) => ({
    ...fault,
    message: `With the first homes that were tried: ${fault.message}`,
  }));
  return [{ ...verdict, inputs: [] }, ...examples];
}
