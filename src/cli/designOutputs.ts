/** What `solve` and `roadmap` print and write of a design. */
import type { DesignFormat } from '../formats/writeDesign.js';
import { inventedMember } from '../model/design/inventedNotice.js';
import { statingRules } from '../model/design/networkFor.js';
import type { VerifiedDesign } from '../model/design/report.js';
import { refuse } from '../model/finding.js';
import { inventedIn } from '../model/inputs/invented.js';
import type { Network } from '../model/inputs/types.js';
import type { SolveResult } from '../model/solving.js';
import { deliver, expectFolderOf, formatOfPath, saveFile } from './files.js';

export interface OutputFlags {
  readonly svg?: string;
  readonly scenario?: string;
  readonly export?: string;
}

const EXPORT_FORMATS: readonly DesignFormat[] = ['GEOJSON', 'XLSX', 'CSV'];

/** What `--json` prints. */
export function documentOf(original: Network, { outcome, reasons, designs }: SolveResult): object {
  const [best, ...alternatives] = designs.map(({ document }) => statingRules(original, document));
  if (!best) return { outcome, reasons, ...inventedMember(inventedIn(original)) };
  return alternatives.length > 0 ? { ...best, alternatives } : best;
}

/** Refuses before the solve what would fail after it. */
export async function checkOutputs(network: Network, flags: OutputFlags): Promise<void> {
  for (const path of [flags.svg, flags.export]) if (path) await expectFolderOf(path);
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
