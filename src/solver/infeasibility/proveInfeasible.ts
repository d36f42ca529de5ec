import type { Finding } from '../../model/finding.js';
import type { Compiled } from '../compile/compiled.js';
import { disconnectedEdges } from './disconnectedEdges.js';
import { disconnectedFibre } from './disconnectedFibre.js';
import { fullRouters } from './fullRouters.js';
import { fullSpans } from './fullSpans.js';
import { longTunnels } from './longTunnels.js';
import { overfilledEquipment } from './overfilledEquipment.js';
import { oversizedDemands } from './oversizedDemands.js';
import { Mention, reason } from './phrases.js';
import { ProofContext } from './proofContext.js';
import { noTechnology, unbuildableForcedEdges } from './unbuildableLinks.js';
import { undersizedCuts } from './undersizedCuts.js';

/** The most basic cause first: a demand is named for the first fault that stops it. */
const PROOFS = [
  noTechnology,
  disconnectedFibre,
  unbuildableForcedEdges,
  overfilledEquipment,
  disconnectedEdges,
  oversizedDemands,
  longTunnels,
  undersizedCuts,
  fullRouters,
  fullSpans,
];

const MOST_REASONS_PER_PROOF = 20;

/** Reasons why no design exists, each enough alone. None does not mean that a design exists. */
export function proveInfeasible(compiled: Compiled, mustStop = (): boolean => false): Finding[] {
  const context = new ProofContext(compiled, mustStop);
  return Array.from(context.whileTimeLasts(PROOFS), (proof) => abridge(proof(context))).flat();
}

/** The last reason stands for all that are left out, and lists their inputs. */
function abridge(reasons: Finding[]): Finding[] {
  if (reasons.length <= MOST_REASONS_PER_PROOF) return reasons;
  const rest = reasons.slice(MOST_REASONS_PER_PROOF - 1);
  const inputs = rest.flatMap((each) => each.inputs ?? []);
  const summary = new Mention(`There are ${rest.length} more faults like those before.`, inputs);
  return [...reasons.slice(0, MOST_REASONS_PER_PROOF - 1), reason(rest[0].code, summary)];
}
