/** Whether other homes might give a network a design, and what to tell the planner. */
import { listSome, type Finding } from '../../model/finding.js';
import { nameOf } from '../../model/inputs/kinds.js';
import type { InputRef, Network } from '../../model/inputs/types.js';
import type { SolveResult } from '../../model/solving.js';
import { HomeChoices } from '../compile/access/homeChoices.js';
import { compileNetwork } from '../compile/compileNetwork.js';
import { proveInfeasible } from '../infeasibility/proveInfeasible.js';
import { AccessPrices } from './accessPrices.js';

export function accessPricesOf(network: Network): AccessPrices {
  return new AccessPrices(new HomeChoices(network));
}

/** Reasons why no choice of homes has a design. None does not mean that one has. */
export function proveForAllHomes(prices: AccessPrices, mustStop = (): boolean => false): Finding[] {
  const { choices } = prices;
  const { network } = choices.indexed;
  const backbone = compileNetwork(withoutAccess(network));
  if ('compiled' in backbone) {
    const reasons = proveInfeasible(backbone.compiled, mustStop);
    if (reasons.length > 0) return reasons;
  } else if (backbone.outcome === 'INFEASIBLE') return backbone.reasons;

  if (mustStop()) return [];
  const nearest = compileNetwork(network);
  if ('compiled' in nearest) return [];
  const isStranded = ({ kind, key }: InputRef): boolean => {
    const node = kind === 'dataNodes' && choices.nodes.find(({ row }) => row.key === key);
    return !!node && choices.all(node).every((homes) => prices.price(node, homes) === Infinity);
  };
  return nearest.reasons.filter(
    ({ code, inputs = [] }) =>
      code === 'CONTRADICTORY_EDGE' ||
      code === 'CONTRADICTORY_PIN' ||
      // Where a heuristic found no paths, that proves nothing.
      (nearest.outcome === 'INFEASIBLE' &&
        code !== 'NO_ACCESS_PATHS_FOUND' &&
        inputs.some(isStranded)),
  );
}

/** Under NEAREST: a result without a design says so if other homes might give it one. */
export function withHomesAdvice<Result extends Pick<SolveResult, 'reasons' | 'warnings'>>(
  network: Network,
  result: Result,
): Result {
  const { reasons, warnings } = result;
  const accessNodes = network.dataNodes.filter(({ role }) => role === 'ACCESS');
  if (reasons.length === 0 || accessNodes.length === 0) return result;
  const dataNodes = network.dataNodes.map((node) => ({ ...node, homes: [] }));
  const prices = accessPricesOf({ ...network, dataNodes });
  const free = prices.choices.nodes.filter((node) => prices.choices.isFree(node));
  if (free.length === 0 || proveForAllHomes(prices).length > 0) return result;

  const hasPins = accessNodes.some(({ homes }) => homes.length > 0);
  const advice = `Other homes may help: set the rule accessHoming to OPTIMIZED${hasPins ? ' and lift the pins' : ''}, or pin other homes.`;
  const inputs = free.map(({ row }): InputRef => ({ kind: 'dataNodes', key: row.key }));
  const code = 'ACCESS_FIXED_BY_POLICY';
  const message = `The homes and access links of ${listSome(inputs.map(nameOf))} were fixed before the search, and the outcome holds for that choice. ${advice}`;
  return {
    ...result,
    reasons: reasons.map((reason) => ({ ...reason, message: `${reason.message} ${advice}` })),
    warnings: [{ code, message, inputs }, ...warnings.filter((warning) => warning.code !== code)],
  };
}

/** Every design holds one for this network. A fixed node may have had only access traffic. */
function withoutAccess(network: Network): Network {
  const edgeNodes = network.dataNodes.filter(({ role }) => role === 'EDGE');
  const keys = new Set(edgeNodes.map(({ key }) => key));
  const isInside = ({ a, b }: { a: string; b: string }): boolean => keys.has(a) && keys.has(b);
  const potentialEdges = network.potentialEdges.filter(isInside);
  const edges = new Set(potentialEdges.map(({ key }) => key));
  return {
    ...network,
    dataNodes: edgeNodes.map((node) => ({ ...node, fixed: false })),
    potentialEdges,
    traffic: network.traffic.filter(isInside),
    existingLinks: network.existingLinks.filter(({ potentialEdge }) => edges.has(potentialEdge)),
    existingAccessLinks: [],
  };
}
