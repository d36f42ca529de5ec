import { Option, type Command } from 'commander';
import type { ReportFormat } from '../formats/report/writeReport.js';
import { carryOver, type PeriodBefore } from '../model/design/carryOver.js';
import { networkFor } from '../model/design/networkFor.js';
import { weakerRules } from '../model/design/weakerRules.js';
import { quote, refuse } from '../model/finding.js';
import type { Network } from '../model/inputs/types.js';
import { presentCostOf } from '../model/roadmap.js';
import { verifyDesign } from '../model/verify/verifyDesign.js';
import type { UnmeasuredPeriod, UnmeasuredSubject } from '../planning/reports/withHeadroom.js';
import { DESIGN_CHOICES } from './chooseDesign.js';
import { addConnectionFlags, connect, type ConnectionFlags } from './connect.js';
import { deliverReport } from './deliverReport.js';
import { deliver, expectFolderOf, readDesign } from './files.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { rejectDesign } from './output/rejection.js';
import { amount, tell, tellFindings } from './output/terminal.js';
import { readPeriods } from './readPeriods.js';
import { readRoadmap } from './roadmapFile.js';
import { storedReport } from './storedReport.js';

interface ReportCommandFlags extends NetworkFlags, ConnectionFlags {
  readonly design?: string;
  readonly roadmap?: string;
  readonly periods?: string;
  readonly network?: string;
  readonly output?: string;
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('write a page for finance, or its workbook, on a design or a roadmap')
    .argument('[files...]', 'the network, unless it is a stored one')
    .option(
      '--design <design.json>',
      `what solve --json printed; with --network, ${DESIGN_CHOICES}`,
    )
    .addOption(
      new Option(
        '--roadmap <roadmap.json>',
        'what roadmap --json printed; with --network, an id',
      ).conflicts('design'),
    )
    .option('--periods <periods.json>', 'the file that the roadmap was planned with, if any')
    .option('--network <key>', 'a stored network: by default its plan of record, or latest design')
    .option('-o, --output <file>', '.html or .xlsx; by default the page goes to standard output');
  addNetworkFlags(addConnectionFlags(command)).action(report);
}

const STORED_FLAGS = ['design', 'roadmap', 'network', 'output', 'url'];

async function report(paths: string[], flags: ReportCommandFlags, command: Command): Promise<void> {
  const { network, design, roadmap, output } = flags;
  const format = formatOf(output);
  if (output) await expectFolderOf(output);
  if (network !== undefined) {
    const isGiven = (name: string): boolean => command.getOptionValueSource(name) === 'cli';
    if (
      paths.length > 0 ||
      Object.keys(flags).some((it) => isGiven(it) && !STORED_FLAGS.includes(it))
    ) {
      refuse(
        'USAGE',
        '--network reports on a plan as it was stored. It takes no files, rules or reading flags.',
      );
    }
    return connect(flags, async (ask) =>
      deliver(await storedReport(ask, { network, design, roadmap }, format), output),
    );
  }
  if (flags.url !== undefined) refuse('USAGE', '--url needs --network.');
  if (paths.length === 0 || (design ?? roadmap) === undefined) {
    refuse(
      'USAGE',
      "Give a network's files with --design or --roadmap, or a stored one with --network.",
    );
  }
  if (flags.periods !== undefined && roadmap === undefined)
    refuse('USAGE', '--periods needs --roadmap.');
  const subject = await (design === undefined
    ? roadmapSubject(paths, flags, roadmap!)
    : designSubject(paths, flags, design));
  if (subject) await deliverReport(subject, { [format]: output ?? null });
}

function formatOf(output: string | undefined): ReportFormat {
  if (output === undefined || /\.html?$/i.test(output)) return 'HTML';
  if (/\.xlsx$/i.test(output)) return 'XLSX';
  return refuse('USAGE', '--output takes a file that ends in .html or .xlsx.');
}

/** Null if the verifier rejects the design. */
async function designSubject(
  paths: readonly string[],
  flags: NetworkFlags,
  path: string,
): Promise<UnmeasuredSubject | null> {
  const document = await readDesign(path);
  const { original, network } = await loadNetwork(paths, flags, document);
  const period = verified(original, { key: '1', network, document });
  return period && { periods: [period], original };
}

/** Each period stands on what the one before built, as it did when it was planned. */
async function roadmapSubject(
  paths: readonly string[],
  flags: ReportCommandFlags,
  path: string,
): Promise<UnmeasuredSubject | null> {
  const file = await readRoadmap(path);
  const { original, network: asked } = await loadNetwork(paths, flags);
  const given = flags.periods === undefined ? undefined : await readPeriods(asked, flags);
  const periods: UnmeasuredPeriod[] = [];
  let before: PeriodBefore | undefined;
  for (const { key, design } of file.periods) {
    const overridden = given ? given.find((it) => it.key === key)?.network : asked;
    if (!overridden) refuse('USAGE', `${flags.periods} has no period ${quote(key)}.`);
    const inputs = networkFor(overridden, design);
    tellFindings('warning', weakerRules(overridden, inputs));
    const network = before ? carryOver({ key, network: inputs }, before) : inputs;
    const period = verified(original, { key, network, document: design });
    if (!period) {
      tell(
        `Period ${quote(key)} does not fit. Give the files, and any --periods, that it was planned with.`,
      );
      return null;
    }
    periods.push(period);
    before = { inputs, network, design };
  }
  const presentCost = presentCostOf(
    file.terms,
    periods.map((it) => it.report),
  );
  if (
    file.presentCost !== null &&
    Math.abs(presentCost - file.presentCost) > 0.01 + 1e-9 * presentCost
  ) {
    refuse(
      'INVALID_DOCUMENT',
      `${path}: Its presentCost is ${amount(file.presentCost)}, but its designs, discountRate and upkeepShare give ${amount(presentCost)}.`,
    );
  }
  return { periods, roadmap: file.terms, original };
}

function verified(
  original: Network,
  period: Omit<UnmeasuredPeriod, 'report'>,
): UnmeasuredPeriod | null {
  const verdict = verifyDesign(period.network, period.document);
  if (verdict.valid) return { ...period, report: verdict.report };
  rejectDesign(original, period.document, verdict.violations);
  return null;
}
