import { counted } from '../../display/figures.js';
import { evaluatedLinks } from '../../model/design/evaluatedLinks.js';
import type { Evaluation } from '../../model/design/evaluation.js';
import type { Network } from '../../model/inputs/types.js';
import { drawMap } from './drawMap.js';
import { scenarioOfTrace, type MapLink } from './subject.js';

/**
 * Evaluated links as an SVG map, whether or not they fit: their trace, or else their custom failure,
 * or else each one's worst case.
 */
export function drawEvaluation(network: Network, evaluation: Evaluation): string {
  const { cost, newCost, scenarios, trace, orderList } = evaluation;
  const traced = scenarioOfTrace(trace);
  const scenario = scenarios.find(({ key }) => key === traced || scenarios.length === 1);
  const dead = new Set(scenario && [...scenario.deadLinks, ...scenario.deadAccessLinks]);
  const bought = new Map(orderList.links.map(({ link, members }) => [link, members]));
  const links = evaluatedLinks(network, evaluation).map((link): MapLink => ({
    ...link,
    addedMembers: bought.get(link.key) ?? 0,
    forwardMbps: link.worstForwardMbps,
    reverseMbps: link.worstReverseMbps,
    dead: dead.has(link.key),
  }));
  const rows = new Set(scenario && [...scenario.unrouted, ...scenario.lost]).size;
  return drawMap(network, {
    cost,
    newCost,
    routers: links.flatMap(({ kind, a, b }) => (kind === 'ACCESS' ? b : [a, b])),
    equipment: [],
    links,
    scenario,
    effects: rows > 0 ? [`${counted(rows, 'traffic row')} not carried in full`] : [],
    omissions: scenarios.length === 0 ? ['No traffic could be routed, so no link has a load.'] : [],
    trace: traced === undefined ? undefined : trace,
  });
}
