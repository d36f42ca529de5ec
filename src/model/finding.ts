import type { InputRef } from './inputs/types.js';

/** An error, a warning, or a reason why there is no design. */
export interface Finding {
  /** Stable, in UPPER_SNAKE_CASE. */
  readonly code: string;
  /** Says where and why, and reads well alone. */
  readonly message: string;
  /** Where in the caller's request or file, such as `['traffic', 3, 'a']`. */
  readonly path?: readonly (string | number)[];
  /** The inputs at fault. */
  readonly inputs?: readonly InputRef[];
}

/** The caller's fault, with every cause at once. Nothing has been changed when it is thrown. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly findings: readonly Finding[]) {
    super(findings.map((finding) => finding.message).join('\n'));
  }
}

export function refuse(code: string, message: string, path?: Finding['path']): never {
  throw new InputError([{ code, message, path }]);
}

export function refuseIfAny(findings: readonly Finding[]): void {
  if (findings.length > 0) throw new InputError(findings);
}

const QUOTED_LENGTH = 60;

/** A user's text as a message may show it: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}

/** Joins the first few items, and counts the rest. */
export function listSome(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
