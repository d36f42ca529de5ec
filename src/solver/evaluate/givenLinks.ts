/** Links that the verifier has found to exist, as the solver's own indices and prices. */
import type { EvaluatedLink, Evaluation } from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Network } from '../../model/inputs/types.js';
import type { BuiltLink } from '../../model/verify/readLinks.js';
import type { Compiled, Names } from '../compile/compiled.js';
import { indexNetwork, positionsOf } from '../compile/indexNetwork.js';
import { fullCost, memberPrice, newCost } from '../core/costModel.js';
import { pathKm } from '../core/fibre.js';
import type { PlannedLink } from '../core/plan.js';

/** Nothing else is taken from the verifier's reading: it checks these prices in its turn. */
export type GivenLink = Pick<BuiltLink, 'key' | 'technology' | 'path'>;

type PricedLink = Omit<EvaluatedLink, 'worstScenario' | 'worstLoadMbps'>;

/** In the given order. Leaves out links whose potential edges are not among the names. */
export function plannedLinks(
  names: Pick<Names, 'edges' | 'technologies' | 'spans'>,
  links: readonly GivenLink[],
): PlannedLink[] {
  const [edges, technologies, spans] = [names.edges, names.technologies, names.spans].map(
    positionsOf,
  );
  return links
    .filter(({ key }) => edges.has(key))
    .map(({ key, technology, path }) => ({
      edge: edges.get(key)!,
      technology: technologies.get(technology)!,
      path: path.map((span) => spans.get(span)!),
    }));
}

/** @param compiled Without it, no router or access link is priced. */
export function priceGivenLinks(
  network: Network,
  given: readonly GivenLink[],
  compiled?: Compiled,
): Pick<Evaluation, 'cost' | 'newCost'> & { links: PricedLink[] } {
  // A link that ends at an access node breaks a rule and carries nothing, but has its price.
  const dataNodes = network.dataNodes.map((node) => ({ ...node, role: 'EDGE' as const }));
  const indexed = indexNetwork({ ...network, dataNodes });
  const known = new Map(compiled?.names.nodes.map((key, at) => [key, compiled.problem.nodes[at]]));
  const nodes = indexed.names.nodes.map(
    (key, at) =>
      known.get(key) ?? { station: indexed.stationOf[at], routerCost: 0, hasRouter: false },
  );
  const prices = { ...indexed, nodes, baseCost: compiled?.problem.baseCost ?? 0 };
  const planned = plannedLinks(indexed.names, given);
  return {
    cost: tidyNumber(fullCost(prices, planned)),
    newCost: tidyNumber(newCost(prices, planned)),
    links: given.map(({ key, technology, path }, at) => {
      const terms = indexed.technologies[planned[at].technology];
      const km = pathKm(indexed, planned[at].path);
      const figures = { lengthKm: tidyNumber(km), cost: tidyNumber(memberPrice(terms, km)) };
      return { potentialEdge: key, technology, path, ...figures, capacityMbps: terms.capacityMbps };
    }),
  };
}
