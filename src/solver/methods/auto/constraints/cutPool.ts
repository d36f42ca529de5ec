import type { Ends } from '../../../../model/graph/graph.js';
import { LOAD_TOLERANCE_MBPS } from '../../../core/costModel.js';
import type { Problem } from '../../../core/problem.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { Link } from '../../../core/linkOptions.js';
import { CutMasks, MASK_WORDS, type Cut } from './cutMasks.js';
import type { Change, Layout } from '../topology/topology.js';
import { chargeFor, FIRST_WEIGHT, nextWeight, type Requirements } from './penalties.js';

const CAPACITY = 32 * MASK_WORDS;
/** Merit halves at each tidying and a cut is dropped below 1, so an idle new cut outlasts two. */
const FIRST_MERIT = 2;
/** No move takes out and puts in more links than this. */
const MOST_LINKS_CHANGED = 8;

/** The cuts learnt so far. Every design that fits meets them all. */
export class CutPool implements Requirements {
  cuts: Cut[] = [];
  /** The cuts that lack capacity, in no order. */
  readonly short: number[] = [];

  private readonly masks: CutMasks;
  private readonly known = new Set<string>();
  private readonly roomMbps = new Float64Array(CAPACITY);
  /** 1 over the most of the cut's need that one link can meet. */
  private readonly perMbps = new Float64Array(CAPACITY);
  private readonly weight = new Float64Array(CAPACITY);
  /** How often each cut has stopped a move or lacked capacity. */
  private readonly merit = new Float64Array(CAPACITY);
  private readonly isShort = new Int32Array(MASK_WORDS);
  private readonly served = new Int32Array(MOST_LINKS_CHANGED);
  private readonly largestMbps: number;

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly meter: WorkMeter,
  ) {
    this.masks = new CutMasks(problem);
    this.largestMbps = Math.max(...problem.technologies.map(({ capacityMbps }) => capacityMbps));
  }

  get shortCount(): number {
    return this.short.length;
  }

  get isFull(): boolean {
    return this.cuts.length === CAPACITY;
  }

  /** A full pool learns nothing. */
  learn(cut: Cut, weight = FIRST_WEIGHT, merit = FIRST_MERIT): void {
    const key = `${cut.scenario} ${cut.floorMbps} ${cut.inside.join()}`;
    if (this.isFull || this.known.has(key)) return;
    this.known.add(key);
    const index = this.cuts.push(cut) - 1;
    this.masks.enter(index, cut);
    const { ceiling } = this.problem.scenarios[cut.scenario];
    const needMbps = (cut.needMbps - 10 * LOAD_TOLERANCE_MBPS) / ceiling;
    this.weight[index] = weight;
    this.merit[index] = merit;
    this.perMbps[index] = 1 / Math.min(needMbps, this.largestMbps);
    this.roomMbps[index] = this.capacityOf(this.layout.links, index) - needMbps;
    if (this.roomMbps[index] < 0) this.toggleShort(index);
    this.meter.spend(1 + 0.05 * cut.inside.length + 0.02 * this.layout.links.length);
  }

  /** Drops the cuts of least merit, and puts the rest in the order that rejects moves soonest. */
  tidy(): void {
    const kept = this.cuts
      .map((cut, index) => ({ cut, weight: this.weight[index], merit: this.merit[index] }))
      .filter(({ merit }) => merit >= 1)
      .sort((left, right) => right.merit - left.merit)
      .slice(0, CAPACITY / 2);
    this.masks.clear();
    this.known.clear();
    this.isShort.fill(0);
    this.short.length = 0;
    this.cuts = [];
    for (const { cut, weight, merit } of kept) this.learn(cut, weight, merit / 2);
  }

  crosses(link: Ends, cut: number): boolean {
    return (this.masks.crossedBy(link, cut >> 5) & (1 << cut)) !== 0;
  }

  apply({ removed, added }: Change): void {
    for (const link of added) this.shift(link, link.capacityMbps);
    for (const link of removed) this.shift(link, -link.capacityMbps);
  }

  price(change: Change, most: number): number {
    let rise = 0;
    for (const cut of this.short) {
      const gainMbps = this.capacityOf(change.added, cut) - this.capacityOf(change.removed, cut);
      if (gainMbps === 0) continue;
      const roomMbps = this.roomMbps[cut];
      rise += this.charge(cut, roomMbps + gainMbps) - this.charge(cut, roomMbps);
    }
    const words = change.removed.length > 0 ? this.wordCount : 0;
    let word = 0;
    while (word < words && rise <= most) rise += this.priceWord(change, word++, most - rise);
    this.meter.spend(0.06 * word + 0.04 * this.short.length);
    return rise > most ? Infinity : rise;
  }

  reweigh(decay: number): void {
    const { weight, roomMbps } = this;
    for (let cut = 0; cut < this.cuts.length; cut++) {
      weight[cut] = nextWeight(weight[cut], roomMbps[cut] < 0, decay);
    }
    for (const cut of this.short) this.merit[cut]++;
    this.meter.spend(0.004 * this.cuts.length);
  }

  private get wordCount(): number {
    return (this.cuts.length + 31) >> 5;
  }

  /** The charges of one word's cuts that are met now, and would not be. */
  private priceWord({ removed, added }: Change, word: number, most: number): number {
    const { served, masks } = this;
    let weakened = 0;
    for (let at = 0; at < removed.length; at++) {
      weakened |= served[at] = masks.servedBy(removed[at], word);
    }
    weakened &= ~this.isShort[word];
    for (let at = 0; at < added.length && weakened !== 0; at++) {
      const mask = (served[removed.length + at] = masks.servedBy(added[at], word));
      const makesUp = removed.length === 1 && added[at].capacityMbps >= removed[0].capacityMbps;
      if (makesUp) weakened &= ~mask;
    }
    let rise = 0;
    for (; weakened !== 0; weakened &= weakened - 1) {
      const bit = weakened & -weakened;
      const cut = 32 * word + 31 - Math.clz32(bit);
      let roomMbps = this.roomMbps[cut];
      for (let at = 0; at < removed.length; at++) {
        if (served[at] & bit) roomMbps -= removed[at].capacityMbps;
      }
      if (roomMbps >= 0) continue;
      for (let at = 0; at < added.length; at++) {
        if (served[removed.length + at] & bit) roomMbps += added[at].capacityMbps;
      }
      rise += this.charge(cut, roomMbps);
      if (rise > most) {
        this.merit[cut]++;
        break;
      }
    }
    return rise;
  }

  private charge(cut: number, roomMbps: number): number {
    return chargeFor(this.weight[cut], -roomMbps * this.perMbps[cut]);
  }

  private capacityOf(links: readonly Link[], cut: number): number {
    let capacityMbps = 0;
    for (const link of links) {
      if (this.masks.servedBy(link, cut >> 5) & (1 << cut)) capacityMbps += link.capacityMbps;
    }
    return capacityMbps;
  }

  private shift(link: Link, mbps: number): void {
    const { roomMbps, wordCount } = this;
    for (let word = 0; word < wordCount; word++) {
      for (let left = this.masks.servedBy(link, word); left !== 0; left &= left - 1) {
        const cut = 32 * word + 31 - Math.clz32(left & -left);
        const wasShort = roomMbps[cut] < 0;
        roomMbps[cut] += mbps;
        if (wasShort !== roomMbps[cut] < 0) this.toggleShort(cut);
      }
    }
    this.meter.spend(0.2 + 0.04 * wordCount);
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
