import { APPROVAL_AFTER } from '../../model/audit/eventDetails.js';
import type { Approval, DecisionType, DesignDecided } from '../../model/audit/eventDetails.js';
import { refuse } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';
import { isStale, requireDesign, type DesignRecord } from '../designs/findDesigns.js';
import { Ledger, type Author } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import type { Ref } from '../records.js';
import { latestDecisions } from './approvals.js';

const ALLOWED_FROM: Record<DecisionType, readonly Approval[]> = {
  DESIGN_PROPOSED: ['NONE', 'REJECTED'],
  DESIGN_APPROVED: ['NONE', 'PROPOSED'],
  DESIGN_REJECTED: ['NONE', 'PROPOSED', 'APPROVED'],
  DESIGN_SUPERSEDED: ['NONE', 'PROPOSED', 'APPROVED', 'REJECTED'],
};

const LONGEST_COMMENT = 10_000;

export interface Decision {
  readonly type: DecisionType;
  readonly design: Ref;
  readonly comment?: string | null;
  readonly allowStale?: boolean | null;
  /** For DESIGN_SUPERSEDED. */
  readonly byDesignId?: string;
}

export function decide({ db }: Planner, author: Author, decision: Decision): Promise<DesignRecord> {
  const {
    type,
    design: { networkId, id },
    comment = null,
    byDesignId,
  } = decision;
  const fault = comment !== null && textFault(comment, LONGEST_COMMENT);
  if (fault) refuse('INVALID_VALUE', `The comment ${fault}.`, ['comment']);
  if (byDesignId === id)
    refuse('INVALID_VALUE', 'A design cannot supersede itself.', ['byDesignId']);

  return Ledger.open(db, networkId, async (ledger) => {
    ledger.refuseIfArchived();
    const design = await requireDesign(ledger.tx, decision.design, 'designId');
    const successor = byDesignId
      ? await requireDesign(ledger.tx, { networkId, id: byDesignId }, 'byDesignId')
      : null;
    const current = (await latestDecisions(ledger.tx, { subjectId: id })).get(id) ?? 'NONE';
    if (!ALLOWED_FROM[type].includes(current)) {
      const message = `A design that is ${current} cannot become ${APPROVAL_AFTER[type]}.`;
      refuse('INVALID_TRANSITION', message, ['designId']);
    }
    const stale = isStale(design.snapshot, ledger.network);
    if (stale && type === 'DESIGN_APPROVED' && !decision.allowStale) {
      const message = 'The inputs have changed since this design. Solve again, or set allowStale.';
      refuse('STALE_DESIGN', message, ['allowStale']);
    }
    const supersededBy = successor && { id: successor.id, hash: successor.hash };
    const details: DesignDecided = { designHash: design.hash, comment, stale, supersededBy };
    await ledger.append(author, { type, subjectId: id, details });
    return design;
  });
}
