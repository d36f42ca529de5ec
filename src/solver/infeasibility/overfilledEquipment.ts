import type { Finding } from '../../model/finding.js';
import { EquipmentUse, hasEquipmentLimits } from '../core/equipment.js';
import { optionsAlong, pinnedPath } from '../core/linkOptions.js';
import type { Link } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import { figure, reason, sentence } from './phrases.js';
import type { ProofContext } from './proofContext.js';

/** The least that an existing link may become. */
interface LeastLink extends Pick<Link, 'edge' | 'a' | 'b' | 'technology' | 'members' | 'path'> {
  readonly keepsTechnology: boolean;
}

/** Spans and routers that have no room even for the existing links that must stay. */
export function overfilledEquipment({ problem, say }: ProofContext): Finding[] {
  if (!hasEquipmentLimits(problem)) return [];
  const staying = [...problem.edges.keys()].flatMap((edge) => leastLink(problem, edge) ?? []);
  const settled = staying.filter(({ keepsTechnology }) => keepsTechnology);
  const [onSpans, atNodes] = [staying, settled].map((links) => new EquipmentUse(problem, links));
  const edgesOf = (links: LeastLink[]): number[] => links.map(({ edge }) => edge);
  const spans = [...problem.spans.keys()].filter((span) => onSpans.membersOver(span) > 0);
  const nodes = [...problem.nodes.keys()].filter((node) => atNodes.cardsOver(node) > 0);
  return [
    ...spans.map((span) => {
      const edges = edgesOf(staying.filter(({ path }) => path.includes(span)));
      return reason(
        'SPAN_FULL',
        sentence`${say.spans([span])} is full: the existing links on ${say.edges(edges)} must stay, and pass its maxWavelengths by ${figure(onSpans.membersOver(span))}. Raise that, or let them retire.`,
      );
    }),
    ...nodes.map((node) => {
      const edges = edgesOf(settled.filter(({ a, b }) => a === node || b === node));
      return reason(
        'ROUTER_FULL',
        sentence`${say.nodes([node])} is full: the existing links on ${say.edges(edges)} must stay, and their cards pass its slots by ${figure(atNodes.cardsOver(node))}. Add slots or a chassisCost, or let them retire.`,
      );
    }),
  ];
}

/** Null if the edge's link may go, or take another path. */
function leastLink(problem: Problem, edge: number): LeastLink | null {
  const path = pinnedPath(problem.edges[edge]);
  if (!path) return null;
  const options = optionsAlong(problem, edge, path);
  const [{ a, b, technology }] = options;
  const members = Math.min(...options.map(({ minMembers }) => minMembers));
  const keepsTechnology = options.every((option) => option.technology === technology);
  return { edge, a, b, technology, members, path, keepsTechnology };
}
