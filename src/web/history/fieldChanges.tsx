import type { ReactNode } from 'react';
import { NOTHING } from '../../display/figures.js';
import type { ChangeFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { fieldLabel, valueText } from '../words/fieldWords.js';

graphql(`
  fragment Change on InputChange {
    kind
    key
    type
    fields {
      field
      before
      after
    }
  }
`);

graphql(`
  fragment RevisedInput on Revision {
    kind
    key
    type
    fields {
      field
      before
      after
    }
  }
`);

type Change = Pick<ChangeFragment, 'type' | 'fields'>;

/** A span's route runs to thousands of characters. */
const LONGEST_VALUE = 200;

/** Each field's label, and what became of it. Fields that a new or deleted input leaves empty are left out. */
export function fieldTexts({ type, fields }: Change): [label: string, text: string][] {
  return fields.flatMap(({ field, before, after }): [string, string][] => {
    const brief = (value: unknown): string => {
      const text = valueText(field, value);
      return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
    };
    const text = type === 'UPDATED' ? `${brief(before)} → ${brief(after)}` : brief(after ?? before);
    return text === NOTHING ? [] : [[fieldLabel(field), text]];
  });
}

export function FieldChanges({ of }: { of: Change }): ReactNode {
  return (
    <div className={of.type === 'UPDATED' ? undefined : 'run-in'}>
      {fieldTexts(of).map(([label, text]) => (
        <div key={label}>
          <span className="muted">{label}:</span> {text}{' '}
        </div>
      ))}
    </div>
  );
}
