/** What the verifier refuses. The command then fails. */
import type { DesignDocument } from '../../model/design/document.js';
import { unstatedRules } from '../../model/design/networkFor.js';
import type { Finding } from '../../model/finding.js';
import type { Network } from '../../model/inputs/types.js';
import { EXIT, print, tellFindings } from './terminal.js';

export function reject(violations: readonly Pick<Finding, 'message'>[]): void {
  print(...violations.map(({ message }) => `invalid: ${message}`));
  process.exitCode = EXIT.failure;
}

/** Also warns of what the design took from the network, and its run may not have had. */
export function rejectDesign(
  original: Network,
  document: DesignDocument,
  violations: readonly Finding[],
): void {
  reject(violations);
  tellFindings('warning', unstatedRules(original, document));
}
