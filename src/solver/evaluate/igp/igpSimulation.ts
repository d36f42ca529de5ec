/** Under IGP routing the links decide every path, so verdicts and the headroom are exact. */
import { groupBy } from '../../../model/groupBy.js';
import { endsLeft, sharedHomesLeft } from '../../compile/tunnelEnds.js';
import { NO_TUNNELS, type Link } from '../../core/plan.js';
import { LOAD_TOLERANCE_MBPS } from '../../core/tolerances.js';
import { stateKey } from '../../publish/stateKey.js';
import { IgpLoads } from '../../routing/igp/igpLoads.js';
import type { MetricLink } from '../../routing/igp/metricGraph.js';
import { dualHomedLoads, wholeUse, type HomeUse } from '../dualHomedLoads.js';
import { MOST_GROWTH, roundDown } from '../headroom.js';
import { largestGrowth } from '../largestGrowth.js';
import type { RoutedTrial, Simulation } from '../simulation.js';
import { summariseScenario, type SummarisedScenario } from '../summariseScenario.js';
import { perTrial, type Question, type Trial } from '../trial.js';
import { judgeScenario } from './judgeScenario.js';

export function igpSimulation({ network }: Question): Simulation {
  const route = perTrial(routeByMetric);
  return {
    route,
    headroom({ trial, accessLimit, fits }) {
      const limit = Math.min(accessLimit, route(trial).growthLimit);
      if (limit === 0 || limit === Infinity) return null;
      return Math.max(
        roundDown(Math.min(limit, MOST_GROWTH)),
        fits ? network.settings.growthFactor : 0,
      );
    },
  };
}

/** The trial's links. Under IGP routing each has a metric. */
export function metricLinks({ links }: Trial): readonly (Link & MetricLink)[] {
  return links as readonly (Link & MetricLink)[];
}

/** `growthLimit` is the largest `growthFactor` that the backbone holds in the scenarios shown. */
function routeByMetric(trial: Trial): RoutedTrial & { growthLimit: number } {
  const { compiled, firstShown } = trial;
  const loads = new IgpLoads(compiled.problem, metricLinks(trial));
  let growth = Infinity;
  const scenarios = new Array<SummarisedScenario>(compiled.problem.scenarios.length);
  for (const alike of scenariosByState(trial)) {
    loads.enter(alike[0]);
    const judgement = judgeScenario(trial, alike[0], loads);
    if (alike.at(-1)! >= firstShown) growth = Math.min(growth, growthIn(trial, alike[0], loads));
    for (const at of alike) {
      const accessLoads = dualHomedLoads(compiled, at, (it) => homeUses(trial, at, it, loads));
      scenarios[at] = { ...summariseScenario(trial, at, loads, judgement), accessLoads };
    }
  }
  const growthLimit = growth * compiled.network.settings.growthFactor;
  return { scenarios, routing: NO_TUNNELS, tracedTunnels: [], growthLimit };
}

/** @param loads In the scenario. */
function homeUses(
  { compiled }: Trial,
  scenario: number,
  tunnel: number,
  loads: IgpLoads,
): HomeUse[] {
  const ends = endsLeft(compiled, scenario, tunnel);
  const shared = sharedHomesLeft(compiled.tunnels[tunnel], ends);
  if (shared.length > 0) return shared.flatMap((home) => wholeUse(home, home, 1 / shared.length));
  const demand = compiled.tunnels[tunnel].demand!;
  if (!loads.reaches(demand)) return [];
  const [leavingA, arrivingB, leavingB, arrivingA] = loads.sharesAtEnds(demand);
  const { a, b, otherA = a, otherB = b } = ends;
  return [
    { end: 'a', home: a, forward: leavingA, reverse: arrivingA },
    { end: 'a', home: otherA, forward: 1 - leavingA, reverse: 1 - arrivingA },
    { end: 'b', home: b, forward: arrivingB, reverse: leavingB },
    { end: 'b', home: otherB, forward: 1 - arrivingB, reverse: 1 - leavingB },
  ];
}

function scenariosByState({ compiled, links }: Trial): Iterable<number[]> {
  const { scenarios } = compiled.problem;
  return groupBy(scenarios.keys(), (at) => stateKey(scenarios[at], links)).values();
}

/** How many times its traffic a scenario holds. Less traffic mends no missing or overlong path. */
function growthIn(
  { compiled: { problem }, links }: Trial,
  scenario: number,
  loads: IgpLoads,
): number {
  if (!loads.servesAll) return 0;
  let growth = Infinity;
  for (const { edge, capacityMbps } of links) {
    // Half the tolerance keeps a round factor round, and within what fits.
    const limitMbps = problem.scenarios[scenario].ceiling * capacityMbps + LOAD_TOLERANCE_MBPS / 2;
    for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
      const committed = loads.committedAlong(arc);
      const excess = loads.excessAlong(arc);
      growth = Math.min(growth, largestGrowth(problem.curve, committed, excess, limitMbps));
    }
  }
  return growth;
}
