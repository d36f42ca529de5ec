/** The types of field that inputs have, and the values that each allows. */
import { quote } from '../finding.js';
import { isObject } from '../isObject.js';
import { compareKeys, keyFault, textFault } from './keys.js';
import type { Kind } from './types.js';

interface Common {
  /** What an omitted or cleared field holds. A field without one is required. */
  readonly fallback?: unknown;
  /** Revised like any field, but left out of the snapshot's hash. */
  readonly annotation?: boolean;
}

interface NumberLimits {
  readonly min: number;
  readonly max: number;
  readonly positive?: boolean;
  readonly whole?: boolean;
}

export type Field = Common &
  (
    | { readonly type: 'text'; readonly maxLength: number }
    | ({ readonly type: 'number' } & NumberLimits)
    | { readonly type: 'flag' }
    | { readonly type: 'choice'; readonly choices: readonly string[] }
    | { readonly type: 'reference'; readonly target: Kind }
    | { readonly type: 'references'; readonly target: Kind; readonly ordered: boolean }
    | { readonly type: 'attributes' }
  );

/** Products and sums of numbers up to this size stay far from overflow. */
const LARGEST_NUMBER = 1e12;
const LONGEST_TEXT = 1000;
const MOST_ATTRIBUTES = 100;

export const field = {
  text: (options: Common & { maxLength?: number }): Field => ({
    type: 'text',
    maxLength: LONGEST_TEXT,
    ...options,
  }),
  number: (options: Common & Partial<NumberLimits>): Field => ({
    type: 'number',
    min: 0,
    max: LARGEST_NUMBER,
    ...options,
  }),
  flag: (fallback: boolean): Field => ({ type: 'flag', fallback }),
  choice: (choices: string[], fallback: string | null): Field => ({
    type: 'choice',
    choices,
    fallback,
  }),
  reference: (target: Kind): Field => ({ type: 'reference', target }),
  referenceSet: (target: Kind): Field => ({
    type: 'references',
    target,
    ordered: false,
    fallback: [],
  }),
  referencePath: (target: Kind): Field => ({
    type: 'references',
    target,
    ordered: true,
    fallback: [],
  }),
  attributes: (): Field => ({ type: 'attributes', fallback: {}, annotation: true }),
};

/** Why a field cannot hold the value, as the end of a sentence; undefined if it can. */
export function valueFault(described: Field, value: unknown): string | undefined {
  switch (described.type) {
    case 'text':
      return textFault(value, described.maxLength);
    case 'number':
      return numberFault(described, value);
    case 'flag':
      return typeof value === 'boolean' ? undefined : 'must be true or false';
    case 'choice':
      return described.choices.includes(value as string)
        ? undefined
        : `must be one of ${described.choices.join(', ')}`;
    case 'reference':
      return keyFault(value);
    case 'references':
      return keyListFault(value);
    case 'attributes':
      return attributesFault(value);
  }
}

/** The one spelling of a valid value: no negative zero, and sets in key order. */
export function normalValue(described: Field, value: unknown): unknown {
  if (described.type === 'references' && !described.ordered) {
    return (value as string[]).toSorted(compareKeys);
  }
  return value === 0 ? 0 : value;
}

function numberFault(limits: NumberLimits, value: unknown): string | undefined {
  const { min, max, positive, whole } = limits;
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'must be a finite number';
  if (whole && !Number.isInteger(value)) return `must be a whole number, not ${value}`;
  if (positive && value <= 0) return `must be above 0, not ${value}`;
  if (value < min) return `must be at least ${min}, not ${value}`;
  if (value > max) return `must be at most ${max}, not ${value}`;
  return undefined;
}

function keyListFault(value: unknown): string | undefined {
  if (!Array.isArray(value)) return 'must be a list of keys';
  const seen = new Set<string>();
  for (const key of value as string[]) {
    const fault = keyFault(key);
    if (fault) return `has a key that ${fault}`;
    if (seen.has(key)) return `lists ${quote(key)} twice`;
    seen.add(key);
  }
  return undefined;
}

function attributesFault(value: unknown): string | undefined {
  if (!isObject(value)) return 'must be an object of texts';
  const entries = Object.entries(value);
  if (entries.length > MOST_ATTRIBUTES) return `must have at most ${MOST_ATTRIBUTES} entries`;
  for (const [name, text] of entries) {
    const fault = keyFault(name) ?? textFault(text, LONGEST_TEXT);
    if (fault) return `has an entry ${quote(name)} that ${fault}`;
  }
  return undefined;
}
