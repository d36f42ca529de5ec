import { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import type { Compiled } from '../../compile/compiled.js';
import type { Column, Entries } from '../../lp/linearModel.js';
import type { ModelBuilder } from '../../lp/modelBuilder.js';
import { assertLpTakes } from '../features.js';
import { assertLpFits } from './exactSize.js';
import { FullModel } from './fullModel.js';
import { keyTable } from './keyTable.js';

/** Some readers take lines of only 255 characters. */
const TERMS_PER_LINE = 4;

/** The full model in CPLEX LP format. Its optimum is the cost of the best design. */
export function writeLp({ network, problem, names }: Compiled): string {
  assertLpTakes(network);
  const linearised = new LinearisedProblem(problem);
  assertLpFits(linearised);
  const { builder } = new FullModel(linearised);
  const { columns, rows } = builder;
  const isBinary = ({ isInteger, upper }: Column): boolean => isInteger && upper === 1;
  const general = columns.filter((it) => it.isInteger && !isBinary(it));
  const priced = [...columns.keys()].filter((column) => columns[column].cost > 0);
  const costs = { indices: priced, values: priced.map((column) => columns[column].cost) };
  // Not every reader takes a constant or an empty row, so `base` is a column fixed at 1.
  return [
    ...keyTable(linearised.presolved, names).map((line) => `\\ ${line}`.trimEnd()),
    'Minimize',
    ` cost: ${problem.baseCost} base${expression(builder, costs)}`,
    'Subject To',
    ' fixed: base = 1',
    ...rows.map((row) => {
      const terms = expression(builder, row) || ' 0 base';
      if (row.upper === Infinity) return ` ${row.name}:${terms} >= ${row.lower}`;
      return ` ${row.name}:${terms} ${row.lower === row.upper ? '=' : '<='} ${row.upper}`;
    }),
    'Bounds',
    ...columns.filter((it) => !isBinary(it)).map(({ name, upper }) => ` ${name} <= ${upper}`),
    'Binary',
    ...columns.filter(isBinary).map(({ name }) => ` ${name}`),
    ...(general.length > 0 ? ['General', ...general.map(({ name }) => ` ${name}`)] : []),
    'End',
    '',
  ].join('\n');
}

function expression({ columns }: ModelBuilder, { indices, values }: Entries): string {
  const terms = indices.map((column, at) => {
    const lineBreak = at > 0 && at % TERMS_PER_LINE === 0 ? '\n  ' : '';
    const size = Math.abs(values[at]) === 1 ? '' : ` ${Math.abs(values[at])}`;
    return `${lineBreak} ${values[at] < 0 ? '-' : '+'}${size} ${columns[column].name}`;
  });
  return terms.join('');
}
