/** `npm run bench`: auto, thesis and HiGHS side by side. Runs go to stderr, tables to stdout. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { INSTANCES, isAvailable, type Instance } from './solver/instances.js';
import {
  appendResult,
  CONTENDERS,
  HIGHS_TIMES,
  isMethod,
  readResults,
  type Contender,
} from './solver/results.js';
import { runTrial } from './solver/runTrial.js';
import { renderRun, renderTables } from './solver/tables.js';

interface Options {
  readonly methods: readonly { method: Contender; seeds: number }[];
  readonly instances?: readonly Instance[];
  readonly timeLimit?: number;
  readonly threads: number;
  readonly results: string;
  readonly tablesOnly?: boolean;
}

const DEFAULT_METHODS = 'auto:5,thesis:3';

function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a whole number above 0.`);
}

function methodList(text: string): Options['methods'] {
  return text.split(',').map((item) => {
    const [name, seeds = '1'] = item.split(':');
    const method = CONTENDERS.find((each) => each === name);
    if (!method) throw new InvalidArgumentError(`Choose from ${CONTENDERS.join(', ')}.`);
    return { method, seeds: wholeNumber(seeds) };
  });
}

function instanceList(text: string): Instance[] {
  const available = INSTANCES.filter(isAvailable);
  return text.split(',').flatMap((pattern) => {
    const matches = available.filter(({ name }) =>
      pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern,
    );
    if (matches.length > 0) return matches;
    throw new InvalidArgumentError(`Choose from ${available.map(({ name }) => name).join(', ')}.`);
  });
}

async function runAll({ methods, instances, timeLimit, threads, results }: Options): Promise<void> {
  for (const instance of instances ?? INSTANCES.filter(isAvailable)) {
    for (const { method, seeds } of methods) {
      if (method !== 'auto' && (instance.igp ?? instance.access)) continue; // Only auto takes these.
      const times = isMethod(method) ? 1 : HIGHS_TIMES[method];
      const timeLimitSeconds = times * (timeLimit ?? instance.timeLimitSeconds);
      for (let seed = 1; seed <= seeds; seed++) {
        const run = await runTrial({
          instance: instance.name,
          method,
          seed,
          timeLimitSeconds,
          threads,
        });
        appendResult(results, run);
        console.error(renderRun(run, instance));
        if (run.outcome === 'CRASHED') process.exitCode = 1;
      }
    }
  }
}

const options = new Command('npm run bench --')
  .description('Runs each method in a process of its own, then tabulates the whole results file.')
  .addOption(
    new Option('--methods <list>', 'methods, each with its number of seeds')
      .argParser(methodList)
      .default(methodList(DEFAULT_METHODS), DEFAULT_METHODS),
  )
  .option(
    '--instances <list>',
    'names, which may end in *; default: all that are here',
    instanceList,
  )
  .option('--time-limit <seconds>', "in place of each instance's own", wholeNumber)
  .option('--threads <count>', 'for each run', wholeNumber, 2)
  .option('--results <file>', 'where runs are appended', '.cache/bench/solver.jsonl')
  .option('--tables-only', 'run nothing')
  .parse()
  .opts<Options>();

if (!options.tablesOnly) await runAll(options);
const results = readResults(options.results);
console.log(results.length > 0 ? renderTables(results) : `${options.results} holds no runs.`);
