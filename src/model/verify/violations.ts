import type { LinkReport } from '../design/report.js';
import type { Finding } from '../finding.js';
import type { InputRef, Kind } from '../inputs/types.js';

/** One broken link can break thousands of tunnels in hundreds of scenarios. */
const MOST_PER_CAUSE = 20;

export function ref(kind: Kind, key: string): InputRef {
  return { kind, key };
}

/** A link's potential edge, or an access link's access node. */
export function linkRef({ potentialEdge, a }: Pick<LinkReport, 'potentialEdge' | 'a'>): InputRef {
  return potentialEdge === null ? ref('dataNodes', a) : ref('potentialEdges', potentialEdge);
}

/** Keeps the first few violations of each cause, and counts the rest. */
export class Violations {
  private readonly kept: Finding[] = [];
  private readonly counts = new Map<string, number>();

  add(code: string, message: string, ...inputs: InputRef[]): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= MOST_PER_CAUSE) this.kept.push({ code, message, inputs });
  }

  get isEmpty(): boolean {
    return this.kept.length === 0;
  }

  list(): Finding[] {
    const leftOut = [...this.counts]
      .filter(([, count]) => count > MOST_PER_CAUSE)
      .map(([code, count]) => ({
        code,
        message: `${count - MOST_PER_CAUSE} more violations of the kind ${code} are not listed.`,
      }));
    return [...this.kept, ...leftOut];
  }
}
