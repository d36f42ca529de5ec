import type { EvaluatedLink } from '../../model/design/evaluation.js';
import { fails, losingTraffic, worstFirst } from '../../model/design/rankScenarios.js';
import type { EvaluationRequest } from '../../planning/analyses.js';
import type { Resolvers } from '../generated/types.js';
import { requireRef } from '../globalId.js';
import { pageSize } from './connection.js';
import { requireScope } from './node.js';
import { payload } from './payload.js';

function worstUtilization(link: Pick<EvaluatedLink, 'worstLoadMbps' | 'capacityMbps'>): number {
  return link.worstLoadMbps / link.capacityMbps;
}

export const evaluationResolvers: Resolvers = {
  Query: {
    evaluate: (_root, { input: { inputsId, designId, ...request } }, context) =>
      payload(async () => {
        const scope = await requireScope(context, inputsId, 'inputsId');
        const design = designId == null ? null : requireRef('Design', designId, 'designId');
        const evaluation = await context.run('evaluate', scope, {
          ...request,
          design,
        } as EvaluationRequest);
        return { evaluation };
      }),
  },
  Evaluation: {
    failingScenarios: ({ scenarios }) => scenarios.filter(fails),
    scenariosLosingTraffic: ({ scenarios }) => losingTraffic(scenarios),
    worstScenarios: ({ scenarios }, { first }) => worstFirst(scenarios).slice(0, pageSize(first)),
  },
  EvaluatedLink: { worstUtilization },
  EvaluatedAccessLink: { worstUtilization },
};
