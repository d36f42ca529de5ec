import type { ReactNode } from 'react';
import { amount, costUnit } from '../../display/figures.js';
import type { ListedDesignFragment } from '../generated/graphql.js';

export const STILL_TO_PAY = 'Still to pay';

/** For a table's cell. Where links exist already, the gap is that of what is still to pay. */
export function DesignCost({ of: design }: { of: ListedDesignFragment }): ReactNode {
  return (
    <>
      {amount(design.cost)} {costUnit(design)}
      {design.newCost !== design.cost && (
        <small className="below">{amount(design.newCost)} still to pay</small>
      )}
    </>
  );
}

/** For large figures. */
export function costFigures(design: ListedDesignFragment): Record<string, ReactNode> {
  return {
    [`Cost, ${costUnit(design)}`]: amount(design.cost),
    [STILL_TO_PAY]: design.newCost !== design.cost && amount(design.newCost),
  };
}
