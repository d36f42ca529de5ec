import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import type { WriteSummaryFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { Facts } from '../ui/layout.js';

graphql(`
  fragment WriteSummary on WriteSummary {
    created
    updated
    deleted
    unchanged
  }
`);

/** What a write did, or would do. */
export function Counts({
  of: { summary },
}: {
  of: { summary?: WriteSummaryFragment | null };
}): ReactNode {
  const { created, updated, deleted, unchanged } = summary!;
  return (
    <Facts
      look="figures"
      of={{
        'Inputs created': figure(created),
        Updated: figure(updated),
        Deleted: figure(deleted),
        Unchanged: figure(unchanged),
      }}
    />
  );
}
