import { LinkLoads } from '../../core/linkLoads.js';
import { linkOf, reaches } from '../../core/linkOptions.js';
import { routingOf, type Link, type Plan } from '../../core/plan.js';
import type { Conflict, FullModel } from './fullModel.js';

interface BuiltLink extends Link {
  /** Its binary columns that are 1. */
  readonly columns: readonly number[];
  /** What says that it has more members, if it may. */
  readonly larger: Conflict['unless'];
}

/**
 * HiGHS's tolerances let a load or a length pass its limit by a hair. Each such fault comes back as
 * a conflict, the columns that cause it together. The plan is valid only if there are none.
 */
export function decodePlan(
  model: FullModel,
  values: Float64Array,
): { plan: Plan; conflicts: Conflict[] } {
  const { problem, presolved } = model.linearised;
  const built = new Map<number, BuiltLink>();
  const conflicts: Conflict[] = [];
  for (const choice of model.links.flat().filter(({ chosen }) => values[chosen] > 0.5)) {
    const { further, option } = choice;
    const link = linkOf(problem, choice.linkIn(values));
    const columns = choice.columnsIn(values);
    const larger =
      further === null
        ? undefined
        : { column: further, reaches: link.members - option.minMembers + 1 };
    built.set(link.edge, { ...link, columns, larger });
    if (!reaches(option, link.km)) conflicts.push({ columns });
  }
  const links = [...built.values()];
  const loads = new LinkLoads(problem, links);
  const routing = routingOf(model.routings, ({ tunnels: flows }, scenario) => {
    const tunnels = problem.demands.map((_, demand) => flows.get(demand)?.pathIn(values) ?? null);
    const columnsOf = (demand: number): number[] => flows.get(demand)!.columnsIn(values);
    loads.enter(problem.scenarios[scenario]);
    loads.carry(tunnels);
    for (const { edge, columns, larger } of links) {
      if (loads.loadOn(edge) <= Math.max(0, loads.graph.limitMbps[edge])) continue;
      const demands = [...flows.keys()].filter((demand) => tunnels[demand]!.includes(edge));
      conflicts.push({ columns: [...columns, ...demands.flatMap(columnsOf)], unless: larger });
    }
    tunnels.forEach((path, demand) => {
      if (!path || loads.isShortEnough(demand, path)) return;
      const ofLinks = path.flatMap((edge) => built.get(edge)!.columns);
      conflicts.push({ columns: [...ofLinks, ...columnsOf(demand)] });
    });
    return tunnels;
  });
  return { plan: presolved.expandPlan(links, routing), conflicts };
}
