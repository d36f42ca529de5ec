import type { Column, Entries } from '../../lp/linearModel.js';
import type { CutColumn } from '../cutSets/cutProgram.js';
import type { LinearisedProblem } from '../linearisedProblem.js';

/** A sum of columns that is a whole number in every design. The tree branches on such sums. */
export interface IntegerSum extends Entries {
  /** More than it can ever be. */
  readonly most: number;
  /** The most money that one more of it stands for. */
  readonly costPerStep: number;
  /** Whether the solution stands for whole links even if this sum is a fraction. */
  readonly mayBeFraction?: (values: Float64Array) => boolean;
}

/**
 * For each place and technology u, two sums over the members there: how many have
 * capacity_t >= capacity_u, and the sum of floor(capacity_t / capacity_u).
 * @param places For each of the first columns, names of the spans, nodes or edges where its link is.
 */
export function placeSums(
  { problem, technologies }: LinearisedProblem,
  columns: readonly CutColumn[],
  places: readonly (readonly string[])[],
): { memberCounts: IntegerSum[]; capacities: IntegerSum[] } {
  const capacityOf = (technology: number): number => problem.technologies[technology].capacityMbps;
  const sumsBy = (weigh: (timesTheUnit: number) => number): IntegerSum[] => {
    const sums = new Map<string, Entries>();
    places.forEach((names, column) => {
      const { technology, members } = columns[column].facility!;
      for (const unit of technologies) {
        const weight = members * weigh(capacityOf(technology) / capacityOf(unit));
        for (const name of weight > 0 ? names.map((place) => `${place}/${unit}`) : []) {
          if (!sums.has(name)) sums.set(name, { indices: [], values: [] });
          sums.get(name)!.indices.push(column);
          sums.get(name)!.values.push(weight);
        }
      }
    });
    const distinct = new Map([...sums.values()].map((sum) => [JSON.stringify(sum), sum]));
    return [...distinct.values()].map((sum) => integerSumOf(columns, sum));
  };
  return { memberCounts: sumsBy((times) => Number(times >= 1)), capacities: sumsBy(Math.floor) };
}

export function integerSumOf(columns: readonly Column[], sum: Entries): IntegerSum {
  let [most, costPerStep] = [1, 0];
  sum.indices.forEach((column, at) => {
    most += sum.values[at] * columns[column].upper;
    costPerStep = Math.max(costPerStep, columns[column].cost / sum.values[at]);
  });
  return { ...sum, most, costPerStep };
}
