import { setImmediate } from 'node:timers/promises';
import { InputError, refuse, type Finding } from '../model/finding.js';
import { KINDS } from '../model/inputs/kinds.js';
import { EMPTY_NETWORK } from '../model/inputs/patch.js';
import { applyWithDefaults } from './defaults/applyWithDefaults.js';
import { checkDefaults } from './defaults/checkDefaults.js';
import type { Format } from './format.js';
import { DIRECTIONS, type ImportedFile, type ImportOptions } from './importOptions.js';
import { assertWithin } from './limits.js';
import { readFile } from './readFile.js';
import type { AppliedDraft } from './reading/applyDraft.js';
import { assignKeys } from './reading/assignKeys.js';
import { completeDirections } from './reading/completeDirections.js';
import { capFindings, Draft } from './reading/draft.js';
import { foldDirections } from './reading/foldDirections.js';
import { refuseAt } from './reading/place.js';
import { warnOfOppositeSpans } from './reading/warnOfOppositeSpans.js';

export type { Format } from './format.js';
export type { ImportDefaults, ImportedFile, ImportOptions } from './importOptions.js';

export interface ImportedNetwork extends AppliedDraft {
  /** Of several files, that of the first that is not a table. */
  readonly format: Format;
  readonly warnings: Finding[];
}

/** @throws InputError with every fault, each with a path such as `[file, row, column]`. */
export async function readNetwork(
  files: readonly ImportedFile[],
  options: ImportOptions = {},
): Promise<ImportedNetwork> {
  if (files.length === 0) refuse('REQUIRED', 'There is no file to import.', ['files']);
  if (![undefined, null, ...DIRECTIONS].includes(options.directions)) {
    const message = `The option directions must be one of ${DIRECTIONS.join(', ')}.`;
    refuse('INVALID_VALUE', message, ['directions']);
  }
  const bytes = files.reduce((sum, { content }) => sum + Buffer.byteLength(content), 0);
  assertWithin('bytes', bytes, 'The import');
  const draft = new Draft(options.base ?? EMPTY_NETWORK, options.defaults ?? {});
  checkDefaults(draft.defaults);
  draft.spend('files', files.length);

  const formats = await readFiles(draft, files, options);
  const format = formats.find((each) => each !== 'CSV' && each !== 'XLSX') ?? formats[0];
  const isTables = format === 'CSV' || format === 'XLSX';
  if (!draft.isComplete) warnOfOppositeSpans(draft);
  // Tables that go into a network change only what they list.
  if (isTables && draft.base.stations.length > 0) draft.isComplete = true;
  if (!draft.isComplete && isEmpty(draft)) {
    refuseAt({ file: files[0].name }, 'EMPTY_FILE', 'There are no rows to import.');
  }

  const keepsBoth = options.directions === 'KEEP';
  foldDirections(draft, keepsBoth);
  assignKeys(draft);
  completeDirections(draft, keepsBoth);
  return { format, ...applyWithDefaults(draft), warnings: capFindings(draft.warnings) };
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
      formats.push(...readFile(draft, file, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.findings.some(({ path }) => !path)) throw error; // A limit of the whole import.
      refusals.push(...error.findings);
    }
    await setImmediate(); // Lets a server answer other requests.
  }
  // Without the whole of a file, the model would report its rows as unknown.
  if (refusals.length > 0) throw new InputError(capFindings([...draft.faults, ...refusals]));
  return formats;
}

function isEmpty({ rows, settings, faults }: Draft): boolean {
  return settings.size + faults.length === 0 && KINDS.every((kind) => rows[kind].length === 0);
}
