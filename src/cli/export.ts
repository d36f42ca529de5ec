import type { Command } from 'commander';
import { enumName } from '../api/inputKinds.js';
import { DESIGN_TABLES, type DesignTable } from '../formats/design/designTables.js';
import type { ExportedFile } from '../formats/exportedFile.js';
import { WRITABLE_FORMATS } from '../formats/format.js';
import type { DesignFormat } from '../formats/writeDesign.js';
import { refuse } from '../model/finding.js';
import { KINDS } from '../model/inputs/kinds.js';
import { DESIGN_CHOICES, readChosenDesign } from './chooseDesign.js';
import {
  addConnectionFlags,
  connect,
  unknownNetwork,
  type Ask,
  type ConnectionFlags,
} from './connect.js';
import { decodeFile } from './decodeFile.js';
import { deliver, formatOfPath } from './files.js';
import { choiceFlag, kebab } from './flags/values.js';
import {
  DesignJsonDocument,
  DesignBundleDocument,
  DesignSvgDocument,
  ExportNetworkDocument,
  type NetworkFormat,
  type InputKind,
  ExportDesignDocument,
} from './generated/graphql.js';

interface ExportFlags extends ConnectionFlags {
  readonly design?: string | true;
  readonly format?: string;
  readonly table?: string;
  readonly output?: string;
}

/** The design formats that are a field of their own, with their media types. */
const DESIGN_FIELDS: Record<
  string,
  [operation: typeof DesignJsonDocument, mediaType: string] | undefined
> = {
  JSON: [DesignJsonDocument, 'application/json'],
  BUNDLE: [DesignBundleDocument, 'application/json'],
  SVG: [DesignSvgDocument, 'image/svg+xml'],
};
const DESIGN_FORMATS = [...Object.keys(DESIGN_FIELDS), 'GEOJSON', 'CSV', 'XLSX', 'NETBOX_CSV'];

export function addExportCommand(program: Command): void {
  const formats = [...new Set([...WRITABLE_FORMATS, ...DESIGN_FORMATS])];
  const command = program
    .command('export')
    .description('write a stored network, or one of its designs')
    .argument('<key>', "the network's key")
    .option('--design [id]', `${DESIGN_CHOICES}; alone, the latest of any solve`)
    .addOption(
      choiceFlag('--format <format>', "by default the output's extension, or json", formats),
    )
    .addOption(
      choiceFlag('--table <table>', 'one CSV table, not a zip of all', [
        ...KINDS,
        ...DESIGN_TABLES,
      ]),
    )
    .option('-o, --output <file>', 'standard output by default');
  addConnectionFlags(command).action((key: string, flags: ExportFlags) => {
    const allowed: readonly string[] = flags.design ? DESIGN_FORMATS : WRITABLE_FORMATS;
    const format =
      flags.format ?? formatOfPath(flags.output, allowed) ?? (flags.table ? 'CSV' : 'JSON');
    const subject = flags.design ? 'A design' : 'A network';
    expectAmong(format, allowed, `${subject} has the formats`);
    if (flags.table)
      expectAmong(flags.table, flags.design ? DESIGN_TABLES : KINDS, `${subject} has the tables`);
    if (format === 'CSV' && !flags.table && /\.csv$/i.test(flags.output ?? '')) {
      refuse(
        'USAGE',
        'A .csv file holds one table. Choose it with --table, or write a .zip of all.',
      );
    }
    const fetchFile = flags.design ? designFile : networkFile;
    return connect(flags, async (ask) =>
      deliver(await fetchFile(ask, key, format, flags), flags.output),
    );
  });
}

function expectAmong(choice: string, choices: readonly string[], lead: string): void {
  if (!choices.includes(choice)) refuse('USAGE', `${lead} ${choices.map(kebab).join(', ')}.`);
}

async function networkFile(
  ask: Ask,
  key: string,
  format: string,
  flags: ExportFlags,
): Promise<ExportedFile> {
  const kind = KINDS.find((it) => it === flags.table);
  const network = await ask(ExportNetworkDocument, {
    key,
    format: format as NetworkFormat,
    table: kind && enumName<InputKind>(kind),
  });
  return decodeFile((network ?? unknownNetwork(key)).export);
}

async function designFile(
  ask: Ask,
  key: string,
  format: string,
  flags: ExportFlags,
): Promise<ExportedFile> {
  const choice = flags.design!;
  const field = DESIGN_FIELDS[format];
  if (!field) {
    const file = { format: format as DesignFormat, table: flags.table as DesignTable | undefined };
    const design = await readChosenDesign(ask, key, choice, (id) =>
      ask(ExportDesignDocument, { id, ...file }),
    );
    return decodeFile(design.export);
  }
  const [operation, mediaType] = field;
  const { content } = await readChosenDesign(ask, key, choice, (id) => ask(operation, { id }));
  const text = typeof content === 'string' ? content : `${JSON.stringify(content)}\n`;
  return { name: kebab(format), mediaType, content: Buffer.from(text), warnings: [] };
}
