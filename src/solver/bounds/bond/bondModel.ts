import { append } from '../../../model/groupBy.js';
import { lengthPrice } from '../../core/costModel.js';
import { pathKm } from '../../core/fibre.js';
import { reaches } from '../../core/linkOptions.js';
import type { Problem } from '../../core/problem.js';
import { addEntry, type Limits } from '../../lp/linearModel.js';
import type { CutColumn, CutModel } from '../cutSets/cutProgram.js';
import type { Facility } from '../cutSets/cutRow.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';
import { leastEndCost } from './leastEndCost.js';
import { linkStations, type Section, type Sections } from './sections.js';

/** Members of one technology along one section. */
export interface Module {
  readonly section: Section;
  readonly technology: number;
}

export interface BondModel extends CutModel {
  /** What the first columns count. */
  readonly modules: readonly Module[];
  /** The existing links, whose members the next columns count. */
  readonly kept: readonly PathOption[];
}

/** A whole number of modules on each section, with no regard to which links they form. */
export function bondModel(linearised: LinearisedProblem, sections: Sections): BondModel {
  const { problem } = linearised;
  const { spans, edges, technologies } = problem;
  const existingOptions = edges.flatMap(({ existing }, edge) =>
    existing ? linearised.optionsOf(edge) : [],
  );
  // An existing link may gain members of a technology that is otherwise not worth buying.
  const bought = new Set(linearised.technologies);
  for (const { isKept, technology } of existingOptions) if (!isKept) bought.add(technology);
  const modules = sections.places.flatMap((section) =>
    [...bought]
      .filter((it) => section.spans.every((span) => reaches(technologies[it], spans[span].km)))
      .map((technology) => ({ section, technology })),
  );
  const column = (cost: number, upper: number, facility: Facility | null): CutColumn => {
    return { cost, upper, isInteger: true, facility, entries: { indices: [], values: [] } };
  };
  const columns = modules.map(({ section, technology }) => {
    const { a, b, deadIn } = section;
    const cost = lengthPrice(technologies[technology], pathKm(problem, section.spans));
    const most = edges.length * technologies[technology].maxMembers;
    return column(cost, most, { a, b, technology, members: 1, deadIn });
  });
  const kept = existingOptions.filter(({ isKept }) => isKept) as PathOption[];
  for (const link of kept) {
    const [a, b] = [sections.ofNode[link.a], sections.ofNode[link.b]];
    const facility = { ...linearised.facilityOf(link, 1), a, b };
    columns.push(column(0, link.maxMembers, facility));
  }
  const sideRows = passThroughRows(problem, sections, modules, columns);
  const paths = [...modules.map(({ section }) => section.spans), ...kept.map(({ path }) => path)];
  spans.forEach(({ maxWavelengths }, span) => {
    if (maxWavelengths === Infinity) return;
    const row = sideRows.push({ lower: -Infinity, upper: maxWavelengths }) - 1;
    paths.forEach((path, at) => path.includes(span) && addEntry(columns[at].entries, row, 1));
  });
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
  { stations }: Sections,
  modules: readonly Module[],
  columns: readonly CutColumn[],
): Limits[] {
  const meeting = new Map<string, number[]>();
  const canEnd = linkStations(problem);
  modules.forEach(({ section, technology }, column) => {
    for (const station of [stations[section.a], stations[section.b]]) {
      const key = `${station}/${technology}`;
      if (!canEnd.has(station)) append(meeting, key, column);
    }
  });
  const rows: Limits[] = [];
  for (const group of meeting.values()) {
    for (const arriving of group) {
      for (const column of group) {
        addEntry(columns[column].entries, rows.length, column === arriving ? -1 : 1);
      }
      rows.push({ lower: 0, upper: Infinity });
    }
  }
  return rows;
}
