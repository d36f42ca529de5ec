import { useState, type ReactNode } from 'react';
import { EntryError, readNumber, readNumbers } from './readNumbers.js';
import { Problems } from './states.js';

/** A submitted form's values, by their controls' names. The button that was pressed is one of them. */
export interface Entered {
  readonly text: (name: string) => string;
  /** Undefined for an empty control, which leaves the choice to the server. */
  readonly number: (name: string) => number | undefined;
  readonly numbers: (name: string) => number[];
}

interface FormProps {
  readonly submit: string;
  /** Whether it deletes something. */
  readonly isDangerous?: boolean;
  readonly busy?: boolean;
  readonly problems: readonly string[];
  /** It may throw an EntryError, which is shown. */
  readonly onSubmit: (entered: Entered) => void;
  /** Not offered while it is busy. */
  readonly onCancel?: () => void;
  /** Set at the far end of the row of buttons. */
  readonly aside?: ReactNode;
  readonly children?: ReactNode;
}

export function Form({
  submit,
  isDangerous,
  busy,
  problems,
  onSubmit,
  onCancel,
  aside,
  children,
}: FormProps): ReactNode {
  const [refusal, setRefusal] = useState<string>();
  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        setRefusal(undefined);
        try {
          onSubmit(readForm(event.currentTarget, (event.nativeEvent as SubmitEvent).submitter));
        } catch (error) {
          if (!(error instanceof EntryError)) throw error;
          setRefusal(error.message);
        }
      }}
    >
      {children}
      <Problems problems={refusal ? [refusal] : problems} />
      <div className="row">
        <button className={isDangerous ? 'danger' : 'primary'} disabled={busy} aria-busy={busy}>
          {submit}
        </button>
        {onCancel && (
          <button type="button" disabled={busy} onClick={onCancel}>
            Cancel
          </button>
        )}
        <span className="spacer" />
        {aside}
      </div>
    </form>
  );
}

function readForm(form: HTMLFormElement, pressed: HTMLElement | null): Entered {
  const values = new FormData(form, pressed);
  const text = (name: string): string => ((values.get(name) as string | null) ?? '').trim();
  const control = (name: string): HTMLInputElement =>
    form.elements.namedItem(name) as HTMLInputElement;
  const labelOf = (name: string): string => control(name).labels![0].firstChild!.textContent!;
  return {
    text,
    number(name) {
      if (text(name) === '') return undefined;
      const value = readNumber(labelOf(name), text(name));
      if (control(name).inputMode !== 'numeric' || value === (value | 0)) return value;
      throw new EntryError(
        `${labelOf(name)} must be a whole number below 2 billion, not ${value}.`,
      );
    },
    numbers: (name) => readNumbers(labelOf(name), text(name)),
  };
}

export function Field(props: {
  label: string;
  hint?: string;
  wide?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={props.wide ? 'field wide' : 'field'}>
      <label>
        <span>{props.label}</span>
        {props.children}
      </label>
      {props.hint && <small>{props.hint}</small>}
    </div>
  );
}

/** A text control: a browser's own for numbers drops the comma of `1,5` without a word. */
export function NumberField(props: {
  label: string;
  name: string;
  value?: number | string | null;
  /** What it means when it is left empty. */
  placeholder?: string;
  hint?: string;
  whole?: boolean;
  required?: boolean;
}): ReactNode {
  const { label, value, hint, whole, ...control } = props;
  return (
    <Field label={label} hint={hint}>
      <input
        {...control}
        inputMode={whole ? 'numeric' : 'decimal'}
        autoComplete="off"
        defaultValue={value ?? undefined}
      />
    </Field>
  );
}

export function Switch(props: { label: string; name: string; checked?: boolean }): ReactNode {
  return (
    <label className="switch">
      <input type="checkbox" name={props.name} defaultChecked={props.checked} />
      {props.label}
    </label>
  );
}

/** `options` maps each value to its label. */
export function Choice(props: {
  label: string;
  name: string;
  hint?: string;
  value?: string;
  options: Record<string, string>;
}): ReactNode {
  return (
    <Field label={props.label} hint={props.hint}>
      <select name={props.name} defaultValue={props.value}>
        <Options of={props.options} />
      </select>
    </Field>
  );
}

export function Options({ of }: { of: Record<string, string> }): ReactNode {
  return Object.entries(of).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}
