import { useState, type ReactNode } from 'react';
import { counted } from '../../display/figures.js';
import type { InputKind, SheetMappingInput } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { INPUT_TABLES } from '../inputs/inputTables.js';
import { Field, Options } from '../ui/form.js';
import { UPLOAD_OPTIONS } from '../words/fieldWords.js';
import { automatic, ColumnEditor, type SheetProps } from './columnEditor.js';

graphql(`
  fragment ColumnReport on ColumnReport {
    heading
    occurrence
    field
    unit
    mapped
    examples
  }
`);

graphql(`
  fragment SheetReport on SheetReport {
    name
    table
    ignored
    headerRow
    rowCount
    matrix {
      field
      unit
    }
    columns {
      ...ColumnReport
    }
  }
`);

const MEANINGS: Record<string, string> = {
  ...Object.fromEntries(Object.entries(INPUT_TABLES).map(([kind, { title }]) => [kind, title])),
  MATRIX: 'Traffic matrix',
  IGNORE: 'Ignored',
};

function meaningOf(
  { table, matrix }: Pick<SheetMappingInput, 'table' | 'matrix'>,
  isIgnored?: boolean | null,
): string {
  return isIgnored ? 'IGNORE' : matrix ? 'MATRIX' : (table ?? '');
}

/** Another meaning drops what was said of the columns. */
function withMeaning({ name, headerRow }: SheetMappingInput, meaning: string): SheetMappingInput {
  if (meaning === 'IGNORE') return { name, ignore: true };
  if (meaning === 'MATRIX') return { name, headerRow, table: 'TRAFFIC', matrix: {} };
  return { name, headerRow, table: (meaning || undefined) as InputKind | undefined };
}

/** How one sheet was read, with controls that correct it. */
export function SheetEditor(props: SheetProps): ReactNode {
  const { report, sheet, onChange } = props;
  const [read, chosen] = [meaningOf(report, report.ignored), meaningOf(sheet, sheet.ignore)];
  const meaning = chosen || read;
  const unread = report.table ? report.columns.filter(({ field }) => !field).length : 0;
  const [isOpen, setOpen] = useState(read === '');
  return (
    <details
      className="sheet"
      aria-label={`Sheet ${report.name}`}
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {report.name}{' '}
        <span className={read ? 'badge' : 'badge bad'}>{MEANINGS[read] ?? 'Not recognised'}</span>{' '}
        {unread > 0 && <span className="badge warn">{counted(unread, 'column')} ignored</span>}{' '}
        <small>{counted(report.rowCount, 'row')}</small>
      </summary>
      {isOpen && (
        <div className="form">
          <div className="fields">
            <Field label="Table">
              <select
                value={chosen}
                onChange={({ target }) => onChange(withMeaning(sheet, target.value))}
              >
                <Options of={{ '': automatic(!chosen && MEANINGS[read]), ...MEANINGS }} />
              </select>
            </Field>
            <Field label={UPLOAD_OPTIONS.headerRow}>
              <input
                inputMode="numeric"
                pattern="[1-9][0-9]{0,6}"
                title="A whole number, from 1"
                defaultValue={sheet.headerRow ?? ''}
                placeholder={String(report.headerRow)}
                onChange={({ target }) =>
                  target.validity.valid &&
                  onChange({ ...sheet, headerRow: Number(target.value) || undefined })
                }
              />
            </Field>
          </div>
          {meaning !== '' && meaning !== 'IGNORE' && (
            <ColumnEditor {...props} meaning={meaning} isGuessed={meaning === read} />
          )}
        </div>
      )}
    </details>
  );
}
