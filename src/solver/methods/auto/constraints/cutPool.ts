import type { Ends } from '../../../../model/graph/graph.js';
import type { Change } from '../../../core/costModel.js';
import type { Link } from '../../../core/plan.js';
import type { Random } from '../../../core/random.js';
import { LOAD_TOLERANCE_MBPS } from '../../../core/tolerances.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { Cut } from '../../../cuts/cut.js';
import type { Topology, TopologyObserver } from '../topology/topology.js';
import { CutMasks, MASK_WORDS } from './cutMasks.js';
import { FIRST_WEIGHT, nextWeight, penaltyFor } from './penalties.js';

const CAPACITY = 32 * MASK_WORDS;
/** Merit halves at each tidying and a cut is dropped below 1, so an idle new cut outlasts two. */
const FIRST_MERIT = 2;
/** No move takes out and puts in more links than this. */
const MOST_LINKS_CHANGED = 8;
const CUTS_DRAWN = 60;

/** The cuts learnt so far. Every design that fits meets them all. */
export class CutPool implements TopologyObserver {
  cuts: Cut[] = [];
  /** Those that lack capacity, in no order. */
  readonly violated: number[] = [];

  private readonly masks: CutMasks;
  private readonly known = new Set<string>();
  private readonly slackMbps = new Float64Array(CAPACITY);
  /** 1 over the most of the cut's need that one link can meet. */
  private readonly perMbps = new Float64Array(CAPACITY);
  private readonly weight = new Float64Array(CAPACITY);
  /** How often each cut has stopped a move or been violated. */
  private readonly merit = new Float64Array(CAPACITY);
  private readonly isViolated = new Int32Array(MASK_WORDS);
  private readonly served = new Int32Array(MOST_LINKS_CHANGED);
  private readonly largestMbps: number;

  constructor(
    private readonly topology: Topology,
    private readonly meter: WorkMeter,
  ) {
    const { problem } = topology;
    this.masks = new CutMasks(problem);
    this.largestMbps = Math.max(...problem.technologies.map(({ capacityMbps }) => capacityMbps));
    topology.observe(this);
  }

  get violatedCount(): number {
    return this.violated.length;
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
    const { ceiling } = this.topology.problem.scenarios[cut.scenario];
    const needMbps = (cut.needMbps - 10 * LOAD_TOLERANCE_MBPS) / ceiling;
    this.weight[index] = weight;
    this.merit[index] = merit;
    this.perMbps[index] = 1 / Math.min(needMbps, this.largestMbps);
    this.slackMbps[index] = this.capacityOf(this.topology.links, index) - needMbps;
    if (this.slackMbps[index] < 0) this.toggleViolated(index);
    this.meter.spend(1 + 0.05 * cut.inside.length + 0.02 * this.topology.links.length);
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
    this.isViolated.fill(0);
    this.violated.length = 0;
    this.cuts = [];
    for (const { cut, weight, merit } of kept) this.learn(cut, weight, merit / 2);
  }

  crosses(link: Ends, cut: number): boolean {
    return (this.masks.crossedBy(link, cut >> 5) & (1 << cut)) !== 0;
  }

  /** The tightest of those that the link crosses among a few drawn at random, if it crosses any. */
  tightCutAcross(link: Ends, random: Random): Cut | null {
    let [tightest, least]: [Cut | null, number] = [null, Infinity];
    for (let left = Math.min(CUTS_DRAWN, this.cuts.length); left > 0; left--) {
      const cut = random.below(this.cuts.length);
      const slack = this.slackMbps[cut] * this.perMbps[cut];
      if (slack < least && this.crosses(link, cut)) [tightest, least] = [this.cuts[cut], slack];
    }
    return tightest;
  }

  apply({ removed, added }: Change): void {
    for (const link of added) this.shift(link, link.capacityMbps);
    for (const link of removed) this.shift(link, -link.capacityMbps);
  }

  /** By how much a change would raise the penalties. Infinity as soon as that must pass `most`. */
  price(change: Change, most: number): number {
    let rise = 0;
    for (const cut of this.violated) {
      const gainMbps = this.capacityOf(change.added, cut) - this.capacityOf(change.removed, cut);
      if (gainMbps === 0) continue;
      const slackMbps = this.slackMbps[cut];
      rise += this.penalty(cut, slackMbps + gainMbps) - this.penalty(cut, slackMbps);
    }
    const words = change.removed.length > 0 ? this.wordCount : 0;
    let word = 0;
    while (word < words && rise <= most) rise += this.priceWord(change, word++, most - rise);
    this.meter.spend(0.06 * word + 0.04 * this.violated.length);
    return rise > most ? Infinity : rise;
  }

  reweigh(decay: number): void {
    const { weight, slackMbps } = this;
    for (let cut = 0; cut < this.cuts.length; cut++) {
      weight[cut] = nextWeight(weight[cut], slackMbps[cut] < 0, decay);
    }
    for (const cut of this.violated) this.merit[cut]++;
    this.meter.spend(0.004 * this.cuts.length);
  }

  private get wordCount(): number {
    return (this.cuts.length + 31) >> 5;
  }

  /** The penalties of one word's cuts that are met now, and would not be. */
  private priceWord({ removed, added }: Change, word: number, most: number): number {
    const { served, masks } = this;
    let weakened = 0;
    for (let at = 0; at < removed.length; at++) {
      weakened |= served[at] = masks.servedBy(removed[at], word);
    }
    weakened &= ~this.isViolated[word];
    for (let at = 0; at < added.length && weakened !== 0; at++) {
      const mask = (served[removed.length + at] = masks.servedBy(added[at], word));
      const makesUp = removed.length === 1 && added[at].capacityMbps >= removed[0].capacityMbps;
      if (makesUp) weakened &= ~mask;
    }
    let rise = 0;
    for (; weakened !== 0; weakened &= weakened - 1) {
      const bit = weakened & -weakened;
      const cut = 32 * word + 31 - Math.clz32(bit);
      let slackMbps = this.slackMbps[cut];
      for (let at = 0; at < removed.length; at++) {
        if (served[at] & bit) slackMbps -= removed[at].capacityMbps;
      }
      if (slackMbps >= 0) continue;
      for (let at = 0; at < added.length; at++) {
        if (served[removed.length + at] & bit) slackMbps += added[at].capacityMbps;
      }
      rise += this.penalty(cut, slackMbps);
      if (rise > most) {
        this.merit[cut]++;
        break;
      }
    }
    return rise;
  }

  private penalty(cut: number, slackMbps: number): number {
    return penaltyFor(this.weight[cut], -slackMbps * this.perMbps[cut]);
  }

  private capacityOf(links: readonly Link[], cut: number): number {
    let capacityMbps = 0;
    for (const link of links) {
      if (this.masks.servedBy(link, cut >> 5) & (1 << cut)) capacityMbps += link.capacityMbps;
    }
    return capacityMbps;
  }

  private shift(link: Link, mbps: number): void {
    const { slackMbps, wordCount } = this;
    for (let word = 0; word < wordCount; word++) {
      for (let left = this.masks.servedBy(link, word); left !== 0; left &= left - 1) {
        const cut = 32 * word + 31 - Math.clz32(left & -left);
        const wasViolated = slackMbps[cut] < 0;
        slackMbps[cut] += mbps;
        if (wasViolated !== slackMbps[cut] < 0) this.toggleViolated(cut);
      }
    }
    this.meter.spend(0.2 + 0.04 * wordCount);
  }

  private toggleViolated(cut: number): void {
    const { violated } = this;
    if ((this.isViolated[cut >> 5] ^= 1 << cut) & (1 << cut)) {
      violated.push(cut);
    } else {
      violated[violated.indexOf(cut)] = violated[violated.length - 1];
      violated.pop();
    }
  }
}
