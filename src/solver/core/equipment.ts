/** The ports, cards and wavelengths that links take, and the limits on them. */
import type { Link } from './plan.js';
import type { Chassis, Problem, Technology } from './problem.js';

type Equipped = Pick<Problem, 'spans' | 'nodes' | 'technologies'>;
type Bundle = Pick<Link, 'a' | 'b' | 'technology' | 'members' | 'path'>;

/** By technology, and 0 where not listed. */
export type Ports = ArrayLike<number>;

export function needsCards({ portsPerCard }: Technology): boolean {
  return portsPerCard < Infinity;
}

export function cardsFor({ portsPerCard }: Technology, ports = 0): number {
  return Math.ceil(ports / portsPerCard);
}

export function cardCount(technologies: readonly Technology[], ports: Ports): number {
  let cards = 0;
  for (let at = 0; at < ports.length; at++) cards += cardsFor(technologies[at], ports[at]);
  return cards;
}

/** Infinity if more chassis can be bought. */
export function mostCards({ slots, chassisCost }: Chassis): number {
  return chassisCost === null ? slots : Infinity;
}

/** Whether a span or a router can be full. */
export function hasEquipmentLimits({ spans, nodes, technologies }: Equipped): boolean {
  if (spans.some(({ maxWavelengths }) => maxWavelengths < Infinity)) return true;
  return technologies.some(needsCards) && nodes.some((node) => mostCards(node) < Infinity);
}

/** Whether more than its capacity and its own price can decide which link is best. */
export function hasEquipment(problem: Equipped): boolean {
  return problem.technologies.some(needsCards) || hasEquipmentLimits(problem);
}

/** What links take, kept as they come and go. It begins with the access links alone. */
export class EquipmentUse {
  /** For each node. */
  readonly ports: readonly Int32Array[];
  private readonly wavelengths: Int32Array;

  constructor(
    private readonly problem: Equipped,
    links: readonly Bundle[] = [],
  ) {
    const { nodes, spans, technologies } = problem;
    this.ports = nodes.map(({ accessPorts }) =>
      Int32Array.from(technologies, (_, technology) => accessPorts[technology] ?? 0),
    );
    this.wavelengths = new Int32Array(spans.length);
    for (const link of links) this.shift(link, 1);
  }

  /** Adds (1) or removes (-1) a link. */
  shift({ a, b, technology, members, path }: Bundle, sign: number): void {
    this.ports[a][technology] += sign * members;
    this.ports[b][technology] += sign * members;
    for (let hop = 0; hop < path.length; hop++) this.wavelengths[path[hop]] += sign * members;
  }

  /** The cards for which the node has no slot. */
  cardsOver(node: number): number {
    const { nodes, technologies } = this.problem;
    const most = mostCards(nodes[node]);
    return most === Infinity ? 0 : Math.max(0, cardCount(technologies, this.ports[node]) - most);
  }

  isFull(span: number): boolean {
    return this.wavelengths[span] >= this.problem.spans[span].maxWavelengths;
  }

  /** The members for which the span has no wavelength. */
  membersOver(span: number): number {
    return Math.max(0, this.wavelengths[span] - this.problem.spans[span].maxWavelengths);
  }
}
