import type { Link } from '../core/plan.js';
import type { Scenario } from '../core/problem.js';
import { askedKey, kills } from '../core/scenario.js';

/** The same for scenarios that kill the same links and ask the same of the rest, as cuts along one link do. */
export function stateKey(scenario: Scenario, links: readonly Link[]): string {
  const dead = links.filter((link) => kills(scenario, link)).map(({ edge }) => edge);
  return `${dead.join()} ${askedKey(scenario)}`;
}
