import { gapSoFar, type MoveStatistics } from '../../model/solving.js';
import type { DesignRecord } from '../../planning/designs/findDesigns.js';
import type { Overrides } from '../../planning/inputs/overrides.js';
import type { RunRecord } from '../../planning/records.js';
import { cancelRuns } from '../../planning/runs/cancelRuns.js';
import { CURRENT_SOLVER_VERSION, documentsOf, runProgress } from '../../planning/runs/findRuns.js';
import { requestSolve } from '../../planning/runs/requestSolve.js';
import { isVaried } from '../../planning/runs/variation.js';
import type { Context } from '../context.js';
import type { Resolvers, RunResolvers } from '../generated/types.js';
import { encodeId, requireDesignOf, requireNetworkId, requireRef } from '../globalId.js';
import { certain } from '../loaders/batch.js';
import { mutation } from './payload.js';
import { networkOf } from './relations.js';
import { waiting } from './waiting.js';

const startAndWait = waiting('run', runProgress);

/** A run that was read before it ended must not show the designs that came a moment later. */
export async function designsOf(
  { id, outcome }: RunRecord,
  { load }: Context,
): Promise<DesignRecord[]> {
  return outcome ? load.designsOfRun(id) : [];
}

function withShares(moves: readonly MoveStatistics[]): (MoveStatistics & { share: number })[] {
  const total = moves.reduce((sum, { gain }) => sum + gain, 0);
  return moves.map((move) => ({ ...move, share: total > 0 ? move.gain / total : 0 }));
}

/** What a roadmap shows in the same way. */
export const runStateFields = {
  network: networkOf,
  snapshot: ({ snapshotId }, _args, { load }) => certain(load.snapshot({ id: snapshotId })),
  attempts: ({ attempt }) => attempt,
  reasons: (run) => documentsOf(run).reasons ?? [],
  warnings: (run) => documentsOf(run).warnings ?? [],
  error: ({ status, error }) => (status === 'FAILED' ? error : null),
} satisfies RunResolvers;

export const runResolvers: Resolvers = {
  Query: { solverVersion: () => CURRENT_SOLVER_VERSION },
  Mutation: {
    solve: mutation((input, context) =>
      startAndWait(context, input.waitSeconds, () => {
        const { options, overrides, idempotencyKey, warmStartDesignId: start } = input;
        const networkId = requireNetworkId(input.networkId);
        const warmStartId =
          start == null ? null : requireDesignOf(networkId, start, 'warmStartDesignId');
        const solve = {
          networkId,
          options,
          warmStartId,
          idempotencyKey,
          overrides: overrides as Overrides,
        };
        return isVaried(solve)
          ? context.run('requestSolve', context.author, solve)
          : requestSolve(context.planner, context.author, solve);
      }),
    ),
    cancelRun: mutation(({ runId, waitSeconds }, context) =>
      startAndWait(context, waitSeconds, async () => {
        const run = requireRef('Run', runId, 'runId');
        await cancelRuns(context.planner, context.author, run);
        return run;
      }),
    ),
    replayRun: mutation(({ runId, threads, waitSeconds }, context) =>
      startAndWait(context, waitSeconds, () =>
        context.run('replayRun', context.author, requireRef('Run', runId, 'runId'), threads),
      ),
    ),
  },
  Run: {
    ...runStateFields,
    id: ({ networkId, id }) => encodeId('Run', networkId, id),
    design: async (run, _args, context) => (await designsOf(run, context)).at(0) ?? null,
    designs: (run, _args, context) => designsOf(run, context),
    stoppedBy: (run) => documentsOf(run).statistics?.stoppedBy ?? null,
    solveSeconds: (run) => documentsOf(run).statistics?.seconds ?? null,
    workDone: (run) => documentsOf(run).statistics?.work ?? null,
    constructionCost: (run) => documentsOf(run).statistics?.constructionCost ?? null,
    improvement: (run) => documentsOf(run).statistics?.improvement ?? null,
    moves: (run) => withShares(documentsOf(run).statistics?.moves ?? []),
    history: (run) => documentsOf(run).statistics?.history ?? [],
    warmStart: ({ warmStartId: id }, _args, { load }) => (id ? load.design({ id }) : null),
    study: ({ studyId: id }, _args, { load }) => (id ? load.study({ id }) : null),
    replayOf: ({ replayOfId: id }, _args, { load }) => (id ? load.run({ id }) : null),
    replay: (run) => documentsOf(run).replayResult,
  },
  Progress: {
    gap: gapSoFar,
    history: ({ history }) => history ?? [],
  },
};
