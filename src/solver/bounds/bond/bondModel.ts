import { lengthPrice } from '../../core/costModel.js';
import { stationsOf } from '../../core/fibre.js';
import { reaches } from '../../core/linkOptions.js';
import type { Problem } from '../../core/problem.js';
import type { CutColumn, CutModel } from '../cutSets/cutProgram.js';
import type { Facility } from '../cutSets/cutRow.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';
import { leastEndCost } from './leastEndCost.js';

/** Links of one technology along one span. */
export interface Module {
  readonly span: number;
  readonly technology: number;
}

export interface BondModel extends CutModel {
  /** What the first columns count. */
  readonly modules: readonly Module[];
  /** The existing links, which have the next columns. */
  readonly kept: readonly PathOption[];
}

/** A whole number of modules on each span, with no regard to which links they form. */
export function bondModel(linearised: LinearisedProblem): BondModel {
  const { problem } = linearised;
  const { spans, edges, technologies } = problem;
  const modules = spans.flatMap(({ km }, span) =>
    linearised.technologies
      .filter((technology) => reaches(technologies[technology], km))
      .map((technology) => ({ span, technology })),
  );
  const column = (cost: number, upper: number, facility: Facility | null): CutColumn => {
    return { cost, upper, isInteger: true, facility, entries: { indices: [], values: [] } };
  };
  const columns = modules.map(({ span, technology }) => {
    const { a, b, km } = spans[span];
    const deadIn = linearised.scenarioIndex.bySpan[span];
    const cost = lengthPrice(technologies[technology], km);
    return column(cost, edges.length, { a, b, technology, deadIn });
  });
  const sideRows = passThroughRows(problem, modules, columns);
  const kept = edges.flatMap(({ existing }, edge) =>
    existing ? [linearised.optionsOf(edge)[0] as PathOption] : [],
  );
  for (const link of kept) {
    columns.push(column(0, 1, { ...linearised.facilityOf(link), ...stationsOf(problem, link) }));
  }
  // A constant, as a column that a row holds at 1.
  const entries = { indices: [sideRows.length], values: [1] };
  columns.push({ ...column(leastEndCost(linearised), 1, null), entries });
  return { columns, sideRows: [...sideRows, { lower: 1, upper: Infinity }], modules, kept };
}

/**
 * Where no link can end, a module that arrives on one span leaves on another. For each such
 * station, technology t and span s there:
 *
 *     x_st <= sum of x_s't over the station's other spans s'
 */
function passThroughRows(
  problem: Problem,
  modules: readonly Module[],
  columns: readonly CutColumn[],
): CutModel['sideRows'] {
  const { nodes, edges, spans } = problem;
  const meeting = new Map<string, number[]>();
  const terminals = new Set(edges.flatMap(({ a, b }) => [nodes[a].station, nodes[b].station]));
  modules.forEach(({ span, technology }, column) => {
    for (const station of [spans[span].a, spans[span].b]) {
      const key = `${station}/${technology}`;
      if (!terminals.has(station)) meeting.set(key, [...(meeting.get(key) ?? []), column]);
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
