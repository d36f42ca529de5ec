import {
  APPROVAL_AFTER,
  type DecisionType,
  type DesignDecided,
} from '../../model/audit/eventDetails.js';
import { decide, type Decided } from '../../planning/audit/decide.js';
import { detailsOf } from '../../planning/history/ledger.js';
import type { Context } from '../context.js';
import type { ApproveDesignInput, Resolvers } from '../generated/types.js';
import { requireDesignOf, requireRef } from '../globalId.js';
import { mutation } from './payload.js';
import { networkOf } from './relations.js';

type DecisionRequest = ApproveDesignInput & { readonly byDesignId?: string };

function deciding(
  type: DecisionType,
): (request: DecisionRequest, context: Context) => Promise<Decided> {
  return async ({ designId, byDesignId: by, ...request }, { planner, author }) => {
    const design = requireRef('Design', designId, 'designId');
    const byDesignId = by === undefined ? by : requireDesignOf(design.networkId, by, 'byDesignId');
    return decide(planner, author, { ...request, type, design, byDesignId });
  };
}

export const approvalResolvers: Resolvers = {
  Mutation: {
    proposeDesign: mutation(deciding('DESIGN_PROPOSED')),
    approveDesign: mutation(deciding('DESIGN_APPROVED')),
    rejectDesign: mutation(deciding('DESIGN_REJECTED')),
    supersedeDesign: mutation(deciding('DESIGN_SUPERSEDED')),
  },
  DesignPayload: {
    superseded: ({ superseded }) => superseded ?? [],
    warnings: ({ warnings }) => warnings ?? [],
  },
  Network: { planOfRecord: ({ id }, _args, { load }) => load.planOfRecord({ networkId: id }) },
  Design: {
    isPlanOfRecord: async (design, _args, { load }) =>
      (await load.planOfRecord(design))?.id === design.id,
    buildStatus: async (design, args, context) =>
      context.run('readBuildStatus', design, await networkOf(design, args, context)),
    decisions: ({ id }, _args, { load }) => load.decisions(id),
    async approval({ id }, _args, { load }) {
      const latest = (await load.decisions(id)).at(-1);
      return latest ? APPROVAL_AFTER[latest.type] : 'NONE';
    },
  },
  BuildStatus: {
    links: ({ links }, { states }) => links.filter(({ state }) => states?.includes(state) ?? true),
  },
  Decision: {
    approval: ({ type }) => APPROVAL_AFTER[type],
    comment: (event) => detailsOf<DesignDecided>(event).comment,
    designHash: (event) => detailsOf<DesignDecided>(event).designHash,
    stale: (event) => detailsOf<DesignDecided>(event).stale,
    supersededBy(event, _args, { load }) {
      const { supersededBy } = detailsOf<DesignDecided>(event);
      return supersededBy && load.design(supersededBy);
    },
    event: (event) => event,
  },
};
