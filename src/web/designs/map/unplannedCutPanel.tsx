import type { ReactNode } from 'react';
import { useRemote } from '../../client/remote.js';
import { number } from '../../format.js';
import { graphql } from '../../generated/index.js';
import { Findings } from '../../networks/findings.js';
import { Badge } from '../../ui/badge.js';
import { Card, Facts } from '../../ui/layout.js';
import { Loaded, Problems } from '../../ui/states.js';
import type { Plan } from '../loadPlan.js';

const TRY_CUT = graphql(`
  query TryCut($input: EvaluateInput!) {
    evaluate(input: $input) {
      evaluation {
        verdict
        failingScenarios {
          unrouted
          reasons {
            ...Finding
          }
        }
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

/** For a scenario that the design does not have. A cut can still be tried on it. */
export function UnplannedCutPanel({ plan, span }: { plan: Plan; span?: string }): ReactNode {
  return (
    <Card title="Not planned for">
      <p className="muted">This design was not made to survive that failure.</p>
      {span !== undefined && <Trial plan={plan} span={span} />}
    </Card>
  );
}

function Trial({ plan, span }: { plan: Plan; span: string }): ReactNode {
  const input = { inputsId: plan.snapshotId, designId: plan.id, deadSpans: [span] };
  const remote = useRemote(TRY_CUT, { input }, ({ evaluate }) => evaluate);
  return (
    <Loaded remote={remote}>
      {({ evaluation, userErrors }) => {
        if (!evaluation) return <Problems problems={userErrors.map(({ message }) => message)} />;
        const failing = evaluation.failingScenarios.at(0);
        return (
          <>
            <Facts
              of={{
                'The traffic after the cut': <Badge of={evaluation.verdict} />,
                'Traffic rows without a path': failing && number(failing.unrouted.length),
              }}
            />
            <Findings of={failing?.reasons ?? []} tone="bad" />
          </>
        );
      }}
    </Loaded>
  );
}
