import type { LinkReport, ScenarioReport } from './report.js';
import { tidyNumber } from './tidyNumber.js';

/** Loads this close, as a ratio, differ only in the order in which they were summed. */
const SAME_LOAD = 1 + 1e-12;

export type LoadedScenario = Pick<
  ScenarioReport,
  'key' | 'loadsMbps' | 'forwardMbps' | 'reverseMbps'
>;
export type NominalLoads = Pick<LinkReport, Extract<keyof LinkReport, `nominal${string}`>>;
export type WorstCase = Pick<LinkReport, Extract<keyof LinkReport, `worst${string}`>>;

export function nominalLoads(link: number, nominal: LoadedScenario): NominalLoads {
  return {
    nominalLoadMbps: tidyNumber(nominal.loadsMbps[link]),
    nominalForwardMbps: tidyNumber(nominal.forwardMbps[link]),
    nominalReverseMbps: tidyNumber(nominal.reverseMbps[link]),
  };
}

/** The first of the scenarios in which the link has its highest load, and each direction's highest. */
export function worstCase(link: number, scenarios: readonly LoadedScenario[]): WorstCase {
  const { key, loadsMbps } = scenarios.reduce((worst, scenario) =>
    scenario.loadsMbps[link] > worst.loadsMbps[link] * SAME_LOAD ? scenario : worst,
  );
  const highest = (direction: 'forwardMbps' | 'reverseMbps'): number =>
    tidyNumber(scenarios.reduce((most, scenario) => Math.max(most, scenario[direction][link]), 0));
  return {
    worstScenario: key,
    worstLoadMbps: tidyNumber(loadsMbps[link]),
    worstForwardMbps: highest('forwardMbps'),
    worstReverseMbps: highest('reverseMbps'),
  };
}
