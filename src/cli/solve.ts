import type { Command } from 'commander';
import { statingRules } from '../model/design/networkFor.js';
import type { VerifiedDesign } from '../model/design/report.js';
import type { Network } from '../model/inputs/types.js';
import { networkWarnings } from '../model/validation/networkWarnings.js';
import { deliverReport } from './deliverReport.js';
import { checkOutputs, documentOf, writeOutputs, type OutputFlags } from './designOutputs.js';
import { expectFolderOf, formatOfPath, readLinks, saveFile } from './files.js';
import { addSearchFlags, searchOptions, type SearchFlags } from './flags/searchFlags.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { summarize } from './output/summary.js';
import { EXIT, print, printJson, tellFindings } from './output/terminal.js';
import { checkReportFlags } from './reportFlags.js';
import { solveWithProgress } from './solveWithProgress.js';

interface SolveFlags extends NetworkFlags, SearchFlags, OutputFlags {
  readonly warmStart?: string;
  readonly json?: boolean;
  readonly report?: string;
  readonly lp?: string;
}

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
  if (flags.lp) await expectFolderOf(flags.lp);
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
