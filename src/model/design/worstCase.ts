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

/**
 * For each link: the first of the scenarios in which it has its highest load, and each direction's
 * highest. A large design's loads are read several times sooner scenario by scenario.
 */
export function worstCases(scenarios: readonly LoadedScenario[]): WorstCase[] {
  const [first] = scenarios;
  const worstMbps = first.loadsMbps.slice();
  const worstKeys = Array.from(worstMbps, () => first.key);
  const [mostForward, mostReverse] = [0, 1].map(() => new Float64Array(worstMbps.length));
  for (const { key, loadsMbps, forwardMbps, reverseMbps } of scenarios) {
    for (let link = 0; link < worstMbps.length; link++) {
      mostForward[link] = Math.max(mostForward[link], forwardMbps[link]);
      mostReverse[link] = Math.max(mostReverse[link], reverseMbps[link]);
      if (loadsMbps[link] <= worstMbps[link] * SAME_LOAD) continue;
      worstMbps[link] = loadsMbps[link];
      worstKeys[link] = key;
    }
  }
  return worstKeys.map((worstScenario, link) => ({
    worstScenario,
    worstLoadMbps: tidyNumber(worstMbps[link]),
    worstForwardMbps: tidyNumber(mostForward[link]),
    worstReverseMbps: tidyNumber(mostReverse[link]),
  }));
}
