import { ALLOWANCE_KM, type RoutedLink } from '../../bounds/linearisedProblem.js';
import { LOAD_TOLERANCE_MBPS, planCost, samePath } from '../../core/costModel.js';
import type { Plan, Routing, TunnelPath } from '../../core/problem.js';
import type { FullModel } from './fullModel.js';

interface BuiltLink extends RoutedLink {
  /** Its columns that are 1. */
  readonly columns: readonly number[];
}

type Paths = ReadonlyMap<number, TunnelPath>;

/**
 * HiGHS's tolerances let a load or a length pass its limit by a hair. Each such fault comes back as
 * a conflict, the columns that cause it together. The plan is valid only if there are none.
 */
export function decodePlan(
  model: FullModel,
  values: Float64Array,
): { plan: Plan; conflicts: (readonly number[])[] } {
  const { outline } = model;
  const built = new Map<number, BuiltLink>();
  for (const choice of model.choices.flat()) {
    if (values[choice.chosen] < 0.5) continue;
    built.set(choice.option.edge, { ...choice.linkIn(values), columns: choice.columnsIn(values) });
  }
  const paths = model.routings.map(
    ({ tunnels }) => new Map([...tunnels].map(([demand, flow]) => [demand, flow.pathIn(values)])),
  );
  const conflicts = [
    ...[...built.values()]
      .filter(({ isKept, technology, route }) => !isKept && !outline.reaches(technology, route))
      .map(({ columns }) => columns),
    ...paths.flatMap((statePaths, state) =>
      faultsIn(model, state, built, statePaths).map(({ links, demands }) => [
        ...links.flatMap(({ columns }) => columns),
        ...demands.flatMap((it) => model.routings[state].tunnels.get(it)!.columnsIn(values)),
      ]),
    ),
  ];
  const links = [...built.values()].map((link) => outline.planned(link));
  const cost = planCost(outline.problem, links);
  return { plan: { cost, links, routing: routingOf(model, paths) }, conflicts };
}

/** Overloaded links with their demands, and overlong tunnels with their links. */
function faultsIn(
  { outline }: FullModel,
  state: number,
  built: ReadonlyMap<number, BuiltLink>,
  paths: Paths,
): { links: BuiltLink[]; demands: number[] }[] {
  const { problem, map } = outline;
  const { load, scenarios } = outline.states[state];
  const { ceiling } = problem.scenarios[scenarios[0]];
  const overloads = [...built.values()].flatMap((link) => {
    const demands = [...paths.keys()].filter((demand) => paths.get(demand)!.includes(link.edge));
    const limit = ceiling * problem.technologies[link.technology].capacityMbps;
    return load.neededBy(demands) > limit + LOAD_TOLERANCE_MBPS ? [{ links: [link], demands }] : [];
  });
  const detours = [...paths].flatMap(([demand, path]) => {
    const links = path.map((edge) => built.get(edge)!);
    const km = map.kmOf(links.flatMap(({ route }) => route));
    return km > problem.demands[demand].maxKm + ALLOWANCE_KM ? [{ links, demands: [demand] }] : [];
  });
  return [...overloads, ...detours];
}

function routingOf({ outline }: FullModel, paths: readonly Paths[]): Routing {
  const nominal = outline.problem.demands.map((_, demand) => paths[0].get(demand) ?? []);
  const rerouted: Paths[] = [];
  outline.states.forEach(({ scenarios }, state) => {
    const moved = [...paths[state]].filter(([demand, path]) => !samePath(path, nominal[demand]));
    for (const scenario of scenarios) rerouted[scenario] = new Map(moved);
  });
  return { nominal, rerouted };
}
