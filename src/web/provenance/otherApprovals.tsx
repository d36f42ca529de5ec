import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { amount, costUnit } from '../../display/figures.js';
import { describeDesign } from '../designs/describeDesign.js';
import type { DesignSummaryFragment } from '../generated/graphql.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { Switch } from '../ui/form.js';
import { moment } from '../words/format.js';

/** Part of the form that approves a design. Its control is named `supersede`. */
export function OtherApprovals({ of }: { of: readonly DesignSummaryFragment[] }): ReactNode {
  const { key } = useNetwork();
  if (of.length === 0) return null;
  const [others, them] =
    of.length > 1 ? ['Other designs are', 'them'] : ['Another design is', 'it'];
  return (
    <div className="notice warn">
      <p>{others} approved already. This one will be the plan of record.</p>
      <ul>
        {of.map((design) => {
          const { actor, at } = design.decisions.at(-1)!;
          return (
            <li key={design.id}>
              <Link href={networkPath(key, 'designs', design.id)}>
                {amount(design.cost)} {costUnit(design)}
              </Link>
              , approved by {actor}, {moment(at)}
              <small className="below">{describeDesign(design)}</small>
            </li>
          );
        })}
      </ul>
      <Switch name="supersede" label={`Supersede ${them}`} />
    </div>
  );
}
