import { InputError, type Finding } from '../model/finding.js';
import type { SheetReport } from './importOptions.js';

/** A refusal of the files. It tells how their tables were understood, for a mapping to correct. */
export class ImportError extends InputError {
  constructor(
    findings: readonly Finding[],
    readonly sheets: readonly SheetReport[],
  ) {
    super(findings);
  }
}
