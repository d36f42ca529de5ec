import type { Column, Entries } from '../../lp/linearModel.js';
import type { LinearisedProblem } from '../linearisedProblem.js';

/** A sum of columns that is a whole number in every design. The tree branches on such sums. */
export interface IntegerSum extends Entries {
  /** More than it can ever be. */
  readonly most: number;
  /** The most money that one unit of it stands for. */
  readonly unitCost: number;
}

/** A column, and the names of the places (spans, nodes, edges) where it puts a link. */
interface ColumnPlaces {
  readonly column: number;
  readonly technology: number;
  readonly places: readonly string[];
}

/** For each place and technology u: the number of links there with capacity_t >= capacity_u. */
export function linkCounts(
  linearised: LinearisedProblem,
  columns: readonly Column[],
  placements: readonly ColumnPlaces[],
): IntegerSum[] {
  return sumsOf(linearised, columns, placements, (times) => Number(times >= 1));
}

/** For each place and technology u: the sum of floor(capacity_t / capacity_u) over its links. */
export function capacitySums(
  linearised: LinearisedProblem,
  columns: readonly Column[],
  placements: readonly ColumnPlaces[],
): IntegerSum[] {
  return sumsOf(linearised, columns, placements, Math.floor);
}

function sumsOf(
  { problem, technologies }: LinearisedProblem,
  columns: readonly Column[],
  placements: readonly ColumnPlaces[],
  weigh: (timesTheCapacity: number) => number,
): IntegerSum[] {
  const capacities = problem.technologies.map(({ capacityMbps }) => capacityMbps);
  const sums = new Map<string, Entries>();
  for (const { column, technology, places } of placements) {
    for (const unit of technologies) {
      const weight = weigh(capacities[technology] / capacities[unit]);
      if (weight === 0) continue;
      for (const place of places) {
        const name = `${place}/${unit}`;
        if (!sums.has(name)) sums.set(name, { indices: [], values: [] });
        sums.get(name)!.indices.push(column);
        sums.get(name)!.values.push(weight);
      }
    }
  }
  const distinct = new Map([...sums.values()].map((sum) => [JSON.stringify(sum), sum]));
  return [...distinct.values()].map((sum) => integerSumOf(columns, sum));
}

export function integerSumOf(columns: readonly Column[], sum: Entries): IntegerSum {
  let [most, unitCost] = [1, 0];
  sum.indices.forEach((column, at) => {
    most += sum.values[at] * columns[column].upper;
    unitCost = Math.max(unitCost, columns[column].cost / sum.values[at]);
  });
  return { ...sum, most, unitCost };
}
