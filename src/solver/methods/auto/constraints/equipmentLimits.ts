import type { Change } from '../../../core/costModel.js';
import type { SearchFailure } from '../../../core/counters.js';
import { EquipmentUse, hasEquipmentLimits } from '../../../core/equipment.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { Topology, TopologyObserver } from '../topology/topology.js';
import { FIRST_WEIGHT, nextWeight, penaltyFor } from './penalties.js';

/** The wavelengths of each span, and then the slots of each node. Unlike cuts, all are known. */
export class EquipmentLimits implements TopologyObserver {
  /** Those that the topology passes. */
  private readonly violated = new Set<number>();
  readonly areSet: boolean;

  private readonly use: EquipmentUse;
  private readonly spanCount: number;
  private readonly weight: Float64Array;
  /** Of the change at hand. */
  private readonly touched: number[] = [];

  constructor(
    topology: Topology,
    private readonly meter: WorkMeter,
  ) {
    const { problem } = topology;
    this.areSet = hasEquipmentLimits(problem);
    this.use = new EquipmentUse(problem);
    this.spanCount = problem.spans.length;
    this.weight = new Float64Array(this.spanCount + problem.nodes.length).fill(FIRST_WEIGHT);
    if (this.areSet) topology.observe(this);
  }

  get violatedCount(): number {
    return this.violated.size;
  }

  get failures(): SearchFailure[] {
    const { violated, spanCount } = this;
    return [...violated].map((it) =>
      it < spanCount ? { fullSpan: it } : { fullNode: it - spanCount },
    );
  }

  /** The spans that have no wavelength left. */
  get fullSpans(): number[] {
    return this.areSet ? [...Array(this.spanCount).keys()].filter((it) => this.use.isFull(it)) : [];
  }

  apply(change: Change): void {
    this.touch(change);
    this.shift(change, 1);
    for (const limit of this.touched) {
      if (this.excessOver(limit) > 0) this.violated.add(limit);
      else this.violated.delete(limit);
    }
  }

  /** By how much a change would raise the penalties. */
  price(change: Change): number {
    if (!this.areSet) return 0;
    this.touch(change);
    const before = this.touchedPenalties();
    this.shift(change, 1);
    const after = this.touchedPenalties();
    this.shift(change, -1);
    return after - before;
  }

  reweigh(decay: number): void {
    const { weight, violated } = this;
    for (let limit = 0; this.areSet && limit < weight.length; limit++) {
      weight[limit] = nextWeight(weight[limit], violated.has(limit), decay);
    }
  }

  private touch({ removed, added }: Change): void {
    const { touched, spanCount } = this;
    const touch = (limit: number): unknown => touched.includes(limit) || touched.push(limit);
    while (touched.length > 0) touched.pop();
    for (const links of [removed, added]) {
      for (const { a, b, path } of links) {
        path.forEach(touch);
        touch(spanCount + a);
        touch(spanCount + b);
      }
    }
    this.meter.spend(0.1 + 0.03 * touched.length);
  }

  private shift({ removed, added }: Change, sign: number): void {
    for (const link of removed) this.use.shift(link, -sign);
    for (const link of added) this.use.shift(link, sign);
  }

  private touchedPenalties(): number {
    let penalties = 0;
    for (const limit of this.touched)
      penalties += penaltyFor(this.weight[limit], this.excessOver(limit));
    return penalties;
  }

  private excessOver(limit: number): number {
    const { use, spanCount } = this;
    return limit < spanCount ? use.membersOver(limit) : use.cardsOver(limit - spanCount);
  }
}
