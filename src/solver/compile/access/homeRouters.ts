/** The routers of optional edge nodes that serve access nodes. */
import { listSome, type Finding } from '../../../model/finding.js';
import { uses } from '../../../model/inputs/features.js';
import { nameOf } from '../../../model/inputs/kinds.js';
import { hasSize } from '../../../model/inputs/traffic.js';
import type { InputRef } from '../../../model/inputs/types.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import { nodesOf } from '../nodes.js';

interface HomeRouters {
  /** The edge nodes that pay their `routerCost` for serving. */
  readonly priced: readonly string[];
  readonly newCost: number;
  /** Of those that are installed already. */
  readonly paidCost: number;
  readonly warnings: readonly Finding[];
}

/** For each node, the price of the router that it needs only if it serves or has a link. */
export function optionalRouterCosts({ network, edgeNodes }: IndexedNetwork): number[] {
  const busy = new Set(network.traffic.filter(hasSize).flatMap(({ a, b }) => [a, b]));
  return edgeNodes.map(({ key, fixed, routerCost }) => (fixed || busy.has(key) ? 0 : routerCost));
}

/** @param fixed For each node. An optional one is fixed only by serving. */
export function homeRouters(indexed: IndexedNetwork, fixed: readonly boolean[]): HomeRouters {
  const costs = optionalRouterCosts(indexed);
  const serving = [...costs.keys()].filter((node) => fixed[node] && costs[node] > 0);
  const keys = serving.map((node) => indexed.names.nodes[node]);
  if (!uses(indexed.network, 'chosenHomes')) {
    return { priced: [], newCost: 0, paidCost: 0, warnings: ignoredPrices(keys) };
  }
  const nodes = nodesOf(indexed, []);
  const costOf = (hasRouter: boolean): number =>
    serving.reduce((sum, node) => sum + (nodes[node].hasRouter === hasRouter ? costs[node] : 0), 0);
  return { priced: keys, newCost: costOf(false), paidCost: costOf(true), warnings: [] };
}

function ignoredPrices(keys: readonly string[]): Finding[] {
  if (keys.length === 0) return [];
  const inputs = keys.map((key): InputRef => ({ kind: 'dataNodes', key }));
  const message = `The router cost of ${listSome(inputs.map(nameOf))} is not counted: under accessHoming NEAREST, an edge node that serves an access node is fixed. Set the rule accessHoming to OPTIMIZED to pay for such routers, and to have the search choose them.`;
  return [{ code: 'ROUTER_COST_IGNORED', message, inputs }];
}
