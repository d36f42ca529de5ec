import type { LinkOption } from '../../../core/candidatePath.js';
import { isCheaper } from '../../../core/costModel.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import type { CutPool } from '../constraints/cutPool.js';
import type { CutSeparator } from '../constraints/cutSeparator.js';
import type { EquipmentLimits } from '../constraints/equipmentLimits.js';
import type { FlowSeparator } from '../constraints/flowSeparator.js';
import { decayAt, ENOUGH_VIOLATED } from '../constraints/penalties.js';
import type { Topology } from '../topology/topology.js';
import { NOTHING_ROUTED, triesFor, type MetropolisStep, type Schedule } from './metropolisStep.js';

interface Parts {
  /** Its moves begin in the region. */
  readonly step: MetropolisStep;
  readonly topology: Topology;
  readonly pool: CutPool;
  readonly limits: EquipmentLimits;
  readonly separator: CutSeparator;
  readonly flows: FlowSeparator;
  readonly random: Random;
  readonly meter: WorkMeter;
}

const MOST_CUTS = 2500;
/** Before a topology is kept, so many sweeps from the links that it weakens must find nothing. */
const SWEEPS = 4;
/** While it has spent less than this share on looking for cuts, it also looks between walks. */
const SEPARATION_SHARE = 0.3;

/**
 * Penalised annealing of one region, without routing. Each topology that would be the cheapest yet
 * is searched for violated cuts, so that the search never strays far on cuts that it lacks.
 */
export class RegionalAnnealing {
  private best: { readonly links: readonly LinkOption[]; readonly cost: number };
  private separationWork = 0;

  constructor(
    private readonly parts: Parts,
    private readonly region: readonly number[],
  ) {
    this.best = { links: [...parts.topology.links], cost: parts.topology.cost.total };
  }

  /** Leaves the topology at the cheapest against which no cut was found. */
  run({ from, to, work }: Schedule): void {
    const { topology, pool, limits, separator, meter } = this.parts;
    const began = meter.spent;
    const tries = triesFor(topology.linksIn(this.region).length);
    if (pool.cuts.length > MOST_CUTS) pool.tidy();
    separator.learnTightCuts(this.region.filter((_, at) => at % 3 === 0));
    while (meter.spent < began + work && !meter.exhausted) {
      const progress = (meter.spent - began) / work;
      this.walk(from * (to / from) ** progress, tries, began + work);
      const decay = decayAt(progress, pool.cuts.length);
      pool.reweigh(decay);
      limits.reweigh(decay);
      const hasTime = this.separationWork < SEPARATION_SHARE * (meter.spent - began);
      if (hasTime && pool.violatedCount < ENOUGH_VIOLATED) this.learnsCut();
      if (pool.isFull) pool.tidy();
    }
    topology.switchTo(this.best.links);
  }

  private walk(temperature: number, tries: number, end: number): void {
    const { step, topology, pool, limits, meter } = this.parts;
    for (let left = tries; left > 0 && meter.spent < end && !meter.exhausted; left--) {
      const change = step.propose(temperature, NOTHING_ROUTED);
      if (!change) continue;
      topology.apply(change);
      step.counts.accepted++;
      const cost = topology.cost.total;
      if (pool.violatedCount + limits.violatedCount > 0 || !isCheaper(cost, this.best.cost))
        continue;
      if (!this.learnsCut()) this.best = { links: [...topology.links], cost };
    }
  }

  /** Looks where the topology is weaker than the best: by sweeps, and then by two flows. */
  private learnsCut(): boolean {
    const { topology, pool, separator, flows, random, meter } = this.parts;
    const before = meter.spent;
    const weakened = this.best.links.filter(({ edge, candidate, capacityMbps }) => {
      const link = topology.linkOn(edge);
      return link?.candidate !== candidate || link.capacityMbps < capacityMbps;
    });
    meter.spend(0.1 + 0.01 * this.best.links.length);
    let isFound = false;
    if (weakened.length > 0) {
      for (let sweep = 0; sweep < SWEEPS && !isFound; sweep++) {
        isFound = separator.sweep(random.pick(weakened)[sweep % 2 === 0 ? 'a' : 'b']);
      }
      isFound ||=
        flows.search(pool.tightCutAcross(random.pick(weakened), random)) || flows.search();
    }
    this.separationWork += meter.spent - before;
    return isFound;
  }
}
