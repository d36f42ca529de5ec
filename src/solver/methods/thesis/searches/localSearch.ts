import type { LinkOption } from '../../../core/candidatePath.js';
import type { ThesisContext } from '../construction/context.js';

/** One link of a solution, which a move is about to take out. */
export interface Removal {
  readonly link: LinkOption;
  /** The links that stay. */
  readonly others: readonly LinkOption[];
  /** Replacements that cost this much or more are of no interest. Infinity when shaking. */
  readonly budget: number;
}

/** A neighbourhood of chapter 8. Every move puts none, one or two links in the place of one. */
export interface LocalSearch {
  readonly name: string;
  /** Whether the thesis calls its construction on each neighbour, which may re-path other links. */
  readonly reconstructs: boolean;
  /** The caller prices and checks each one. */
  replacements(removal: Removal, context: ThesisContext): Iterable<readonly LinkOption[]>;
}
