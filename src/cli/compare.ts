import type { Command } from 'commander';
import { compareDesigns, type DesignComparison } from '../model/design/compareDesigns.js';
import { unstatedRules } from '../model/design/networkFor.js';
import type { DesignReport, LinkReport } from '../model/design/report.js';
import { refuse } from '../model/finding.js';
import { verifyDesign } from '../model/verify/verifyDesign.js';
import { readDesign } from './files.js';
import { addReadingFlags, type ReadingFlags } from './flags/readingFlags.js';
import { loadNetwork } from './loadNetwork.js';
import { amount, print, printJson, table, tellFindings } from './output/terminal.js';

interface CompareFlags extends ReadingFlags {
  readonly afterNetwork?: string;
  readonly json?: boolean;
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('list what changes from one design to another')
    .argument('<file>', 'the network')
    .argument('<before.json>')
    .argument('<after.json>')
    .option('--after-network <file>', "the second design's network, if it differs")
    .option('--json', 'print the comparison as JSON');
  addReadingFlags(command).action(
    async (network: string, before: string, after: string, flags: CompareFlags) => {
      const comparison = compareDesigns(
        await reportOf(network, before, flags),
        await reportOf(flags.afterNetwork ?? network, after, flags),
      );
      if (flags.json) printJson(comparison);
      else print(...describe(comparison));
    },
  );
}

async function reportOf(file: string, design: string, flags: ReadingFlags): Promise<DesignReport> {
  const document = await readDesign(design);
  const { original, network } = await loadNetwork([file], flags, document);
  const verdict = verifyDesign(network, document);
  if (verdict.valid) return verdict.report;
  tellFindings('warning', unstatedRules(original, document));
  return refuse(
    'INVALID_DESIGN',
    `${design} is no design for ${file}: ${verdict.violations[0].message}`,
  );
}

function describe(comparison: DesignComparison): string[] {
  const { added, removed, resized, repathed, unchanged, costChange } = comparison;
  const size = (link?: LinkReport): string =>
    link ? `${link.capacityMbps} Mbps, ${link.lengthKm.toFixed(1)} km` : '';
  const row = (change: string, before?: LinkReport, after?: LinkReport): string[] => {
    const { key, a, b } = (after ?? before)!;
    return [
      change,
      key,
      a,
      b,
      size(before),
      size(after),
      amount((after?.cost ?? 0) - (before?.cost ?? 0)),
    ];
  };
  const rows = [
    ...added.map((link) => row('added', undefined, link)),
    ...removed.map((link) => row('removed', link)),
    ...resized.map(({ before, after }) => row('resized', before, after)),
    ...repathed.map(({ before, after }) => row('re-pathed', before, after)),
  ];
  const headings = ['change', 'link', 'from', 'to', 'before', 'after', '>cost'];
  return [
    ...(rows.length > 0 ? [...table(headings, rows), ''] : []),
    `The cost changes by ${amount(costChange)}. Unchanged links: ${unchanged}.`,
  ];
}
