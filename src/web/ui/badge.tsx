import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type {
  Approval,
  BuildState,
  ChangeType,
  Outcome,
  RunStatus,
  Verdict,
} from '../generated/graphql.js';
import { words } from '../words/format.js';

type State = Approval | BuildState | ChangeType | Outcome | RunStatus | Verdict | 'ARCHIVED';

const TONES: Partial<Record<State, 'good' | 'active' | 'warn' | 'bad'>> = {
  OPTIMAL: 'good',
  APPROVED: 'good',
  SUCCEEDED: 'good',
  CREATED: 'good',
  FITS: 'good',
  BUILT: 'good',
  TO_BUILD: 'active',
  TO_RETIRE: 'active',
  FEASIBLE: 'active',
  RUNNING: 'active',
  PROPOSED: 'active',
  UPDATED: 'active',
  NO_DESIGN_FOUND: 'warn',
  NO_ROUTING_FOUND: 'warn',
  BUILT_OTHERWISE: 'warn',
  NOT_IN_PLAN: 'warn',
  INFEASIBLE: 'bad',
  FAILED: 'bad',
  REJECTED: 'bad',
  DELETED: 'bad',
  DOES_NOT_FIT: 'bad',
};

export function Badge({ of }: { of: State }): ReactNode {
  return <span className={`badge ${TONES[of] ?? ''}`}>{words(of)}</span>;
}

/** It leads to what has changed. */
export function StaleBadge({ href }: { href: string }): ReactNode {
  return (
    <Link href={href} className="badge warn" title="The inputs have changed since. See how.">
      Stale
    </Link>
  );
}
