import type { Compiled } from '../compile/compiled.js';
import { areParted, endsIn } from '../core/demandEnds.js';
import type { DemandEnds, Problem } from '../core/problem.js';
import { ScenarioIndex } from '../core/scenario.js';
import { crossingDemands } from '../cuts/crossingTraffic.js';
import { crosses, crossingOf, smallerSide, type Side } from '../cuts/cut.js';
import { EdgeLimits } from './edgeLimits.js';
import { Phrases } from './phrases.js';

/** What the proofs share. A demand that one of them has blamed is left out by the later ones. */
export class ProofContext {
  readonly problem: Problem;
  readonly limits: EdgeLimits;
  readonly scenarioIndex: ScenarioIndex;
  readonly say: Phrases;
  private readonly blamed = new Set<number>();

  constructor(
    compiled: Compiled,
    private readonly mustStop: () => boolean,
  ) {
    this.problem = compiled.problem;
    this.scenarioIndex = new ScenarioIndex(compiled.problem);
    this.limits = new EdgeLimits(compiled.problem, mustStop);
    this.say = new Phrases(compiled);
  }

  /** Each in turn, until the proofs must stop. What was proven by then still holds. */
  *whileTimeLasts<Item>(items: Iterable<Item>): Iterable<Item> {
    for (const item of items) {
      if (this.mustStop()) return;
      yield item;
    }
  }

  blame(demands: readonly number[]): void {
    for (const demand of demands) this.blamed.add(demand);
  }

  isBlamed(demand: number): boolean {
    return this.blamed.has(demand);
  }

  /** The demands, not blamed yet, that the scenario requires, and whose ends in it meet the condition. */
  required(scenario: number, meets: (ends: DemandEnds, index: number) => boolean): number[] {
    const { demands, scenarios } = this.problem;
    const excused = new Set(scenarios[scenario].excused);
    const found: number[] = [];
    endsIn(demands, scenarios[scenario]).forEach((ends, index) => {
      if (meets(ends, index) && !excused.has(index) && !this.blamed.has(index)) found.push(index);
    });
    return found;
  }

  /**
   * The same for those whose ends have different labels.
   * @param labelOf A node's label in this scenario.
   */
  parted(scenario: number, labelOf: (node: number) => number): number[] {
    const { nodes, scenarios } = this.problem;
    const { deadNodes } = scenarios[scenario];
    const live = nodes.findIndex((_, node) => !deadNodes.includes(node));
    if (nodes.every((_, node) => deadNodes.includes(node) || labelOf(node) === labelOf(live)))
      return [];
    const labels = nodes.map((_, node) => labelOf(node));
    return this.required(scenario, (ends) => areParted(ends, labels));
  }

  demandsAcross(side: Side, scenario: number): number[] {
    return crossingDemands(this.problem.demands, side, this.problem.scenarios[scenario]);
  }

  /** Those that must cross in the nominal state, or in a failure that narrows their choice of ends. */
  demandsEverAcross(side: Side): number[] {
    const narrowed = this.problem.scenarios
      .flatMap((scenario) => scenario.narrowed ?? [])
      .filter((ends) => crossingOf(side, ends) !== 0);
    return [...new Set([...this.demandsAcross(side, 0), ...narrowed.map(({ demand }) => demand)])];
  }

  edgesAcross(side: Side): number[] {
    return smallerSide(side)
      .flatMap((node) => [...this.limits.potential.edgesAt(node)])
      .filter((edge) => crosses(side, this.problem.edges[edge]))
      .sort((left, right) => left - right);
  }
}

/** Scenarios in which the same demands fail for the same cause. */
export interface Fault {
  readonly scenarios: number[];
  readonly demands: readonly number[];
}

/** Asks each scenario for its failing demands, and blames them. Nominal ones are named only once. */
export function faultsByScenario(
  context: ProofContext,
  failing: (scenario: number) => number[],
): Fault[] {
  const faults = new Map<string, Fault>();
  for (const scenario of context.whileTimeLasts(context.problem.scenarios.keys())) {
    const demands = failing(scenario);
    if (demands.length === 0) continue;
    if (scenario === 0) context.blame(demands);
    const signature = demands.join();
    if (!faults.has(signature)) faults.set(signature, { scenarios: [], demands });
    faults.get(signature)!.scenarios.push(scenario);
  }
  for (const { demands } of faults.values()) context.blame(demands);
  return [...faults.values()];
}
