import { counted } from '../../display/figures.js';
import { lostShares } from '../../model/design/lostShares.js';
import {
  unpackReroutes,
  type DesignReport,
  type ScenarioReport,
} from '../../model/design/report.js';
import type { Trace } from '../../model/design/trace.js';
import { quote, refuse } from '../../model/finding.js';
import { uses } from '../../model/inputs/features.js';
import type { Network } from '../../model/inputs/types.js';
import { drawMap } from './drawMap.js';
import { scenarioOfTrace } from './subject.js';

/**
 * A design as an SVG map: in one scenario, or without a key with each link's worst case.
 * A trace of the design is drawn in place of the loads, and brings its own scenario.
 */
export function drawDesign(
  network: Network,
  report: DesignReport,
  scenarioKey?: string,
  { trace }: { readonly trace?: Trace } = {},
): string {
  const wanted = scenarioOfTrace(trace) ?? scenarioKey;
  const scenario = report.scenarios.find(({ key }) => key === wanted);
  if (wanted !== undefined && !scenario) {
    refuse('UNKNOWN_SCENARIO', `The design has no scenario ${quote(wanted)}.`, ['scenario']);
  }
  return drawMap(network, {
    ...report,
    routers: report.routers.map(({ dataNode }) => dataNode),
    links: report.links.map((link, at) => ({
      ...link,
      forwardMbps: scenario?.forwardMbps[at] ?? link.worstForwardMbps,
      reverseMbps: scenario?.reverseMbps[at] ?? link.worstReverseMbps,
      dead: scenario?.deadLinks.includes(at) ?? false,
    })),
    scenario,
    effects: scenario ? effectsOf(network, report, scenario) : [],
    trace: scenarioOfTrace(trace) === undefined ? undefined : trace,
  });
}

function effectsOf(network: Network, report: DesignReport, scenario: ScenarioReport): string[] {
  const { reroutes, lostTunnels } = scenario;
  if (uses(network, 'igp')) {
    const rows = lostShares(report, scenario).size;
    return rows > 0 ? [`${counted(rows, 'traffic row')} with losses`] : [];
  }
  return [
    `${counted(unpackReroutes(reroutes).size, 'tunnel')} moved`,
    ...(lostTunnels.length > 0 ? [`${lostTunnels.length} lost`] : []),
  ];
}
