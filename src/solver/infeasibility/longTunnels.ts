import type { Finding } from '../../model/finding.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { pathWeight, type Ends } from '../../model/graph/graph.js';
import { endsIn, hasChoice, pairsOfEnds } from '../core/demandEnds.js';
import { isWithinKm } from '../core/tolerances.js';
import { figure, reason, sentence } from './phrases.js';
import { faultsByScenario, type ProofContext } from './proofContext.js';

/** Demands whose shortest possible path is too long. However a demand splits, it has no shorter. */
export function longTunnels(context: ProofContext): Finding[] {
  const { problem, limits, say } = context;
  const { demands } = problem;
  if (demands.every(({ maxKm }) => maxKm === Infinity)) return [];
  const dijkstra = new Dijkstra(limits.potential);
  const intactKm = Float64Array.from(limits.intact, ({ km }) => km);
  const shortestKmIn = (scenario: number): ((demand: number) => number) => {
    const weights = intactKm.slice();
    for (const edge of limits.changedIn(scenario)) weights[edge] = limits.in(scenario, edge).km;
    const from = new Map<number, Float64Array>();
    const kmBetween = ({ a, b }: Ends): number => {
      if (!from.has(a)) from.set(a, dijkstra.distancesFrom(a, weights));
      return from.get(a)![b];
    };
    const ends = endsIn(demands, problem.scenarios[scenario]);
    return (demand) => Math.min(...pairsOfEnds(ends[demand]).map(kmBetween));
  };
  const routes = demands.map((): number[] => []);
  const byStart = problem.nodes.map((): number[] => []);
  demands.forEach(({ a, maxKm }, demand) => maxKm < Infinity && byStart[a].push(demand));
  for (const [start, leaving] of context.whileTimeLasts(byStart.entries())) {
    if (leaving.length > 0) dijkstra.search(start, intactKm);
    for (const demand of leaving) {
      const { b } = demands[demand];
      if (dijkstra.distance[b] < Infinity) routes[demand] = dijkstra.pathTo(b);
    }
  }

  const riders = problem.edges.map((): number[] => []);
  routes.forEach((route, demand) => route.forEach((edge) => riders[edge].push(demand)));
  const slackKm = routes.map(
    (route, demand) => demands[demand].maxKm - pathWeight(route, intactKm),
  );
  const alwaysDoubted = [...demands.keys()].filter(
    (demand) => hasChoice(demands[demand]) || slackKm[demand] < 0,
  );
  const addedKm = new Float64Array(demands.length);
  /** Those that the scenario may take over the limit. The others' routes are still short enough. */
  const doubtedIn = (scenario: number): Set<number> => {
    const doubted = new Set(alwaysDoubted);
    addedKm.fill(0);
    for (const edge of limits.changedIn(scenario)) {
      const km = limits.in(scenario, edge).km - intactKm[edge];
      for (const demand of riders[edge]) {
        if ((addedKm[demand] += km) > slackKm[demand]) doubted.add(demand);
      }
    }
    return doubted;
  };

  const faults = faultsByScenario(context, (scenario) => {
    const isWorse = problem.scenarios[scenario].narrowed || limits.changedIn(scenario).length > 0;
    if (scenario > 0 && !isWorse) return [];
    const doubted = doubtedIn(scenario);
    if (doubted.size === 0) return [];
    const shortestKm = shortestKmIn(scenario);
    return context
      .required(scenario, (_, demand) => doubted.has(demand))
      .filter((demand) => !isWithinKm(shortestKm(demand), demands[demand].maxKm));
  });
  const route = problem.routingPolicy.splitsTraffic ? 'path' : 'tunnel';
  return faults.map(({ scenarios, demands: [first, ...rest] }) => {
    const leastKm = Math.min(...scenarios.map((scenario) => shortestKmIn(scenario)(first)));
    const subject = say.demands([first, ...rest]);
    const example = rest.length > 0 ? sentence`That of ${say.demands([first])}` : 'It';
    return reason(
      'TUNNEL_TOO_LONG',
      sentence`No ${route} for ${subject} is within maxTunnelKm, ${figure(demands[first].maxKm)} km${say.after(scenarios)}. ${example} covers at least ${figure(leastKm)} km.`,
    );
  });
}
