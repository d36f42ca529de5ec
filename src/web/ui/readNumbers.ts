/** Numbers as they are typed. A point marks decimals, and so does a comma that can mean nothing else. */
import { parseNumber, scale } from '../../display/parseNumber.js';
import { quote } from '../../model/finding.js';

/** What was typed cannot be taken. The message names the control. */
export class EntryError extends Error {}

export function readNumber(label: string, text: string): number {
  const [withPoint, withComma] = [parseNumber(text, '.'), parseNumber(text, ',')];
  const value = withPoint ?? withComma;
  if (value === undefined || !Number.isFinite(value)) {
    throw new EntryError(`${label}: ${quote(text)} is not a number.`);
  }
  if (text.includes(',') && (withComma ?? value) !== value) {
    throw new EntryError(
      `${label}: ${quote(text)} could be ${value} or ${withComma}. Write the one that you mean.`,
    );
  }
  return value;
}

/** Spaces or semicolons part them, and so does a comma before a space. */
export function readNumbers(label: string, text: string): number[] {
  const items = text.split(/,?(?:[\s;]+|$)/).filter(Boolean);
  const unclear = items.find((item) => item.includes(','));
  if (unclear !== undefined) {
    throw new EntryError(
      `${label}: ${quote(unclear)} could be one number or several. Write decimals with a point, and put a space between numbers.`,
    );
  }
  return items.map((item) => readNumber(label, item));
}

/** Of a percentage. It is checked here, since the server would speak of the fraction. */
export function fractionOf(label: string, percentage: number): number {
  if (percentage >= 0 && percentage <= 100) return scale(percentage, 0.01);
  throw new EntryError(`${label} must be from 0 to 100%, not ${percentage}.`);
}
