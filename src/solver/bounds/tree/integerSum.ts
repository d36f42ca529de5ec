import type { Column, Entries } from '../../lp/linearModel.js';
import type { Outline } from '../linearisedProblem.js';

/** A sum of columns that is a whole number in every design. The tree branches on such sums. */
export interface Tally extends Entries {
  /** More than it can ever be. */
  readonly most: number;
  /** The most money that one unit of it stands for. */
  readonly unitCost: number;
}

/** A column, and the names of the places (trunks, nodes, edges) where it puts a link. */
interface Placement {
  readonly column: number;
  readonly technology: number;
  readonly places: readonly string[];
}

/** For each place and technology: how many links there are at least that large. */
export function countTallies(
  outline: Outline,
  columns: readonly Column[],
  placements: readonly Placement[],
): Tally[] {
  return talliesOf(outline, columns, placements, (times) => Number(times >= 1));
}

/** For each place and technology: the capacity there, in whole multiples of that technology. */
export function capacityTallies(
  outline: Outline,
  columns: readonly Column[],
  placements: readonly Placement[],
): Tally[] {
  return talliesOf(outline, columns, placements, Math.floor);
}

function talliesOf(
  { problem, technologies }: Outline,
  columns: readonly Column[],
  placements: readonly Placement[],
  weigh: (timesTheCapacity: number) => number,
): Tally[] {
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
  return [...distinct.values()].map((sum) => tallyOf(columns, sum));
}

export function tallyOf(columns: readonly Column[], sum: Entries): Tally {
  let [most, unitCost] = [1, 0];
  sum.indices.forEach((column, at) => {
    most += sum.values[at] * columns[column].upper;
    unitCost = Math.max(unitCost, columns[column].cost / sum.values[at]);
  });
  return { ...sum, most, unitCost };
}
