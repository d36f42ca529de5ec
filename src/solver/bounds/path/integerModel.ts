import { addEntry, valueOf, type Entries } from '../../lp/linearModel.js';
import type { CutColumn } from '../cutSets/cutProgram.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';
import type { IntegerModel } from '../tree/branchAndCut.js';
import { integerSumOf, placeSums, type IntegerSum } from '../tree/integerSum.js';
import type { PricedProgram } from './pathProgram.js';

/** All members of one edge, technology and path, whether they are kept or bought. */
interface Bundle {
  readonly link: PathOption;
  readonly members: Entries;
}

/** Fewer members in a solution are noise. */
const LEAST_MEMBERS = 1e-6;

/**
 * The path relaxation over given links, in whole numbers. x_l builds link l with its fewest members.
 * Where it may have more, m_l counts those:
 *
 *     m_l <= (maxMembers - minMembers) * x_l
 */
export function integerModel(
  linearised: LinearisedProblem,
  { model, separator, cuts }: PricedProgram,
  links: readonly PathOption[],
): IntegerModel {
  const sideRows = [...model.sideRows];
  const linkColumns = links.map((link) => model.columnOf(link, link.minMembers));
  const linkOfColumn = [...links];
  links.forEach((link, built) => {
    if (link.minMembers === link.maxMembers) return;
    const further = model.furtherMembersOf(link);
    const row = sideRows.push({ lower: -Infinity, upper: 0 }) - 1;
    addEntry(further.entries, row, 1);
    addEntry(linkColumns[built].entries, row, -further.upper);
    linkColumns.push(further);
    linkOfColumn.push(link);
  });
  const columns = [...linkColumns, ...model.columns];
  const places = linkOfColumn.map(({ edge, a, b, path }) => {
    return [...path.map((span) => `span ${span}`), `node ${a}`, `node ${b}`, `edge ${edge}`];
  });
  const { memberCounts, capacities } = placeSums(linearised, columns, places);
  const bundles = bundlesOf(linkOfColumn, columns);
  const alone = (column: number): IntegerSum =>
    integerSumOf(columns, { indices: [column], values: [1] });
  const bundledEdges = new Set(linkOfColumn.slice(links.length).map(({ edge }) => edge));
  const rivals = new Map([...bundledEdges].map((edge): [number, Bundle[]] => [edge, []]));
  for (const bundle of bundles) rivals.get(bundle.link.edge)?.push(bundle);
  // A few members need only a fraction of x_l, which is harmless while their edge has no other link.
  const builtSums = links.map(({ edge }, column): IntegerSum => {
    const onEdge = rivals.get(edge);
    if (!onEdge) return alone(column);
    const mayBeFraction = (values: Float64Array): boolean =>
      onEdge.filter(({ members }) => valueOf(members, values) > LEAST_MEMBERS).length <= 1;
    return { ...alone(column), mayBeFraction };
  });
  return {
    columns,
    sideRows,
    separator,
    cuts,
    fineSums: [
      ...builtSums,
      ...[...rivals.values()].flat().map(({ members }) => integerSumOf(columns, members)),
      ...model.columns.map((_, at) => alone(linkColumns.length + at)),
    ],
    broadSums: memberCounts,
    roundedSums: capacities,
    linksOf: (values) =>
      bundles
        .map(({ link, members }) => ({ ...link, members: Math.round(valueOf(members, values)) }))
        .filter(({ members }) => members > 0),
  };
}

/** @param links For each of the first columns. */
function bundlesOf(links: readonly PathOption[], columns: readonly CutColumn[]): Bundle[] {
  const bundles = new Map<string, Bundle>();
  links.forEach((link, column) => {
    const key = `${link.edge}/${link.technology}/${link.path.join()}`;
    if (!bundles.has(key)) bundles.set(key, { link, members: { indices: [], values: [] } });
    addEntry(bundles.get(key)!.members, column, columns[column].facility!.members);
  });
  return [...bundles.values()];
}
