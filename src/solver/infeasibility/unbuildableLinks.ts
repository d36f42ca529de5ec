import type { Finding } from '../../model/finding.js';
import { longestReach } from '../core/linkOptions.js';
import { figure, reason, sentence, type Mention } from './phrases.js';
import type { ProofContext } from './proofContext.js';

export function noTechnology(context: ProofContext): Finding[] {
  const { problem, say } = context;
  if (problem.technologies.length > 0) return [];
  const demands = context.required(0, () => true);
  if (demands.length === 0) return [];
  context.blame(demands);
  const message = sentence`The network has no technology, so no link can be built for ${say.demands(demands)}. Add one.`;
  return [reason('NO_TECHNOLOGY', message)];
}

export function unbuildableForcedEdges(context: ProofContext): Finding[] {
  const { problem, limits, say } = context;
  const { edges, nodes, technologies, scenarios } = problem;
  const island = limits.fibre.islandsWithout(scenarios[0].deadSpans);
  const unbuildable = [...edges.keys()].filter(
    (edge) => edges[edge].forced && limits.intact[edge].capacityMbps === 0,
  );
  const hasFibre = (edge: number): boolean =>
    island[nodes[edges[edge].a].station] === island[nodes[edges[edge].b].station];
  const refuse = (group: number[], cause: () => Mention): Finding[] =>
    group.length === 0
      ? []
      : [
          reason(
            'UNBUILDABLE_EDGE',
            sentence`No link can be built on forced ${say.edges(group)}: ${cause()}.`,
          ),
        ];
  return [
    ...refuse(
      unbuildable.filter((edge) => !hasFibre(edge)),
      () => sentence`no fibre joins the ends`,
    ),
    ...refuse(unbuildable.filter(hasFibre), () =>
      technologies.length > 0
        ? sentence`every fibre path is beyond ${sayLongestReach(context)}`
        : sentence`the network has no technology`,
    ),
  ];
}

/** Only for a problem that has a technology. */
export function sayLongestReach({ problem, say }: ProofContext): Mention {
  const { technology, km } = longestReach(problem);
  return sentence`the longest reach, ${figure(km)} km of ${say.technologies([technology])}`;
}
