/** The files of `--mapping` and `--save-mapping`. */
import type { ImportMapping, SheetReport } from '../formats/importOptions.js';
import { checkMapping } from '../formats/tables/checkMapping.js';
import { mappingOf } from '../formats/tables/mapping.js';
import { namingFile, readJson, saveFile } from './files.js';
import { tell } from './output/terminal.js';

export async function readMapping(path: string): Promise<ImportMapping> {
  const json = await readJson(path);
  return namingFile(path, () => {
    checkMapping(json);
    return json;
  });
}

interface Reading {
  readonly sheets: readonly SheetReport[];
  readonly given?: ImportMapping | null;
  readonly isRefused: boolean;
}

/** A refused import gives a mapping to start from, but does not replace one that is in use. */
export async function saveMapping(
  path: string | undefined,
  { sheets, given, isRefused }: Reading,
): Promise<void> {
  if (path === undefined) return;
  if (sheets.length === 0 || (isRefused && given)) {
    const reason = isRefused ? 'the import was refused' : 'there are no tables';
    return tell(`warning: ${path} is not written, since ${reason}.`);
  }
  const names = new Set(sheets.map(({ name }) => name.toLowerCase()));
  const others = given?.sheets.filter(({ name }) => !names.has(name.toLowerCase())) ?? [];
  await saveFile(path, mappingText({ sheets: [...mappingOf(sheets).sheets, ...others] }));
}

/** One column a line, to be edited by hand. */
function mappingText(mapping: ImportMapping): string {
  const column = /^( {8})(\{\n[^]*?\n {8}\})/gm;
  const inOneLine = (_: string, indent: string, members: string): string =>
    indent + members.replace(/\n +/g, ' ');
  return `${JSON.stringify(mapping, null, 2).replace(column, inOneLine)}\n`;
}
