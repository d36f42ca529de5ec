import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ListedDesignFragment } from '../generated/graphql.js';
import { InventedBadge } from '../networks/invented.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { Badge, StaleBadge } from '../ui/badge.js';
import { detailsOf, kindName, reasonPath } from './describeDesign.js';

/** What a design is, and how it stands. */
export function DesignBadges({ of: design }: { of: ListedDesignFragment }): ReactNode {
  const { key } = useNetwork();
  const { id, run, period } = design;
  const details = detailsOf(design);
  const source = period
    ? networkPath(key, 'roadmaps', period.roadmap.id)
    : run.study
      ? networkPath(key, 'studies', run.study.id)
      : reasonPath(key, id);
  return (
    <div>
      <span className="badges">
        {design.isPlanOfRecord && <span className="badge good">Plan of record</span>}
        <span className={`badge ${design.whatIf ? 'warn' : ''}`}>{kindName(design)}</span>
        <Badge of={design.outcome} />
        {design.approval !== 'NONE' && <Badge of={design.approval} />}
        {design.stale && <StaleBadge href={reasonPath(key, id)} />}
        {design.routing === 'IGP' && <span className="badge">IGP routing</span>}
        <InventedBadge of={design.invented} />
      </span>
      {details && (
        <small className="below">
          <Link href={source}>{details}</Link>
        </small>
      )}
    </div>
  );
}
