import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { DecisionFragment, OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { Badge } from '../ui/badge.js';
import { Card } from '../ui/layout.js';
import { Table } from '../ui/table.js';
import { moment } from '../words/format.js';
import { DecisionDialog, type Step } from './decisionDialog.js';

graphql(`
  fragment Decision on Decision {
    approval
    actor
    at
    comment
    stale
    supersededBy {
      id
    }
  }
`);

export function Approvals({
  design,
  decisions,
}: {
  design: OpenDesignFragment;
  decisions: readonly DecisionFragment[];
}): ReactNode {
  const [step, setStep] = useState<Step>();
  const [mayPropose, mayDecide] = [useMayWrite('PLANNER'), useMayWrite('APPROVER')];
  const steps: Step[] = [];
  if (mayPropose && ['NONE', 'REJECTED'].includes(design.approval)) steps.push('Propose');
  if (mayDecide && ['NONE', 'PROPOSED'].includes(design.approval)) steps.push('Approve');
  if (mayDecide && !['REJECTED', 'SUPERSEDED'].includes(design.approval)) steps.push('Reject');
  if (mayDecide && design.approval !== 'SUPERSEDED') steps.push('Supersede');
  const buttons = steps.map((each) => (
    <button key={each} onClick={() => setStep(each)}>
      {each}…
    </button>
  ));
  return (
    <Card title="Approvals" actions={buttons}>
      <Decisions of={decisions} empty="Nobody has decided on this design yet." />
      {step && <DecisionDialog design={design} step={step} onClose={() => setStep(undefined)} />}
    </Card>
  );
}

export function Decisions(props: { of: readonly DecisionFragment[]; empty: string }): ReactNode {
  const { key } = useNetwork();
  return (
    <Table
      rows={props.of}
      columns={[
        {
          heading: 'Decision',
          cell: ({ approval, stale, supersededBy }) => (
            <>
              <Badge of={approval} />
              {stale && <small className="below">while stale</small>}
              {supersededBy && (
                <small className="below">
                  by <Link href={networkPath(key, 'designs', supersededBy.id)}>another design</Link>
                </small>
              )}
            </>
          ),
        },
        { heading: 'By', cell: ({ actor }) => actor },
        { heading: 'When', cell: ({ at }) => moment(at) },
        { heading: 'Comment', cell: ({ comment }) => comment },
      ]}
      empty={<p className="muted">{props.empty}</p>}
    />
  );
}
