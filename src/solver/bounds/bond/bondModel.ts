import type { CutColumn, CutModel } from '../cutSets/cutProgram.js';
import type { Outline, RoutedLink } from '../linearisedProblem.js';
import { leastEndCost } from './leastEndCost.js';

/** Links of one technology along one trunk. */
export interface Module {
  readonly trunk: number;
  readonly technology: number;
}

export interface BondModel extends CutModel {
  /** What the first columns count. */
  readonly modules: readonly Module[];
  /** The existing links, which have the next columns. */
  readonly kept: readonly RoutedLink[];
}

/** A whole number of modules on each trunk, with no regard to which links they form. */
export function bondModel(outline: Outline): BondModel {
  const { map, problem } = outline;
  const modules = map.trunks.flatMap((_, trunk) =>
    outline.technologies
      .filter((technology) => outline.reaches(technology, [trunk]))
      .map((technology) => ({ trunk, technology })),
  );
  const columns = modules.map(({ trunk, technology }): CutColumn => {
    const { a, b, km } = map.trunks[trunk];
    return {
      cost: km * problem.technologies[technology].costPerKm,
      upper: problem.edges.length,
      isInteger: true,
      carrier: { a, b, technology, deadIn: outline.statesKilling([trunk]) },
      entries: { indices: [], values: [] },
    };
  });
  const sideRows = passThroughRows(outline, modules, columns);
  const kept = problem.edges.flatMap(({ existing }, edge) =>
    existing ? [outline.optionsOf(edge)[0] as RoutedLink] : [],
  );
  for (const link of kept) {
    const carrier = { ...outline.carrierOf(link), ...map.endsOf(problem.edges[link.edge]) };
    const entries = { indices: [], values: [] };
    columns.push({ cost: 0, upper: 1, isInteger: true, carrier, entries });
  }
  // A constant, as a column that a row holds at 1.
  const entries = { indices: [sideRows.length], values: [1] };
  columns.push({ cost: leastEndCost(outline), upper: 1, isInteger: true, carrier: null, entries });
  return { columns, sideRows: [...sideRows, { lower: 1, upper: Infinity }], modules, kept };
}

/** Where no link can end, a module that arrives on one trunk leaves on another. */
function passThroughRows(
  { map, problem }: Outline,
  modules: readonly Module[],
  columns: readonly CutColumn[],
): CutModel['sideRows'] {
  const meeting = new Map<string, number[]>();
  const terminals = new Set(
    problem.edges.flatMap(({ a, b }) => [map.junctionOfNode[a], map.junctionOfNode[b]]),
  );
  modules.forEach(({ trunk, technology }, column) => {
    for (const junction of [map.trunks[trunk].a, map.trunks[trunk].b]) {
      const key = `${junction}/${technology}`;
      if (!terminals.has(junction)) meeting.set(key, [...(meeting.get(key) ?? []), column]);
    }
  });
  const rows: { lower: number; upper: number }[] = [];
  for (const group of meeting.values()) {
    for (const arriving of group) {
      for (const column of group) {
        columns[column].entries.indices.push(rows.length);
        columns[column].entries.values.push(column === arriving ? -1 : 1);
      }
      rows.push({ lower: 0, upper: Infinity });
    }
  }
  return rows;
}
