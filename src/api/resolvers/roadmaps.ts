import { isStale } from '../../planning/designs/findDesigns.js';
import type { Overrides } from '../../planning/inputs/overrides.js';
import type { SnapshotRecord } from '../../planning/records.js';
import { findOverrides } from '../../planning/roadmaps/findPeriods.js';
import {
  listRoadmaps,
  roadmapDocumentsOf,
  roadmapProgress,
  type RoadmapRecord,
} from '../../planning/roadmaps/findRoadmaps.js';
import type { NewRoadmap } from '../../planning/roadmaps/startRoadmap.js';
import { cancelRuns } from '../../planning/runs/cancelRuns.js';
import type { Context } from '../context.js';
import type { Resolvers } from '../generated/types.js';
import { encodeId, requireNetworkId, requireRef } from '../globalId.js';
import { enumName } from '../inputKinds.js';
import { certain } from '../loaders/batch.js';
import { connection } from './connection.js';
import { mutation } from './payload.js';
import { networkOf } from './relations.js';
import { runStateFields } from './runs.js';
import { waiting } from './waiting.js';

const startAndWait = waiting('roadmap', roadmapProgress);

function snapshotOf({ snapshotId }: RoadmapRecord, { load }: Context): Promise<SnapshotRecord> {
  return certain(load.snapshot({ id: snapshotId }));
}

/** As an OverridesInput, which names kinds by their enum values. */
function asInput({ replace, deletions, ...overrides }: Overrides): object {
  return {
    ...overrides,
    replace: replace?.map(enumName),
    deletions: deletions?.map(({ kind, key }) => ({ kind: enumName(kind), key })),
  };
}

export const roadmapResolvers: Resolvers = {
  Mutation: {
    startRoadmap: mutation(({ waitSeconds, ...input }, context) =>
      startAndWait(context, waitSeconds, () => {
        const roadmap = { ...input, networkId: requireNetworkId(input.networkId) };
        return context.run('startRoadmap', context.author, roadmap as NewRoadmap);
      }),
    ),
    cancelRoadmap: mutation(({ roadmapId, waitSeconds }, context) =>
      startAndWait(context, waitSeconds, async () => {
        const { networkId, id } = requireRef('Roadmap', roadmapId, 'roadmapId');
        await cancelRuns(context.planner, context.author, { networkId, roadmapId: id });
        return { networkId, id };
      }),
    ),
  },
  Network: {
    roadmaps: ({ id }, page, { planner }) => connection(listRoadmaps(planner, id), page),
  },
  Run: {
    roadmap: ({ roadmapId: id }, _args, { load }) => (id ? load.roadmap({ id }) : null),
  },
  Design: {
    async period({ runId }, _args, { load }) {
      const { roadmapId, period } = await certain(load.run({ id: runId }));
      if (roadmapId === null) return null;
      return (await load.periods(await certain(load.roadmap({ id: roadmapId }))))[period!];
    },
  },
  Roadmap: {
    ...runStateFields,
    id: ({ networkId, id }) => encodeId('Roadmap', networkId, id),
    stale: async (roadmap, args, context) =>
      isStale(await snapshotOf(roadmap, context), await networkOf(roadmap, args, context)),
    presentCost: (roadmap) => roadmapDocumentsOf(roadmap).roadmapResult?.presentCost ?? null,
    yearByYearCost: (roadmap) => roadmapDocumentsOf(roadmap).roadmapResult?.yearByYearCost ?? null,
    periods: (roadmap, _args, { load }) => load.periods(roadmap),
  },
  RoadmapPeriod: {
    overrides: async (period, _args, { planner }) => asInput(await findOverrides(planner, period)),
    run: ({ runId: id }, _args, { load }) => (id ? load.run({ id }) : null),
  },
};
