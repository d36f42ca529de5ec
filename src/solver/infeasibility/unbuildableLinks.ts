import type { Finding } from '../../model/finding.js';
import type { Inquiry } from './proofContext.js';
import { figure, reason, sentence, type Mention } from './phrases.js';

export function noTechnology(inquiry: Inquiry): Finding[] {
  const { problem, say } = inquiry;
  if (problem.technologies.length > 0) return [];
  const demands = inquiry.required(0, () => true);
  if (demands.length === 0) return [];
  inquiry.blame(demands);
  const message = sentence`The network has no technology, so no link can be built for ${say.demands(demands)}. Add one.`;
  return [reason('NO_TECHNOLOGY', message)];
}

export function unbuildableForcedEdges(inquiry: Inquiry): Finding[] {
  const { problem, limits, say } = inquiry;
  const { edges, nodes, technologies, scenarios } = problem;
  const island = limits.islandsIn(scenarios[0]);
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
        ? sentence`every fibre path is beyond ${longestReach(inquiry)}`
        : sentence`the network has no technology`,
    ),
  ];
}

/** Only for a problem that has a technology. */
export function longestReach({ problem: { technologies }, say }: Inquiry): Mention {
  const reachKm = Math.max(...technologies.map((technology) => technology.reachKm));
  const longest = technologies.findIndex((technology) => technology.reachKm === reachKm);
  return sentence`the longest reach, ${figure(reachKm)} km of ${say.technologies([longest])}`;
}
