import type { Ends } from '../../../../model/graph/graph.js';
import type { Link } from '../../../core/plan.js';
import type { Problem } from '../../../core/problem.js';
import { limitMbps } from '../../../core/scenario.js';
import type { Cut } from '../../../cuts/cut.js';

export const MASK_WORDS = 256;

/**
 * Which links serve which cuts: `crosses` and `kills` in packed form. Cut c is bit c % 32 of word
 * c / 32 in a mask for each node, span and technology, so a link is settled for 32 cuts at once.
 */
export class CutMasks {
  private readonly hasInside: Int32Array;
  private readonly killsNode: Int32Array;
  private readonly killsSpan: Int32Array;
  /** For one member. A bundle is then compared with the cut's floor. */
  private readonly isTooSmall: Int32Array;
  private readonly cuts: Cut[] = [];

  constructor(private readonly problem: Problem) {
    const { nodes, spans, technologies } = problem;
    this.hasInside = new Int32Array(MASK_WORDS * nodes.length);
    this.killsNode = new Int32Array(MASK_WORDS * nodes.length);
    this.killsSpan = new Int32Array(MASK_WORDS * spans.length);
    this.isTooSmall = new Int32Array(MASK_WORDS * technologies.length);
  }

  clear(): void {
    for (const masks of [this.hasInside, this.killsNode, this.killsSpan, this.isTooSmall]) {
      masks.fill(0);
    }
  }

  enter(index: number, cut: Cut): void {
    const { inside, scenario, floorMbps } = (this.cuts[index] = cut);
    const word = index >> 5;
    const bit = 1 << index;
    const { scenarios, technologies } = this.problem;
    const { deadSpans, deadNodes } = scenarios[scenario];
    for (const node of inside) this.hasInside[node * MASK_WORDS + word] |= bit;
    for (const node of deadNodes) this.killsNode[node * MASK_WORDS + word] |= bit;
    for (const span of deadSpans) this.killsSpan[span * MASK_WORDS + word] |= bit;
    technologies.forEach(({ capacityMbps }, technology) => {
      const isTooSmall = limitMbps(scenarios[scenario], capacityMbps) < floorMbps;
      if (isTooSmall) this.isTooSmall[technology * MASK_WORDS + word] |= bit;
    });
  }

  /** Of one word's cuts, those that the link crosses. */
  crossedBy({ a, b }: Ends, word: number): number {
    return this.hasInside[a * MASK_WORDS + word] ^ this.hasInside[b * MASK_WORDS + word];
  }

  /** Of one word's cuts, those that the link crosses, survives and is large enough for. */
  servedBy(link: Link, word: number): number {
    const crossed = this.crossedBy(link, word);
    if (crossed === 0) return 0;
    const { a, b, path, technology } = link;
    let useless = this.isTooSmall[technology * MASK_WORDS + word] & crossed;
    if (useless !== 0 && link.members > 1) useless = this.stillTooSmall(link, word, useless);
    useless |= this.killsNode[a * MASK_WORDS + word] | this.killsNode[b * MASK_WORDS + word];
    for (let hop = 0; hop < path.length; hop++) {
      useless |= this.killsSpan[path[hop] * MASK_WORDS + word];
    }
    return crossed & ~useless;
  }

  private stillTooSmall({ capacityMbps }: Link, word: number, mask: number): number {
    let tooSmall = 0;
    for (let left = mask; left !== 0; left &= left - 1) {
      const bit = left & -left;
      const { scenario, floorMbps } = this.cuts[32 * word + 31 - Math.clz32(bit)];
      if (limitMbps(this.problem.scenarios[scenario], capacityMbps) < floorMbps) tooSmall |= bit;
    }
    return tooSmall;
  }
}
