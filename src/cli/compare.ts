import type { Command } from 'commander';
import { compareDesigns } from '../model/design/compareDesigns.js';
import type {
  ComparedDesign,
  ComparisonRow,
  DesignComparison,
  Difference,
} from '../model/design/compareDesigns.js';
import { inventedMember, inventedNotice } from '../model/design/inventedNotice.js';
import { unstatedRules } from '../model/design/networkFor.js';
import type { LinkReport } from '../model/design/report.js';
import { listSome, refuse } from '../model/finding.js';
import { inventedIn, type Invented } from '../model/inputs/invented.js';
import type { Network } from '../model/inputs/types.js';
import { verifyDesign } from '../model/verify/verifyDesign.js';
import { readDesign } from './files.js';
import { addReadingFlags, type ReadingFlags } from './flags/readingFlags.js';
import { listFlag } from './flags/values.js';
import { readNetworkFiles, underRules } from './loadNetwork.js';
import { metricTable } from './output/metricTable.js';
import { amount, figure, print, printJson, table, tellFindings } from './output/terminal.js';

interface CompareFlags extends ReadingFlags {
  readonly afterNetwork?: string;
  readonly afterFile?: string[];
  readonly json?: boolean;
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('list what changes from one design to another')
    .usage('[options] <files...> <before.json> <after.json>')
    .argument('<files...>', "the network's files, then the two designs")
    .option('--after-network <file>', "the second design's network, if it differs")
    .addOption(listFlag('--after-file <file>', "one more file of the second design's network"))
    .option('--json', 'print the comparison as JSON');
  addReadingFlags(command).action(compareFiles);
}

async function compareFiles(paths: string[], flags: CompareFlags): Promise<void> {
  if (paths.length < 3) refuse('USAGE', "Name the network's files, and then two designs.");
  const [files, [before, after]] = [paths.slice(0, -2), paths.slice(-2)];
  const { afterNetwork, afterFile = [] } = flags;
  const afterFiles = [...(afterNetwork === undefined ? files : [afterNetwork]), ...afterFile];
  const network = await readNetworkFiles(files, flags);
  const first = await reportOf(network, files, before);
  const isSame = afterNetwork === undefined && afterFile.length === 0;
  const next = isSame ? network : await readNetworkFiles(afterFiles, flags);
  const second = await reportOf(next, afterFiles, after);
  const comparison = compareDesigns(first, second);
  const invented = [...new Set([...first.invented, ...second.invented])];
  tellFindings('warning', comparison.warnings);
  if (flags.json) printJson({ ...comparison, ...inventedMember(invented) });
  else print(...describe(comparison), ...inventedNotice(invented));
}

async function reportOf(
  original: Network,
  files: readonly string[],
  design: string,
): Promise<ComparedDesign & { invented: Invented[] }> {
  const document = await readDesign(design);
  const { network } = underRules(original, {}, document);
  const verdict = verifyDesign(network, document);
  const { currency, costBasis } = network.settings;
  if (verdict.valid)
    return { ...verdict.report, currency, costBasis, invented: inventedIn(network) };
  tellFindings('warning', unstatedRules(original, document));
  return refuse(
    'INVALID_DESIGN',
    `${design} is no design for ${listSome(files)}: ${verdict.violations[0].message}`,
  );
}

const WORDS: Record<Difference, string> = {
  ADDED: 'added',
  REMOVED: 'removed',
  TECHNOLOGY: 'resized',
  QUANTITY: 'resized',
  PATH: 're-pathed',
  PRICE: 're-priced',
};
const HEADINGS = ['change', 'link', 'from', 'to', 'before', 'after', '>cost'];
const SITE_HEADINGS = ['change', 'node', 'item', '>before', '>after', '>cost'];

function describe({ rows, unchanged, costChange, metricChanges }: DesignComparison): string[] {
  const amounts = amountsThatAddUp(
    rows.map((row) => row.costChange),
    costChange,
  );
  const hasBundles = rows.some(({ before, after }) =>
    [before, after].some((it) => it && it.members > 1),
  );
  const links: string[][] = [];
  const sites: string[][] = [];
  rows.forEach((row, at) => {
    const change = [...new Set(row.differences.map((it) => WORDS[it]))].join(', ');
    const [lines, cells] =
      row.item === 'LINK' ? [links, linkCells(row, hasBundles)] : [sites, siteCells(row)];
    lines.push([change, row.key, ...cells, amounts[at]]);
  });
  const metrics = metricChanges.map(({ before, after: { key, a, b, metric } }) => {
    return { link: key, a, b, from: before.metric!, to: metric! };
  });
  return [
    ...(links.length > 0 ? [...table(HEADINGS, links), ''] : []),
    ...(sites.length > 0 ? [...table(SITE_HEADINGS, sites), ''] : []),
    ...(metrics.length > 0 ? [...metricTable(metrics), ''] : []),
    `The cost changes by ${amount(costChange)}. Unchanged links: ${unchanged}.`,
  ];
}

function linkCells({ before, after }: ComparisonRow, hasBundles: boolean): string[] {
  const size = (link: LinkReport | null): string => {
    if (!link) return '';
    const capacity = hasBundles
      ? `${link.members} x ${link.technology}`
      : `${link.capacityMbps} Mbps`;
    return `${capacity}, ${figure(link.lengthKm, 1)} km`;
  };
  const { a, b } = (after ?? before)!;
  return [a, b, size(before), size(after)];
}

function siteCells({ item, technology, quantityBefore, quantityAfter }: ComparisonRow): string[] {
  const name = item === 'CARD' ? `${technology} card` : item.toLowerCase();
  return [name, String(quantityBefore), String(quantityAfter)];
}

/** Rounds the running sums, not the terms: each is within a cent, and they add up as printed. */
function amountsThatAddUp(terms: readonly number[], total: number): string[] {
  let [sum, printed] = [0, 0];
  return terms.map((term, at) => {
    sum = at === terms.length - 1 ? total : sum + term;
    const step = Number(amount(sum)) - printed;
    printed = Number(amount(sum));
    return amount(step);
  });
}
