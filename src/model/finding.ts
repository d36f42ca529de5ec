import type { InputRef } from './inputs/types.js';

export type Path = readonly (string | number)[];

/** An error, a warning, or a reason why there is no design. */
export interface Finding {
  /** Stable, in UPPER_SNAKE_CASE. */
  readonly code: string;
  /** Says where and why, and reads well alone. */
  readonly message: string;
  /** Where in the caller's request or file, such as `['traffic', 3, 'a']`. */
  readonly path?: Path;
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

export function refuse(code: string, message: string, path?: Path): never {
  throw new InputError([{ code, message, path }]);
}

export function refuseIfAny(findings: readonly Finding[]): void {
  if (findings.length > 0) throw new InputError(findings);
}

/** Does `work`, and translates the paths of its refusal into the caller's terms. */
export function withPaths<Result>(translate: (path: Path) => Path, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.findings.map((it) => ({ ...it, path: translate(it.path ?? []) })));
  }
}

/** Gathers the refusals of several steps, so that the caller hears them all at once. */
export class Findings {
  constructor(private found: readonly Finding[] = []) {}

  /** Undefined if `work` refuses. Its paths then go under `prefix`. */
  attempt<Result>(work: () => Result, prefix: Path = []): Result | undefined {
    try {
      return withPaths((path) => [...prefix, ...path], work);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.found = this.found.concat(error.findings);
      return undefined;
    }
  }

  refuseIfAny(): void {
    refuseIfAny(this.found);
  }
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

const LIST = new Intl.ListFormat('en-GB');

/** Such as `a, b and c`. */
export function listed(items: readonly string[]): string {
  return LIST.format(items);
}
