/** Results as Markdown. */
import { markdown } from '../markdown.js';
import { excess, format, median, secondsToReach } from './figures.js';
import { GENERATED, ZOO_MAPS, INSTANCES, type Instance } from './instances.js';
import { METHODS, type Contender, type Result } from './results.js';

/** One method's runs on one instance; never empty. */
type Runs = readonly Result[];
type Column = readonly [heading: string, cell: (runs: Runs, instance: Instance) => string];

const medianOf = (runs: Runs, figure: (run: Result) => number | null): number =>
  median(runs.map((run) => figure(run) ?? Infinity));

const EXCESS: Column = [
  'above best known',
  (runs, instance) =>
    whyNone(runs) ?? format.percent(medianOf(runs, (run) => excess(run, instance))),
];
const WORST: Column = [
  'worst seed',
  (runs, instance) => format.percent(Math.max(...runs.map((run) => excess(run, instance)))),
];
const COST: Column = [
  'cost',
  (runs) => whyNone(runs) ?? format.money(medianOf(runs, ({ cost }) => cost)),
];
const CHEAPEST: Column = [
  'best seed',
  (runs) => format.money(Math.min(...runs.map(({ cost }) => cost ?? Infinity))),
];
const DEAREST: Column = [
  'worst seed',
  (runs) => format.money(Math.max(...runs.map(({ cost }) => cost ?? Infinity))),
];
const GAP: Column = ['certified gap', (runs) => format.percent(medianOf(runs, ({ gap }) => gap))];
const FIRST: Column = [
  'first design',
  (runs) => format.seconds(medianOf(runs, (run) => secondsToReach(run, Infinity))),
];
const NEAR_BEST: Column = [
  'within 1%',
  (runs, { bestKnown }) =>
    format.seconds(medianOf(runs, (run) => secondsToReach(run, 1.01 * bestKnown!))),
];
const ENDED: Column = ['ended', (runs) => format.seconds(medianOf(runs, ({ seconds }) => seconds))];
const MEMORY: Column = [
  'peak memory',
  (runs) => format.megabytes(Math.max(...runs.map(({ peakMb }) => peakMb ?? -Infinity))),
];
const LIMIT: Column = [
  'time limit',
  (runs) => `${distinct(runs.map((run) => run.timeLimitSeconds)).join(', ')} s`,
];
const SEEDS: Column = ['seeds', (runs) => String(runs.length)];

export function renderTables(results: Runs): string {
  const withAccess = INSTANCES.filter(({ access }) => access);
  const others = INSTANCES.filter(({ access }) => !access);
  const known = others.filter(({ bestKnown, igp }) => bestKnown !== null && !igp);
  const underIgp = INSTANCES.filter(({ igp }) => igp);
  const large = INSTANCES.filter(({ name }) => [...ZOO_MAPS, GENERATED].includes(name));
  const backbones = others.filter((it) => it.bestKnown === null && !large.includes(it));
  const machines = distinct(results.map((run) => `${run.machine}, ${run.threads} threads a run`));
  const relative = [LIMIT, SEEDS, EXCESS, WORST, GAP, FIRST, NEAR_BEST, ENDED, MEMORY];
  const absolute = [LIMIT, SEEDS, COST, CHEAPEST, DEAREST, GAP, FIRST, ENDED, MEMORY];
  const sections: [string, string[][]][] = [
    ["The thesis's model", byMethod(results, known, relative)],
    ['How soon auto matches thesis', catchingUp(results)],
    ['Beside a MIP solver', besideHighs(results)],
    ['Backbones and upgrades', byMethod(results, backbones, absolute)],
    [
      'IGP routing',
      byMethod(results, underIgp, [LIMIT, SEEDS, COST, EXCESS, WORST, GAP, FIRST, ENDED, MEMORY]),
    ],
    ['Access', byMethod(results, withAccess, absolute)],
    ['Large networks', byMethod(results, large, absolute)],
  ];
  return [
    `Medians over seeds; memory is the largest. A dash means never, or none. ${machines.join('; ')}.`,
    ...sections
      .filter(([, rows]) => rows.length > 1)
      .map(([title, rows]) => `### ${title}\n\n${markdown(rows)}`),
  ].join('\n\n');
}

export function renderRun(run: Result, instance: Instance): string {
  const columns = [
    COST,
    ...(instance.bestKnown === null ? [] : [EXCESS]),
    GAP,
    FIRST,
    ENDED,
    MEMORY,
  ];
  const cells = columns.map(([heading, cell]) => `${heading} ${cell([run], instance)}`);
  return `${run.instance} ${run.method} seed ${run.seed}: ${run.outcome}, ${cells.join(', ')}`;
}

/** Only the instances that have an LP file. */
function besideHighs(results: Runs): string[][] {
  const contenders = ['auto', 'highs', 'highs-10x'] as const;
  const rows = INSTANCES.flatMap((instance) => {
    const all = contenders.map((contender) => runsOf(results, instance, contender));
    if (all.some((runs) => runs.length === 0 || runs[0].outcome === 'REFUSED')) return [];
    const cells = all.flatMap((runs) => [COST, GAP].map(([, cell]) => cell(runs, instance)));
    return [[instance.name, LIMIT[1](all[0], instance), ...cells]];
  });
  return [['instance', 'time limit', ...contenders.flatMap((name) => [name, 'gap'])], ...rows];
}

function byMethod(results: Runs, instances: readonly Instance[], columns: Column[]): string[][] {
  const rows = instances.flatMap((instance) =>
    METHODS.map((method) => runsOf(results, instance, method))
      .filter((runs) => runs.length > 0)
      .map((runs) => [
        instance.name,
        runs[0].method,
        ...columns.map(([, cell]) => cell(runs, instance)),
      ]),
  );
  return [['instance', 'method', ...columns.map(([heading]) => heading)], ...rows];
}

function catchingUp(results: Runs): string[][] {
  const rows = INSTANCES.flatMap((instance) => {
    const [auto, thesis] = [runsOf(results, instance, 'auto'), runsOf(results, instance, 'thesis')];
    if (auto.length === 0 || thesis.length === 0) return [];
    const cost = medianOf(thesis, (run) => run.cost);
    const matched = format.seconds(medianOf(auto, (run) => secondsToReach(run, cost)));
    return [[instance.name, COST[1](thesis, instance), ENDED[1](thesis, instance), matched]];
  });
  return [['instance', 'thesis cost', 'thesis ended', 'auto matched it'], ...rows];
}

function runsOf(results: Runs, { name }: Instance, method: Contender): Runs {
  return results.filter((run) => run.instance === name && run.method === method);
}

/** What to say in place of a cost, where the median run has none. */
function whyNone(runs: Runs): string | undefined {
  if (Number.isFinite(medianOf(runs, ({ cost }) => cost))) return undefined;
  if (runs.some(({ outcome }) => outcome === 'CRASHED')) return 'crashed';
  return runs.some(({ outcome }) => outcome === 'REFUSED') ? 'refused' : 'no design';
}

function distinct<Value>(values: Value[]): Value[] {
  return [...new Set(values)];
}
