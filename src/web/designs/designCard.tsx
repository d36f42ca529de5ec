import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { percent } from '../../display/figures.js';
import type { DesignSummaryFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { Card, Facts } from '../ui/layout.js';
import { moment } from '../words/format.js';
import { DesignBadges } from './designBadges.js';
import { costFigures } from './designCost.js';

graphql(`
  fragment DesignSummary on Design {
    ...ListedDesign
    decisions {
      actor
      at
    }
  }
`);

export function DesignCard(props: { title: string; design: DesignSummaryFragment }): ReactNode {
  const { title, design } = props;
  const { key } = useNetwork();
  const approval = design.approval === 'APPROVED' && design.decisions.at(-1);
  return (
    <Card title={title}>
      <Facts look="figures" of={{ ...costFigures(design), Gap: percent(design.gap, 2) }} />
      <DesignBadges of={design} />
      <div className="row">
        <Link className="button" href={networkPath(key, 'designs', design.id)}>
          Open the design
        </Link>
        <small>
          {approval
            ? `Approved by ${approval.actor}, ${moment(approval.at)}`
            : moment(design.createdAt)}
        </small>
      </div>
    </Card>
  );
}
