import { LOAD_TOLERANCE_MBPS } from '../pricing.js';
import type { Problem } from '../problem.js';
import type { Bottleneck } from '../routing/bottlenecks.js';
import type { WorkMeter } from '../routing/workMeter.js';
import type { Link } from './course.js';
import type { Change } from './layout.js';

/** In one scenario, the live links that leave a set of nodes must hold `needMbps`. */
export interface Cut extends Omit<Bottleneck, 'limitMbps'> {
  readonly scenario: number;
  /** The need was raised because routing failed, and may shut out designs that do fit. */
  readonly isGuess: boolean;
}

const WORDS = 256;
const CAPACITY = 32 * WORDS;
/** The part of a cut's weight that it charges for any shortfall, however small. */
const FLAT_SHARE = 0.3;

/**
 * The cuts learnt so far, with the room that a layout leaves on each. Sets of cuts are bit masks,
 * so that a few word operations find the cuts that a link serves.
 */
export class CutPool {
  readonly cuts: Cut[] = [];
  /** The cuts that lack capacity, in no order. */
  readonly short: number[] = [];
  /** What each cut charges for lacking as much as one link could give it. */
  readonly weight = new Float64Array(CAPACITY);

  private readonly roomMbps = new Float64Array(CAPACITY);
  private readonly perMbps = new Float64Array(CAPACITY);
  /** Masks of WORDS words for each node, span or technology. */
  private readonly hasInside: Int32Array;
  private readonly killsNode: Int32Array;
  private readonly killsSpan: Int32Array;
  private readonly isTooSmall: Int32Array;
  private readonly isShort = new Int32Array(WORDS);
  private readonly served = new Int32Array(16);
  private readonly largestMbps: number;
  private readonly known = new Set<string>();
  private words = 0;

  constructor(
    private readonly problem: Problem,
    private readonly meter: WorkMeter,
  ) {
    const { nodes, spans, technologies } = problem;
    this.hasInside = new Int32Array(WORDS * nodes.length);
    this.killsNode = new Int32Array(WORDS * nodes.length);
    this.killsSpan = new Int32Array(WORDS * spans.length);
    this.isTooSmall = new Int32Array(WORDS * technologies.length);
    this.largestMbps = Math.max(...technologies.map(({ capacityMbps }) => capacityMbps));
  }

  get isFull(): boolean {
    return this.cuts.length === CAPACITY;
  }

  /** `links` are those of the layout that the pool follows. A full pool learns nothing. */
  learn(cut: Cut, weight: number, links: readonly Link[]): void {
    const key = keyOf(cut);
    if (this.isFull || this.known.has(key)) return;
    this.known.add(key);
    const index = this.cuts.push(cut) - 1;
    const word = index >> 5;
    const bit = 1 << index;
    this.words = word + 1;
    const { deadSpans, deadNodes, ceiling } = this.problem.scenarios[cut.scenario];
    for (const node of cut.inside) this.hasInside[node * WORDS + word] |= bit;
    for (const node of deadNodes) this.killsNode[node * WORDS + word] |= bit;
    for (const span of deadSpans) this.killsSpan[span * WORDS + word] |= bit;
    this.problem.technologies.forEach(({ capacityMbps }, technology) => {
      if (ceiling * capacityMbps + LOAD_TOLERANCE_MBPS >= cut.floorMbps) return;
      this.isTooSmall[technology * WORDS + word] |= bit;
    });
    const needMbps = (cut.needMbps - 10 * LOAD_TOLERANCE_MBPS) / ceiling;
    this.weight[index] = weight;
    this.perMbps[index] = (1 - FLAT_SHARE) / Math.min(needMbps, this.largestMbps);
    this.roomMbps[index] = -needMbps;
    for (const link of links) {
      if (this.serves(link, index)) this.roomMbps[index] += link.capacityMbps;
    }
    if (this.roomMbps[index] < 0) this.toggleShort(index);
    this.meter.spend(0.5 + 0.01 * links.length);
  }

  serves(link: Link, cut: number): boolean {
    return (this.servedIn(link, cut >> 5) & (1 << cut)) !== 0;
  }

  apply({ removed, added }: Change): void {
    for (const link of added) this.shift(link, link.capacityMbps);
    for (const link of removed) this.shift(link, -link.capacityMbps);
  }

  /**
   * By how much a change would raise the charges for shortfalls.
   * Gives up, with Infinity, as soon as the rise is sure to pass `most`.
   */
  price(change: Change, most: number): number {
    const { removed, added } = change;
    const { served, roomMbps, isShort } = this;
    let rise = this.short.length > 0 ? this.priceShortCuts(change) : 0;
    let visited = 0;
    let word = 0;
    for (; word < this.words && rise <= most && removed.length > 0; word++) {
      let weakened = 0;
      for (let at = 0; at < removed.length; at++) {
        weakened |= served[at] = this.servedIn(removed[at], word);
      }
      weakened &= ~isShort[word];
      if (weakened === 0) continue;
      for (let at = 0; at < added.length; at++) {
        served[removed.length + at] = this.servedIn(added[at], word);
      }
      for (; weakened !== 0; weakened &= weakened - 1) {
        const bit = weakened & -weakened;
        const cut = 32 * word + 31 - Math.clz32(bit);
        let room = roomMbps[cut];
        for (let at = 0; at < removed.length; at++) {
          if (served[at] & bit) room -= removed[at].capacityMbps;
        }
        visited++;
        if (room >= 0) continue;
        for (let at = 0; at < added.length; at++) {
          if (served[removed.length + at] & bit) room += added[at].capacityMbps;
        }
        rise += this.charge(cut, room);
      }
    }
    this.meter.spend(0.015 * word + 0.006 * visited + 0.015 * this.short.length);
    return rise > most ? Infinity : rise;
  }

  private priceShortCuts({ removed, added }: Change): number {
    let rise = 0;
    for (const cut of this.short) {
      const before = this.roomMbps[cut];
      let room = before;
      for (const link of removed) if (this.serves(link, cut)) room -= link.capacityMbps;
      for (const link of added) if (this.serves(link, cut)) room += link.capacityMbps;
      if (room !== before) rise += this.charge(cut, room) - this.charge(cut, before);
    }
    return rise;
  }

  private charge(cut: number, roomMbps: number): number {
    return roomMbps < 0 ? this.weight[cut] * (FLAT_SHARE - roomMbps * this.perMbps[cut]) : 0;
  }

  /** Of 32 cuts, those that the link crosses, survives and is large enough for. */
  private servedIn({ a, b, path, technology }: Link, word: number): number {
    const crossed = this.hasInside[a * WORDS + word] ^ this.hasInside[b * WORDS + word];
    if (crossed === 0) return 0;
    let useless = this.isTooSmall[technology * WORDS + word];
    useless |= this.killsNode[a * WORDS + word] | this.killsNode[b * WORDS + word];
    for (let hop = 0; hop < path.length; hop++) useless |= this.killsSpan[path[hop] * WORDS + word];
    return crossed & ~useless;
  }

  private shift(link: Link, mbps: number): void {
    const { roomMbps } = this;
    let visited = 0;
    for (let word = 0; word < this.words; word++) {
      for (let left = this.servedIn(link, word); left !== 0; left &= left - 1) {
        const cut = 32 * word + 31 - Math.clz32(left & -left);
        const wasShort = roomMbps[cut] < 0;
        roomMbps[cut] += mbps;
        if (wasShort !== roomMbps[cut] < 0) this.toggleShort(cut);
        visited++;
      }
    }
    this.meter.spend(0.05 + 0.01 * this.words + 0.003 * visited);
  }

  private toggleShort(cut: number): void {
    const { short } = this;
    if ((this.isShort[cut >> 5] ^= 1 << cut) & (1 << cut)) {
      short.push(cut);
    } else {
      short[short.indexOf(cut)] = short[short.length - 1];
      short.pop();
    }
  }
}

function keyOf({ scenario, inside, floorMbps, needMbps }: Cut): string {
  return `${scenario} ${floorMbps} ${needMbps} ${inside.join()}`;
}
