import { components } from '../../model/graph/connectivity.js';
import type { PlannedLink, Problem, Scenario, Technology } from '../core/problem.js';
import type { Carrier } from './cutSets/cutRow.js';
import { Load } from './demandWeights.js';
import { TrunkMap } from '../presolve/chains.js';

/** The scenarios that kill the same trunks and nodes, under the same load. */
export interface State {
  readonly deadTrunks: readonly number[];
  readonly deadNodes: readonly number[];
  readonly load: Load;
  readonly scenarios: number[];
}

/** One way to fill a potential edge. */
export interface LinkOption {
  readonly edge: number;
  readonly technology: number;
  /** Trunks from the edge's `a` to its `b`; null if any route within reach will do. */
  readonly route: readonly number[] | null;
  /** It is the existing link as built, and so free. */
  readonly isKept: boolean;
}

/** A link on a chosen route. */
export type RoutedLink = LinkOption & { readonly route: readonly number[] };

/** The verifier's allowance on a reach or a tunnel's length. */
export const ALLOWANCE_KM = 1e-6;

/** A problem without what cannot matter to its optimum. Every HiGHS model is built from it. */
export class Outline {
  readonly map: TrunkMap;
  /** The nominal state first. */
  readonly states: readonly State[];
  /** The technologies worth buying. */
  readonly technologies: readonly number[];
  /** No design costs more, the base cost aside. */
  readonly costCeiling: number;
  private readonly statesOfTrunk: number[][];
  private readonly statesOfNode: number[][];

  constructor(readonly problem: Problem) {
    this.map = new TrunkMap(problem);
    this.states = mergeScenarios(problem, this.map);
    this.technologies = [...problem.technologies.keys()].filter(
      (technology) => !problem.technologies.some((_, other) => this.beats(other, technology)),
    );
    const allKm = this.map.kmOf([...this.map.trunks.keys()]);
    const prices = problem.technologies.map((it) => it.fixedCost + it.costPerKm * allKm);
    const routers = problem.nodes.reduce((total, { routerCost }) => total + routerCost, 0);
    this.costCeiling = routers + problem.edges.length * Math.max(0, ...prices);
    this.statesOfTrunk = this.map.trunks.map(() => []);
    this.statesOfNode = problem.nodes.map(() => []);
    this.states.forEach(({ deadTrunks, deadNodes }, state) => {
      for (const trunk of deadTrunks) this.statesOfTrunk[trunk].push(state);
      for (const node of deadNodes) this.statesOfNode[node].push(state);
    });
  }

  /** Whether `rival` can always take the place of `technology`. Of equals, the first wins. */
  beats(rival: number, technology: number): boolean {
    const [left, right] = [this.problem.technologies[rival], this.problem.technologies[technology]];
    return isAsGood(left, right) && (rival < technology || !isAsGood(right, left));
  }

  /** The states that kill any of these trunks or nodes. */
  statesKilling(trunks: readonly number[], nodes: readonly number[] = []): number[] {
    const states = new Set(trunks.flatMap((trunk) => this.statesOfTrunk[trunk]));
    for (const node of nodes) for (const state of this.statesOfNode[node]) states.add(state);
    return [...states];
  }

  /** Labels the junctions. Two have one label if fibre that no state of the load kills joins them. */
  sheltersUnder(load: Load): Int32Array {
    const isSafe = (trunk: number): boolean =>
      this.statesOfTrunk[trunk].every((state) => this.states[state].load !== load);
    return components(this.map.graph, isSafe);
  }

  optionsOf(edge: number): LinkOption[] {
    const { existing } = this.problem.edges[edge];
    const { a, b } = this.map.endsOf(this.problem.edges[edge]);
    const bought = (route: number[] | null): LinkOption[] =>
      this.technologies
        .filter((technology) => this.reaches(technology, route ?? []))
        .map((technology) => ({ edge, technology, route, isKept: false }));
    if (!existing) return bought(a === b ? [] : null);
    const route = this.map.trunksOf(existing.path);
    const kept = { edge, technology: existing.technology, route, isKept: true };
    if (existing.policy === 'KEEP') return [kept];
    return [kept, ...bought(existing.policy === 'MAY_UPGRADE' || a === b ? route : null)];
  }

  reaches(technology: number, route: readonly number[]): boolean {
    return this.map.kmOf(route) <= this.problem.technologies[technology].reachKm + ALLOWANCE_KM;
  }

  /** Without a route, only the part that does not depend on one. */
  costOf({ technology, route, isKept }: LinkOption): number {
    const { fixedCost, costPerKm } = this.problem.technologies[technology];
    return isKept ? 0 : fixedCost + costPerKm * this.map.kmOf(route ?? []);
  }

  /** Between nodes. */
  carrierOf({ edge, technology, route }: RoutedLink): Carrier {
    const { a, b } = this.problem.edges[edge];
    return { a, b, technology, deadIn: this.statesKilling(route, [a, b]) };
  }

  planned({ edge, technology, route }: RoutedLink): PlannedLink {
    return { edge, technology, path: this.map.spansOf(edge, route) };
  }
}

function isAsGood(left: Technology, right: Technology): boolean {
  return (
    left.capacityMbps >= right.capacityMbps &&
    left.costPerKm <= right.costPerKm &&
    left.fixedCost <= right.fixedCost &&
    left.reachKm >= right.reachKm
  );
}

function mergeScenarios(problem: Problem, map: TrunkMap): State[] {
  const loads = new Map<string, Load>();
  const states = new Map<string, State>();
  problem.scenarios.forEach((scenario, index) => {
    const loadKey = keyOfLoad(scenario);
    const load = loads.get(loadKey) ?? new Load(problem, scenario);
    loads.set(loadKey, load);
    const deadTrunks = ascending(map.trunksOf(scenario.deadSpans));
    const deadNodes = ascending(scenario.deadNodes);
    const key = `${deadTrunks.join()}/${deadNodes.join()}/${loadKey}`;
    if (!states.has(key)) states.set(key, { deadTrunks, deadNodes, load, scenarios: [] });
    states.get(key)!.scenarios.push(index);
  });
  return [...states.values()];
}

function keyOfLoad({ ceiling, excessShare, excused }: Scenario): string {
  return `${ceiling}/${excessShare}/${ascending(excused).join()}`;
}

function ascending(numbers: readonly number[]): number[] {
  return numbers.toSorted((left, right) => left - right);
}
