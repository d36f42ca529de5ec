/** The fields and units of one sheet's columns, or of its cells if it is a matrix. */
import { useId, type ReactNode } from 'react';
import { useRemote } from '../client/remote.js';
import type {
  ColumnReportFragment,
  FieldChoicesQuery,
  InputKind,
  SheetMappingInput,
  SheetReportFragment,
} from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { Field, Options } from '../ui/form.js';
import { Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { fieldLabel } from '../words/fieldWords.js';
import { columnIn, withColumn } from './mapping.js';

const FIELD_CHOICES = graphql(`
  query FieldChoices($table: InputKind!) {
    fieldChoices(table: $table) {
      field
      units
    }
  }
`);

export interface SheetProps {
  /** How the last dry run read it. */
  readonly report: SheetReportFragment;
  readonly sheet: SheetMappingInput;
  readonly onChange: (sheet: SheetMappingInput) => void;
}

type Choices = FieldChoicesQuery['fieldChoices'];

/** The option that leaves a choice to the server, with its last guess. */
export function automatic(guess: string | false | undefined): string {
  return guess ? `${guess} (automatic)` : 'Automatic';
}

export function ColumnEditor(
  props: SheetProps & { meaning: string; isGuessed: boolean },
): ReactNode {
  const isMatrix = props.meaning === 'MATRIX';
  const table = isMatrix ? 'TRAFFIC' : (props.meaning as InputKind);
  const remote = useRemote(FIELD_CHOICES, { table }, ({ fieldChoices }) => fieldChoices);
  return (
    <Loaded remote={remote}>
      {(choices) =>
        isMatrix ? (
          <Matrix {...props} choices={choices} />
        ) : (
          <Columns {...props} choices={choices} />
        )
      }
    </Loaded>
  );
}

function Matrix({
  report,
  sheet,
  onChange,
  choices,
}: SheetProps & { choices: Choices }): ReactNode {
  const field = sheet.matrix?.field ?? report.matrix?.field ?? 'committedMbps';
  const unit = sheet.matrix?.unit;
  const change = (matrix: SheetMappingInput['matrix']): void =>
    onChange({ ...sheet, table: 'TRAFFIC', matrix: { field, unit, ...matrix } });
  return (
    <div className="fields">
      <Field label="Its cells are">
        <select value={field} onChange={({ target }) => change({ field: target.value })}>
          <Options of={{ committedMbps: 'Committed traffic', excessMbps: 'Excess traffic' }} />
        </select>
      </Field>
      <Field label="Unit">
        <UnitInput
          label="Unit"
          value={unit}
          read={report.matrix?.unit}
          units={unitsOf(choices, field)}
          onChange={(unit) => change({ unit })}
        />
      </Field>
    </div>
  );
}

/** `isGuessed` is false while the report's guesses are those for another table. */
export function Columns(props: SheetProps & { choices: Choices; isGuessed: boolean }): ReactNode {
  const { report, sheet, onChange, choices, isGuessed } = props;
  const fields = Object.fromEntries(choices.map(({ field }) => [field, meaningLabel(field)]));
  const guessOf = (column: ColumnReportFragment): ColumnReportFragment | undefined =>
    isGuessed && !column.mapped ? column : undefined;
  const fieldCell = (column: ColumnReportFragment): ReactNode => {
    const [given, guess] = [columnIn(sheet, column), guessOf(column)];
    const choose = (field: string): void =>
      onChange(
        withColumn(
          sheet,
          column,
          field === '' ? null : field === 'IGNORE' ? { ignore: true } : { field },
        ),
      );
    return (
      <select
        aria-label={`Field of ${column.heading}`}
        value={given?.ignore ? 'IGNORE' : (given?.field ?? '')}
        onChange={({ target }) => choose(target.value)}
      >
        <Options
          of={{
            '': automatic(guess && (guess.field ? meaningLabel(guess.field) : 'Ignored')),
            ...fields,
            IGNORE: 'Ignored',
          }}
        />
      </select>
    );
  };
  const unitCell = (column: ColumnReportFragment): ReactNode => {
    const given = columnIn(sheet, column);
    const field = given?.ignore ? null : (given?.field ?? (isGuessed ? column.field : null));
    const units = unitsOf(choices, field);
    const read = field === column.field ? column.unit : null;
    if (units.length === 0 && !read && !given?.unit) return null;
    return (
      <UnitInput
        label={`Unit of ${column.heading}`}
        value={given?.unit}
        read={read}
        units={units}
        onChange={(unit) => onChange(withColumn(sheet, column, { field, unit }))}
      />
    );
  };
  return (
    <Table
      rows={report.columns}
      columns={[
        {
          heading: 'Column',
          cell: ({ heading, examples }) => (
            <>
              {heading || <span className="muted">No heading</span>}
              <small className="below examples">{examples.join(' · ')}</small>
            </>
          ),
        },
        { heading: 'Read as', cell: fieldCell },
        { heading: 'Unit of bare numbers', cell: unitCell },
      ]}
      empty={<p className="muted">Try again to see its columns.</p>}
    />
  );
}

/** Without the field's own unit, since a column may have another. */
function meaningLabel(field: string): string {
  return /^[ab]$/.test(field)
    ? `End ${field.toUpperCase()}`
    : fieldLabel(field).replace(/ \(\w+\)$/, '');
}

function unitsOf(choices: Choices, field: string | null | undefined): readonly string[] {
  return choices.find((choice) => choice.field === field)?.units ?? [];
}

/** Empty, it shows the unit that was read, or else the field's own. */
function UnitInput(props: {
  label: string;
  value?: string | null;
  read?: string | null;
  units: readonly string[];
  onChange: (unit: string | undefined) => void;
}): ReactNode {
  const { label, value, read, units, onChange } = props;
  const list = useId();
  return (
    <>
      <input
        aria-label={label}
        list={list}
        value={value ?? ''}
        placeholder={read ?? units.at(0)}
        onChange={({ target }) => onChange(target.value || undefined)}
      />
      <datalist id={list}>
        {units.map((unit) => (
          <option key={unit} value={unit} />
        ))}
      </datalist>
    </>
  );
}
