import { components } from '../../model/graph/connectivity.js';
import { memberPrice, nodeCost } from '../core/costModel.js';
import { Fibre, pathKm, stationsOf } from '../core/fibre.js';
import { dominates, edgeOptions, reaches, type EdgeOption } from '../core/linkOptions.js';
import type { Problem } from '../core/problem.js';
import { ScenarioIndex } from '../core/scenario.js';
import { costUnit } from '../lp/highs.js';
import { Presolved } from '../presolve/presolve.js';
import type { Facility } from './cutSets/cutRow.js';
import { DemandWeights } from './demandWeights.js';

/** An edge's option on a chosen path. */
export type PathOption = EdgeOption & { readonly path: readonly number[] };

/**
 * The presolved problem as every HiGHS model sees it: demands have weights, and dominated
 * technologies are gone. Its spans are chains, and its stations junctions.
 */
export class LinearisedProblem {
  readonly presolved: Presolved;
  readonly problem: Problem;
  readonly fibre: Fibre;
  readonly scenarioIndex: ScenarioIndex;
  /** For each scenario. Those that ask the same traffic share theirs. */
  readonly weights: readonly DemandWeights[];
  /** The technologies worth buying. */
  readonly technologies: readonly number[];
  /** No design costs more, the base cost aside. */
  readonly costCeiling: number;
  /** What HiGHS counts costs in. */
  readonly costUnit: number;

  constructor(original: Problem) {
    this.presolved = new Presolved(original);
    const problem = (this.problem = this.presolved.problem);
    const { nodes, edges, technologies, scenarios } = problem;
    this.fibre = new Fibre(problem);
    this.scenarioIndex = new ScenarioIndex(problem);
    const known = new Map<string, DemandWeights>();
    this.weights = scenarios.map((scenario) => {
      const key = `${scenario.ceiling}/${scenario.excessShare}/${scenario.excused.join()}`;
      if (!known.has(key)) known.set(key, new DemandWeights(problem, scenario));
      return known.get(key)!;
    });
    this.technologies = [...technologies.keys()].filter(
      (technology) => !technologies.some((_, rival) => dominates(problem, rival, technology)),
    );
    const dearestLink = Math.max(
      0,
      ...technologies.map((it) => memberPrice(it, this.fibre.totalKm)),
    );
    const allNodes = nodes.reduce((total, _, node) => total + nodeCost(problem, node), 0);
    this.costCeiling = allNodes + edges.length * dearestLink;
    this.costUnit = costUnit(this.costCeiling / Math.max(1, edges.length));
  }

  /** More than any design costs, even where all are free. */
  get aboveCeiling(): number {
    return this.costCeiling + this.costUnit;
  }

  /** The bound, or Infinity if no design can cost so much. The margin is for rounding. */
  boundOrInfeasible(bound: number): number {
    return bound > 1.01 * this.costCeiling + this.costUnit / 2 ? Infinity : bound;
  }

  /** Labels the stations. Two have one label if fibre joins them that lives under these weights. */
  safeLabels(weights: DemandWeights): Int32Array {
    const isSafe = (span: number): boolean =>
      this.scenarioIndex.bySpan[span].every((scenario) => this.weights[scenario] !== weights);
    return components(this.fibre.graph, isSafe);
  }

  /** The existing link as built comes first. Within one station the path is the empty one. */
  optionsOf(edge: number): EdgeOption[] {
    const { a, b } = stationsOf(this.problem, this.problem.edges[edge]);
    return edgeOptions(this.problem, edge)
      .map((option) => (a === b ? { ...option, path: [] } : option))
      .filter((option) => option.isKept || this.technologies.includes(option.technology))
      .filter((option) => reaches(option, this.kmOf(option)));
  }

  /** 0 without a path. */
  kmOf({ path }: Pick<EdgeOption, 'path'>): number {
    return pathKm(this.problem, path ?? []);
  }

  /** Without a path, only the part that does not depend on one. */
  costOf(option: EdgeOption): number {
    return memberPrice(option, this.kmOf(option));
  }

  /** Between nodes. */
  facilityOf({ a, b, technology, path }: PathOption): Facility {
    return { a, b, technology, deadIn: this.scenarioIndex.killing(path, [a, b]) };
  }
}
