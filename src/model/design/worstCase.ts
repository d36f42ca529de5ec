import type { LinkReport, ScenarioReport } from './report.js';
import { tidyNumber } from './tidyNumber.js';

/** Loads this close, as a ratio, differ only in the order in which they were summed. */
const SAME_LOAD = 1 + 1e-12;

/** The first of the scenarios in which the link has its highest load. */
export function worstCase(
  link: number,
  scenarios: readonly Pick<ScenarioReport, 'key' | 'loadsMbps'>[],
): Pick<LinkReport, 'worstScenario' | 'worstLoadMbps'> {
  const { key, loadsMbps } = scenarios.reduce((worst, scenario) =>
    scenario.loadsMbps[link] > worst.loadsMbps[link] * SAME_LOAD ? scenario : worst,
  );
  return { worstScenario: key, worstLoadMbps: tidyNumber(loadsMbps[link]) };
}
