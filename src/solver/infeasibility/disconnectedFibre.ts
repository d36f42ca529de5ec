import type { Finding } from '../../model/finding.js';
import { reason, sentence } from './phrases.js';
import { faultsByScenario, type ProofContext } from './proofContext.js';

/** Demands whose ends no fibre joins, at all or after a failure such as the cut of a bridge. */
export function disconnectedFibre(context: ProofContext): Finding[] {
  const { problem, limits, say } = context;
  const { nodes, scenarios } = problem;
  const intact = limits.fibre.islandsWithout([]);
  const faults = faultsByScenario(context, (scenario) => {
    const { deadSpans, narrowed } = scenarios[scenario];
    const island = limits.fibre.islandsWithout(deadSpans);
    if (scenario > 0 && island === intact && !narrowed) return [];
    return context.parted(scenario, (node) => island[nodes[node].station]);
  });
  return faults.map(({ scenarios, demands }) =>
    scenarios[0] === 0
      ? reason(
          'DISCONNECTED_FIBRE',
          sentence`No fibre joins the ends of ${say.demands(demands)}. Add the missing spans.`,
        )
      : reason(
          'FIBRE_BRIDGE',
          sentence`No fibre joins the ends of ${say.demands(demands)}${say.after(scenarios)}. Add a span that goes another way, or set planAroundBridges to accept the loss.`,
        ),
  );
}
