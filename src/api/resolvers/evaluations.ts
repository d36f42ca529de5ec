import { evaluate, type EvaluationRequest } from '../../planning/analyses.js';
import type { Resolvers } from '../generated/types.js';
import { requireRef } from '../globalId.js';
import { requireScope } from './history.js';
import { payload } from './payload.js';

export const evaluationResolvers: Resolvers = {
  Query: {
    evaluate: (_root, { input: { inputsId, designId, ...request } }, context) =>
      payload(async () => {
        const network = await context.load.recordedNetwork(
          await requireScope(context, inputsId, 'inputsId'),
        );
        const design = designId == null ? null : requireRef('Design', designId, 'designId');
        const evaluation = await evaluate(context.planner, network, {
          ...request,
          design,
        } as EvaluationRequest);
        const { currency, costBasis } = network.settings;
        return { evaluation: { ...evaluation, currency, costBasis } };
      }),
  },
  Evaluation: {
    failingScenarios: ({ scenarios }) => scenarios.filter(({ verdict }) => verdict !== 'FITS'),
  },
  EvaluatedLink: {
    worstUtilization: ({ worstLoadMbps, capacityMbps }) => worstLoadMbps / capacityMbps,
  },
};
