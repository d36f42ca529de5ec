import type { Entries } from '../../lp/linearModel.js';
import { isKeptAsBuilt } from '../../core/costModel.js';
import type { Plan, PlannedLink } from '../../core/problem.js';
import type { FullModel } from './fullModel.js';
import type { LinkChoice } from './linkColumns.js';

/** The link and tunnel columns of a plan. HiGHS works out the others. */
export function encodePlan(model: FullModel, { links, routing }: Plan): Entries {
  const { map, states } = model.outline;
  const values = new Map<number, number>();
  const set = (columns: readonly number[], value: number): void => {
    for (const column of columns) values.set(column, value);
  };
  for (const { chosen, fibre } of model.choices.flat()) set([chosen, ...(fibre?.columns ?? [])], 0);
  for (const link of links) {
    const { chosen, fibre } = choiceFor(model, link);
    set([chosen, ...(fibre?.columnsAlong(map.trunksOf(link.path)) ?? [])], 1);
  }
  model.routings.forEach(({ tunnels }, state) => {
    const rerouted = routing.rerouted[states[state].scenarios[0]];
    for (const [demand, tunnel] of tunnels) {
      set(tunnel.columns, 0);
      set(tunnel.columnsAlong(rerouted.get(demand) ?? routing.nominal[demand]), 1);
    }
  });
  return { indices: [...values.keys()], values: [...values.values()] };
}

/** The model offers no dominated technology, so a better one stands in. */
function choiceFor({ choices, outline }: FullModel, link: PlannedLink): LinkChoice {
  const isKept = isKeptAsBuilt(outline.problem, link);
  return choices[link.edge].find(
    ({ option }) =>
      option.isKept === isKept &&
      (option.technology === link.technology || outline.beats(option.technology, link.technology)),
  )!;
}
