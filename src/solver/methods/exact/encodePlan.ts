import { samePath } from '../../core/fibre.js';
import { dominates } from '../../core/linkOptions.js';
import type { Plan, PlannedLink } from '../../core/plan.js';
import type { Entries } from '../../lp/linearModel.js';
import type { FullModel } from './fullModel.js';
import type { LinkColumns } from './linkColumns.js';

/** The link and tunnel columns of a plan. HiGHS works out the others. */
export function encodePlan(model: FullModel, { links, routing }: Plan): Entries {
  const { presolved } = model.linearised;
  const values = new Map<number, number>();
  const set = (columns: readonly number[], value: number): void => {
    for (const column of columns) values.set(column, value);
  };
  for (const { chosen, further, fibre } of model.links.flat()) {
    set([chosen, ...(fibre?.columns ?? [])], 0);
    if (further !== null) values.set(further, 0);
  }
  for (const link of links.map((it) => presolved.contract(it))) {
    const { chosen, further, fibre, option } = columnsFor(model, link);
    set([chosen, ...(fibre?.columnsAlong(link.path) ?? [])], 1);
    if (further !== null) values.set(further, Math.max(0, link.members - option.minMembers));
  }
  model.routings.forEach(({ tunnels }, scenario) => {
    const rerouted = routing.rerouted[presolved.originalScenarios[scenario][0]];
    for (const [demand, tunnel] of tunnels) {
      set(tunnel.columns, 0);
      set(tunnel.columnsAlong(rerouted.get(demand) ?? routing.nominal[demand]), 1);
    }
  });
  return { indices: [...values.keys()], values: [...values.values()] };
}

/** The model offers no dominated technology and drops no members, so a better link may stand in. */
function columnsFor({ links, linearised: { problem } }: FullModel, link: PlannedLink): LinkColumns {
  const large = links[link.edge].filter(
    ({ option }) =>
      link.members <= option.maxMembers && (!option.path || samePath(option.path, link.path)),
  );
  return (
    large.find(({ option }) => option.technology === link.technology) ??
    large.find(({ option }) => dominates(problem, option.technology, link.technology))!
  );
}
