import { nodesOfEnds } from '../../core/demandEnds.js';
import { reaches } from '../../core/linkOptions.js';
import type { Problem } from '../../core/problem.js';
import { findChains, type Chain } from '../../presolve/chains.js';
import type { Vertices } from '../cutSets/cutSpace.js';
import type { LinearisedProblem } from '../linearisedProblem.js';

/** Spans in series through stations that have no traffic. A cut may cross any one of them. */
export interface Section extends Chain {
  readonly deadIn: readonly number[];
}

/** The fibre as the bond relaxation sees it. */
export interface Sections extends Vertices {
  readonly places: readonly Section[];
}

/** Of scenarios that kill the same sections and ask the same traffic, only the first is listed. */
export function findSections(linearised: LinearisedProblem): Sections {
  const { problem, fibre, scenarioIndex, weights } = linearised;
  const { chains, junctionOf } = findChains(fibre.graph, sectionEnds(problem));
  const dead = problem.scenarios.map((): number[] => []);
  chains.forEach(({ spans }, at) =>
    scenarioIndex.killing(spans).forEach((it) => dead[it].push(at)),
  );
  const firstAlike = new Map<string, number>();
  dead.forEach((sections, scenario) => {
    const key = `${weights.indexOf(weights[scenario])}/${sections.join()}`;
    if (!firstAlike.has(key)) firstAlike.set(key, scenario);
  });
  const listed = new Set(firstAlike.values());
  return {
    stations: [...junctionOf.keys()],
    ofNode: problem.nodes.map(({ station }) => junctionOf.get(station) ?? -1),
    places: chains.map((chain) => ({
      ...chain,
      deadIn: scenarioIndex.killing(chain.spans).filter((scenario) => listed.has(scenario)),
    })),
  };
}

/** The stations at which a link can end. */
export function linkStations({ nodes, edges }: Problem): Set<number> {
  return new Set(edges.flatMap(({ a, b }) => [nodes[a].station, nodes[b].station]));
}

/** Where traffic or an existing link ends, and both ends of each span that has a rule of its own. */
function sectionEnds(problem: Problem): Set<number> {
  const { nodes, edges, spans, demands, technologies } = problem;
  const canEnd = linkStations(problem);
  const apart = spans.filter(
    ({ a, b, km, maxWavelengths }) =>
      maxWavelengths < Infinity ||
      !(canEnd.has(a) && canEnd.has(b)) ||
      !technologies.every((technology) => reaches(technology, km)),
  );
  const ends = [...demands, ...edges.filter(({ existing }) => existing)].flatMap(nodesOfEnds);
  return new Set([
    ...ends.map((node) => nodes[node].station),
    ...apart.flatMap(({ a, b }) => [a, b]),
  ]);
}
