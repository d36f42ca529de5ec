/** Names that show what they name on the map. */
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { between } from '../../format.js';
import type { PlanLinkFragment } from '../../generated/graphql.js';
import { useAddress } from '../../ui/useAddress.js';
import { scenarioName, type Plan } from '../loadPlan.js';

export function PickLink({ link }: { link: PlanLinkFragment }): ReactNode {
  return (
    <Link href={useAddress().hrefWith({ link: link.key, tunnel: null })}>{between(link)}</Link>
  );
}

export function PickScenario({ plan, scenario }: { plan: Plan; scenario: string }): ReactNode {
  const href = useAddress().hrefWith({ scenario, link: null, tunnel: null });
  return <Link href={href}>{scenarioName(plan, scenario)}</Link>;
}
