import { setImmediate } from 'node:timers/promises';
import { InputError, refuse, type Finding } from '../model/finding.js';
import { KINDS } from '../model/inputs/kinds.js';
import { EMPTY_NETWORK } from '../model/inputs/patch.js';
import { applyWithDefaults } from './defaults/applyWithDefaults.js';
import { checkDefaults } from './defaults/checkDefaults.js';
import { replaceInvented } from './defaults/replaceInvented.js';
import type { Format } from './format.js';
import { ImportError } from './importError.js';
import type { ImportedFile, ImportOptions, SheetReport } from './importOptions.js';
import { assertWithin } from './limits.js';
import { readFile } from './readFile.js';
import type { AppliedDraft } from './reading/applyDraft.js';
import { assignKeys } from './reading/assignKeys.js';
import { checkOptions } from './reading/checkOptions.js';
import { completeDirections } from './reading/completeDirections.js';
import { capFindings, Draft } from './reading/draft.js';
import { foldDirections } from './reading/foldDirections.js';
import { gatherRiskGroups } from './reading/gatherRiskGroups.js';
import { leaveOut } from './reading/leaveOut.js';
import { refuseAt } from './reading/place.js';
import { settleCurrency } from './reading/settleCurrency.js';
import { shareSiteTraffic } from './reading/shareSiteTraffic.js';
import { warnOfLengths } from './reading/warnOfLengths.js';
import { warnOfOppositeSpans } from './reading/warnOfOppositeSpans.js';
import { warnOfUnusedEntries } from './tables/applyMapping.js';
import { checkMapping } from './tables/checkMapping.js';
import { labelsAsKeys } from './tables/spanLabels.js';

export { ImportError };
export type { ImportDefaults, ImportedFile, ImportOptions } from './importOptions.js';

interface ImportedNetwork extends AppliedDraft {
  /** Of several files, that of the first that is not a table. */
  readonly format: Format;
  readonly warnings: Finding[];
  /** How each sheet and CSV file was understood. */
  readonly sheets: readonly SheetReport[];
}

/** @throws InputError with every fault, each with a path such as `[file, row, column]`. */
export async function readNetwork(
  files: readonly ImportedFile[],
  options: ImportOptions = {},
): Promise<ImportedNetwork> {
  if (files.length === 0) refuse('REQUIRED', 'There is no file to import.', ['files']);
  checkOptions(options);
  if (options.mapping != null) checkMapping(options.mapping);
  const bytes = files.reduce((sum, { content }) => sum + Buffer.byteLength(content), 0);
  assertWithin('bytes', bytes, 'The import');
  checkDefaults(options.defaults ?? {});
  try {
    return await readOnce(files, options);
  } catch (error) {
    const isUnknown =
      error instanceof ImportError &&
      error.findings.some(({ code }) => code === 'UNKNOWN_REFERENCE');
    const labels = isUnknown && options.mapping == null && labelsAsKeys(error.sheets);
    if (!labels) throw error;
    const read = await readOnce(files, { ...options, mapping: labels.mapping }).catch(
      (second: unknown) => {
        throw second instanceof ImportError ? error : second;
      },
    );
    return { ...read, warnings: [...labels.warnings, ...read.warnings] };
  }
}

async function readOnce(
  files: readonly ImportedFile[],
  options: ImportOptions,
): Promise<ImportedNetwork> {
  const draft = new Draft(options.base ?? EMPTY_NETWORK, options.defaults ?? {});
  draft.spend('files', files.length);
  try {
    return await readInto(draft, files, options);
  } catch (error) {
    throw error instanceof InputError ? new ImportError(error.findings, draft.sheets) : error;
  }
}

async function readInto(
  draft: Draft,
  files: readonly ImportedFile[],
  options: ImportOptions,
): Promise<ImportedNetwork> {
  const formats = await readFiles(draft, files, options);
  if (draft.map.points.length + draft.map.lines.length > 0) {
    (await import('./fibreMaps/joining/addFibreMap.js')).addFibreMap(draft);
  }
  const format = formats.find((each) => each !== 'CSV' && each !== 'XLSX') ?? formats[0];
  const isTables = format === 'CSV' || format === 'XLSX';
  warnOfUnusedEntries(draft, options.mapping);
  // Tables that go into a network change only what they list.
  if (isTables && draft.base.stations.length > 0) draft.isComplete = true;
  if (!draft.isComplete && isEmpty(draft)) {
    refuseAt({ file: files[0].name }, 'EMPTY_FILE', 'There are no rows to import.');
  }

  assignKeys(draft, ['transportLinks', 'potentialEdges', 'cutPairs']);
  gatherRiskGroups(draft);
  leaveOut(draft, options.leaveOut ?? []);
  warnOfOppositeSpans(draft);
  warnOfLengths(draft);
  settleCurrency(draft);

  const keepsBoth = options.directions === 'KEEP';
  shareSiteTraffic(draft);
  foldDirections(draft, keepsBoth);
  assignKeys(draft, ['traffic']);
  replaceInvented(draft);
  completeDirections(draft, keepsBoth);
  const applied = applyWithDefaults(draft);
  return { format, ...applied, warnings: capFindings(draft.warnings), sheets: draft.sheets };
}

/** Goes on after a file that cannot be read, to report the others too. */
async function readFiles(
  draft: Draft,
  files: readonly ImportedFile[],
  options: ImportOptions,
): Promise<Format[]> {
  const formats: Format[] = [];
  const refusals: Finding[] = [];
  for (const file of files) {
    try {
      formats.push(...(await readFile(draft, file, options)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.findings.some(({ path }) => !path)) throw error; // A limit of the whole import.
      refusals.push(...error.findings);
    }
    await setImmediate(); // Lets a server answer other requests.
  }
  // Without the whole of a file or a table, the model would report its rows as unknown.
  if (refusals.length > 0 || draft.lacksTable)
    throw new InputError(capFindings([...draft.faults, ...refusals]));
  return formats;
}

function isEmpty({ rows, settings, faults }: Draft): boolean {
  return settings.size + faults.length === 0 && KINDS.every((kind) => rows[kind].length === 0);
}
