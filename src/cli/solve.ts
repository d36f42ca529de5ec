import type { Command } from 'commander';
import type { DesignFormat } from '../formats/writeDesign.js';
import { inventedMember } from '../model/design/inventedNotice.js';
import { statingRules } from '../model/design/networkFor.js';
import type { VerifiedDesign } from '../model/design/report.js';
import { refuse } from '../model/finding.js';
import { inventedIn } from '../model/inputs/invented.js';
import type { Network } from '../model/inputs/types.js';
import type { SolveRequest, SolveResult } from '../model/solving.js';
import { networkWarnings } from '../model/validation/networkWarnings.js';
import { deliverReport } from './deliverReport.js';
import { deliver, expectFolderOf, formatOfPath, readLinks, saveFile } from './files.js';
import { addSearchFlags, searchOptions, type SearchFlags } from './flags/searchFlags.js';
import { untilInterrupted } from './interrupt.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { showProgress } from './output/progressLine.js';
import { summarize } from './output/summary.js';
import { EXIT, print, printJson, tellFindings } from './output/terminal.js';
import { checkReportFlags } from './reportFlags.js';

export interface OutputFlags {
  readonly svg?: string;
  readonly scenario?: string;
  readonly export?: string;
}

interface SolveFlags extends NetworkFlags, SearchFlags, OutputFlags {
  readonly warmStart?: string;
  readonly json?: boolean;
  readonly report?: string;
  readonly lp?: string;
}

const EXPORT_FORMATS: readonly DesignFormat[] = ['GEOJSON', 'XLSX', 'CSV'];

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('design a network from a file, or from several tables')
    .argument('<files...>', 'in any supported format');
  addSearchFlags(command)
    .option('--warm-start <design.json>', 'start from an earlier design')
    .option('--json', 'print the design document')
    .option('--svg <file>', 'draw the design')
    .option('--scenario <key>', 'draw this scenario, such as link:45, not the worst cases')
    .option(
      '--export <file>',
      'write the design as .xlsx, .geojson, .csv (links) or .zip (all tables)',
    )
    .option('--report <file>', 'write an HTML page for finance')
    .option('--lp <file>', 'write the exact model for another solver, and do not solve');
  addNetworkFlags(command).action(solveFiles);
}

async function solveFiles(paths: string[], flags: SolveFlags): Promise<void> {
  const options = searchOptions(flags);
  const { original, network } = await loadNetwork(paths, flags);
  await checkOutputs(network, flags);
  await checkReportFlags(flags);
  tellFindings('warning', networkWarnings(network));
  if (flags.lp) {
    const { exactModelOf } = await import('../planning/analyses.js');
    return saveFile(flags.lp, exactModelOf(network));
  }
  const earlier = flags.warmStart ? await readLinks(flags.warmStart) : undefined;
  const result = await solveWithProgress({
    network,
    options,
    warmStart: earlier?.links,
    warmHomes: earlier,
  });

  tellFindings('warning', result.warnings);
  if (flags.json) printJson(documentOf(original, result));
  else print(...summarize(network, result));
  if (result.designs.length > 0) await writeFiles(original, network, result.designs[0], flags);
  else process.exitCode = EXIT.failure;
}

/** The workbook is written with the report, whose sheets it has. */
async function writeFiles(
  original: Network,
  network: Network,
  design: VerifiedDesign,
  flags: SolveFlags,
): Promise<void> {
  const workbook = formatOfPath(flags.export, ['XLSX']) && flags.export;
  await writeOutputs(network, design, workbook ? { ...flags, export: undefined } : flags);
  const period = {
    key: '1',
    network,
    ...design,
    document: statingRules(original, design.document),
  };
  await deliverReport({ periods: [period], original }, { HTML: flags.report, XLSX: workbook });
}

/** The first Ctrl-C aborts `interrupt`, and keeps the best design so far. */
export async function solveWithProgress(
  request: SolveRequest,
  interrupt = new AbortController(),
): Promise<SolveResult> {
  const { solveInThreads } = await import('../jobs/threads/solveInThreads.js');
  return untilInterrupted(
    (signal) => solveInThreads(request, { signal, onProgress: showProgress }),
    interrupt,
  );
}

/** What `--json` prints. */
export function documentOf(original: Network, { outcome, reasons, designs }: SolveResult): object {
  const [best, ...alternatives] = designs.map(({ document }) => statingRules(original, document));
  if (!best) return { outcome, reasons, ...inventedMember(inventedIn(original)) };
  return alternatives.length > 0 ? { ...best, alternatives } : best;
}

/** Refuses before the solve what would fail after it. */
export async function checkOutputs(
  network: Network,
  flags: OutputFlags & { lp?: string },
): Promise<void> {
  for (const path of [flags.svg, flags.export, flags.lp]) if (path) await expectFolderOf(path);
  if (flags.export && !formatOfPath(flags.export, EXPORT_FORMATS)) {
    refuse('USAGE', '--export takes a file that ends in .xlsx, .geojson, .csv or .zip.');
  }
  if (flags.scenario === undefined || flags.scenario === 'nominal') return;
  const { listFailures } = await import('../model/rules/failures.js');
  if (!listFailures(network).some(({ key }) => key === flags.scenario)) {
    refuse(
      'USAGE',
      `There is no scenario ${flags.scenario}. A cut's key looks like link:45, and a router failure's like node:R1.`,
    );
  }
}

export async function writeOutputs(
  network: Network,
  { report }: VerifiedDesign,
  flags: OutputFlags,
): Promise<void> {
  if (flags.svg) {
    const { drawDesign } = await import('../formats/map/drawDesign.js');
    await saveFile(flags.svg, drawDesign(network, report, flags.scenario));
  }
  if (flags.export) {
    const { writeDesign } = await import('../formats/writeDesign.js');
    const format = formatOfPath(flags.export, EXPORT_FORMATS)!;
    const table = /\.csv$/i.test(flags.export) ? 'LINKS' : undefined;
    await deliver(await writeDesign(network, report, format, { table }), flags.export);
  }
}
