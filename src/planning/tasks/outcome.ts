/** A task's result or error on its way from its thread. */
import { packError, unpackError, type PackedError } from '../../db/portCalls.js';
import { ImportError } from '../../formats/importError.js';
import type { SheetReport } from '../../formats/importOptions.js';
import { InputError, type Finding } from '../../model/finding.js';

export type Outcome =
  | { readonly value: unknown }
  | { readonly findings: readonly Finding[]; readonly sheets?: readonly SheetReport[] }
  | { readonly error: PackedError };

export function failure(error: unknown): Outcome {
  if (error instanceof ImportError) return { findings: error.findings, sheets: error.sheets };
  return error instanceof InputError ? { findings: error.findings } : { error: packError(error) };
}

export function openOutcome(outcome: Outcome): unknown {
  if ('value' in outcome) return outcome.value;
  if ('error' in outcome) throw unpackError(outcome.error);
  const { findings, sheets } = outcome;
  throw sheets ? new ImportError(findings, sheets) : new InputError(findings);
}
