import { extname } from 'node:path';
import type { Command } from 'commander';
import { quote, type Finding } from '../model/finding.js';
import type { Network } from '../model/inputs/types.js';
import { designOf, ROADMAP_STRATEGIES } from '../model/roadmap.js';
import type { RoadmapOptions, RoadmapResult } from '../model/roadmap.js';
import { resolveRoadmapOptions } from '../model/roadmapOptions.js';
import { networkWarnings } from '../model/validation/networkWarnings.js';
import { checkOutputs, documentOf, writeOutputs, type OutputFlags } from './designOutputs.js';
import { readLinks } from './files.js';
import { addSearchFlags, searchOptions, type SearchFlags } from './flags/searchFlags.js';
import { choiceFlag, numberFlag, picked } from './flags/values.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { describeRoadmap, showRoadmapProgress } from './output/roadmapText.js';
import { EXIT, print, printJson, tellFindings } from './output/terminal.js';
import { addPeriodFlags, readPeriods, type PeriodFlags } from './readPeriods.js';
import { checkReportFlags, reportRoadmap, type ReportFlags } from './reportFlags.js';
import { untilInterrupted } from './untilInterrupted.js';

interface RoadmapFlags
  extends
    NetworkFlags,
    SearchFlags,
    PeriodFlags,
    OutputFlags,
    ReportFlags,
    Partial<RoadmapOptions> {
  readonly warmStart?: string;
  readonly json?: boolean;
}

export function addRoadmapCommand(program: Command): void {
  const command = program
    .command('roadmap')
    .description('plan several periods, each on what the one before built')
    .argument('<files...>', 'in any supported format');
  addPeriodFlags(command)
    .addOption(numberFlag('--discount-rate <fraction>', 'for each period, 0 by default'))
    .addOption(numberFlag('--upkeep-share <fraction>', "of a design's cost, paid in each period"))
    .addOption(choiceFlag('--strategy <strategy>', 'look-ahead by default', ROADMAP_STRATEGIES))
    .option('--json', "print the present cost and each period's design document")
    .option('--svg <file>', 'draw each period: map.svg gives map-1.svg, map-2.svg and so on')
    .option('--scenario <key>', 'draw this scenario, such as link:45, not the worst cases')
    .option('--export <file>', 'write each period as .xlsx, .geojson, .csv or .zip, numbered alike')
    .option('--report <file>', 'write an HTML page for finance')
    .option('--xlsx <file>', "write the report's figures as a workbook")
    .optionsGroup('The search, with limits for all periods together:');
  addSearchFlags(command).option('--warm-start <design.json>', 'start the first period from this');
  addNetworkFlags(command).action(planFiles);
}

async function planFiles(paths: string[], flags: RoadmapFlags): Promise<void> {
  const options = searchOptions(flags);
  const terms = resolveRoadmapOptions(picked(flags, ['strategy', 'discountRate', 'upkeepShare']));
  const { original, network } = await loadNetwork(paths, flags);
  const periods = await readPeriods(network, flags);
  for (const period of periods) await checkOutputs(period.network, flags);
  await checkReportFlags(flags);
  const told = new Set<string>();
  const warn = (key: string, findings: readonly Finding[]): void => {
    const news = findings.filter(({ message }) => !told.has(message) && told.add(message));
    const prefix = key === periods[0].key ? '' : `Period ${quote(key)}: `;
    tellFindings(
      'warning',
      news.map(({ message }) => ({ message: prefix + message })),
    );
  };
  for (const period of periods) warn(period.key, networkWarnings(period.network));

  const { planRoadmapInThreads } = await import('../jobs/threads/solveInThreads.js');
  const earlier = flags.warmStart ? await readLinks(flags.warmStart) : undefined;
  const start = { warmStart: earlier?.links, warmHomes: earlier };
  const request = { ...terms, periods, options, start };
  const result = await untilInterrupted((signal) =>
    planRoadmapInThreads(request, { signal, onProgress: showRoadmapProgress }),
  );

  for (const {
    key,
    result: { warnings },
  } of result.periods) {
    warn(
      key,
      warnings.filter(({ code }) => code !== 'PLANNED_AHEAD'),
    );
  }
  tellFindings('warning', result.warnings);
  if (flags.json) printJson(roadmapDocument(original, terms, result));
  else print(...describeRoadmap(terms, result));
  await writePeriods(result, flags);
  await reportRoadmap(original, request, result, flags);
  if (result.presentCost === null) process.exitCode = EXIT.failure;
}

function roadmapDocument(
  original: Network,
  terms: RoadmapOptions,
  { presentCost, yearByYearCost, periods }: RoadmapResult,
): object {
  return {
    presentCost,
    yearByYearCost,
    ...terms,
    periods: periods.map(({ key, result }) => ({ key, design: documentOf(original, result) })),
  };
}

/** Files are numbered, since a key need not be fit for a file's name. */
async function writePeriods({ periods }: RoadmapResult, flags: OutputFlags): Promise<void> {
  for (const [at, period] of periods.entries()) {
    const numbered = (path?: string): string | undefined =>
      path && `${path.slice(0, path.length - extname(path).length)}-${at + 1}${extname(path)}`;
    const design = designOf(period);
    const files = { ...flags, svg: numbered(flags.svg), export: numbered(flags.export) };
    if (design) await writeOutputs(period.network, design, files);
  }
}
