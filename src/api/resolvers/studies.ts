import { cancelRuns } from '../../planning/runs/cancelRuns.js';
import { hasEnded } from '../../planning/runs/findRuns.js';
import { studyProgress, studyStatus } from '../../planning/studies/findStudies.js';
import type { NewStudy } from '../../planning/studies/startStudy.js';
import type { Resolvers } from '../generated/types.js';
import { encodeId, requireNetworkId, requireRef } from '../globalId.js';
import { mutation } from './payload.js';
import { networkOf } from './relations.js';
import { designsOf } from './runs.js';
import { waiting } from './waiting.js';

const startAndWait = waiting('study', studyProgress);

export const studyResolvers: Resolvers = {
  Mutation: {
    startStudy: mutation(({ waitSeconds, ...input }, context) =>
      startAndWait(context, waitSeconds, () => {
        const study = { ...input, networkId: requireNetworkId(input.networkId) };
        return context.run('startStudy', context.author, study as NewStudy);
      }),
    ),
    cancelStudy: mutation(({ studyId, waitSeconds }, context) =>
      startAndWait(context, waitSeconds, async () => {
        const study = requireRef('Study', studyId, 'studyId');
        await cancelRuns(context.planner, context.author, {
          networkId: study.networkId,
          studyId: study.id,
        });
        return study;
      }),
    ),
  },
  Study: {
    id: ({ networkId, id }) => encodeId('Study', networkId, id),
    network: networkOf,
    status: async ({ id }, _args, { load }) => studyStatus(await load.runsOfStudy(id)),
    caseCount: async ({ id }, _args, { load }) => (await load.runsOfStudy(id)).length,
    finishedCount: async ({ id }, _args, { load }) =>
      (await load.runsOfStudy(id)).filter(hasEnded).length,
    cases: ({ id }, _args, { load }) => load.runsOfStudy(id),
  },
  StudyCase: {
    labels: ({ studyLabels }) => studyLabels,
    run: (run) => run,
    cost: async (run, _args, context) => (await designsOf(run, context)).at(0)?.cost ?? null,
    newCost: async (run, _args, context) => (await designsOf(run, context)).at(0)?.newCost ?? null,
    gap: async (run, _args, context) => (await designsOf(run, context)).at(0)?.gap ?? null,
  },
};
