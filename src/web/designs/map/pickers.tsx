/** Names that show what they name on the map. */
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../ui/useAddress.js';
import { scenarioName, type Plan, type PlanLink } from '../loadPlan.js';

export function PickLink({ link }: { link: PlanLink }): ReactNode {
  return <Link href={useAddress().hrefWith({ link: link.key, tunnel: null })}>{link.name}</Link>;
}

export function PickScenario({ plan, scenario }: { plan: Plan; scenario: string }): ReactNode {
  const href = useAddress().hrefWith({ scenario, link: null, tunnel: null });
  return <Link href={href}>{scenarioName(plan, scenario)}</Link>;
}
