import type { Finding } from '../../model/finding.js';
import { faultsByScenario, type Inquiry } from './proofContext.js';
import { reason, sentence } from './phrases.js';

/** Demands whose ends no fibre joins, at all or after a failure such as the cut of a bridge. */
export function partedFibre(inquiry: Inquiry): Finding[] {
  const { problem, limits, say } = inquiry;
  const { nodes, scenarios } = problem;
  const faults = faultsByScenario(inquiry, (scenario) => {
    const island = limits.islandsIn(scenarios[scenario]);
    if (island.every((label) => label === 0)) return [];
    return inquiry.required(
      scenario,
      ({ a, b }) => island[nodes[a].station] !== island[nodes[b].station],
    );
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
