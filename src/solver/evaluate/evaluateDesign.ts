/** Routes the traffic over given links, and reports where they fall short. */
import type { AccessLink, DocumentLink } from '../../model/design/document.js';
import type {
  CustomFailure,
  EvaluatedLink,
  Evaluation,
  Verdict,
} from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { worstCase } from '../../model/design/worstCase.js';
import { quote, refuseIfAny, type Finding } from '../../model/finding.js';
import { KIND } from '../../model/inputs/kinds.js';
import type { Network } from '../../model/inputs/types.js';
import { failureOf, NOMINAL_KEY, type Failure } from '../../model/rules/failures.js';
import { startAudit, type Audit } from '../../model/verify/audit.js';
import { checkLinkRules } from '../../model/verify/checkLinkRules.js';
import { priceDesign } from '../../model/verify/priceDesign.js';
import { readBackboneLinks, type BuiltLink } from '../../model/verify/readLinks.js';
import type { Compiled, Refusal } from '../compile/compiled.js';
import { compileNetwork } from '../compile/compileNetwork.js';
import { positionsOf } from '../compile/indexNetwork.js';
import type { PlannedLink } from '../core/problem.js';
import { publishPlan } from '../publish/publishPlan.js';
import { routeScenarios, type RoutedScenario } from './routeScenarios.js';
import { withBuiltAccess } from './withBuiltAccess.js';

const CUSTOM_KEY = 'custom';
const UNLOADED = { worstScenario: NOMINAL_KEY, worstLoadMbps: 0 };

/**
 * Access nodes are attached and sized by the network's policy, as in a solve.
 * @param extra The one failure to evaluate, in place of the nominal state and the selected ones.
 * @param builtAccess A stored design's access links, which then keep their technologies.
 * @throws InputError with paths such as `['links', 3, 'path']` and `['deadSpans', 0]`.
 */
export function evaluateDesign(
  network: Network,
  given: readonly DocumentLink[],
  extra?: CustomFailure,
  builtAccess: readonly AccessLink[] = [],
): Evaluation {
  const audit = startAudit(network);
  const { links, faults } = readBackboneLinks(audit, given);
  refuseIfAny([...faults, ...(extra ? unknownCasualties(network, extra) : [])]);
  checkLinkRules(audit, links);

  const result = compileNetwork(allowing(network, links), extra && [customFailure(network, extra)]);
  if ('outcome' in result) return unroutable(audit, links, result);
  const compiled = withBuiltAccess(audit, { ...result.compiled, network }, builtAccess);
  const violations = audit.violations.list();
  const edgeAt = positionsOf(compiled.names.edges);
  const planned = toPlanned(compiled, links);
  const { scenarios: routed, routing } = routeScenarios(compiled, planned);
  const shown: RoutedScenario[] = extra ? routed.slice(1) : routed;
  const scenarios = shown.map(({ summary }) => summary);
  const verdict = worstVerdict(
    violations,
    scenarios.map(({ verdict }) => verdict),
  );
  return {
    verdict,
    ...costsOf(audit, links, compiled),
    violations,
    links: links.map((link) =>
      evaluated(link, edgeAt.has(link.key) ? worstCase(edgeAt.get(link.key)!, shown) : UNLOADED),
    ),
    scenarios,
    document:
      verdict === 'FITS' && !extra
        ? publishPlan(compiled, { links: planned, routing }, null).document
        : null,
  };
}

function unknownCasualties(network: Network, extra: CustomFailure): Finding[] {
  const fields = [
    ['deadSpans', 'transportLinks'],
    ['deadStations', 'stations'],
  ] as const;
  return fields.flatMap(([field, kind]) => {
    const known = new Set(network[kind].map(({ key }) => key));
    return extra[field].flatMap((key, at) => {
      const message = `The failure names ${KIND[kind].label} ${quote(key)}, which the network does not have.`;
      return known.has(key) ? [] : { code: 'UNKNOWN_REFERENCE', message, path: [field, at] };
    });
  });
}

function customFailure(network: Network, { deadSpans, deadStations }: CustomFailure): Failure {
  const kind = deadStations.length > 0 ? 'STATION_FAILURE' : 'RISK_GROUP';
  return failureOf(network, { key: CUSTOM_KEY, kind, deadSpans, deadStations });
}

/** The network without the constraints on links, so that links which break one are still routed. */
function allowing(network: Network, links: readonly BuiltLink[]): Network {
  const used = new Set(links.map(({ key }) => key));
  return {
    ...network,
    potentialEdges: network.potentialEdges.map((edge) =>
      used.has(edge.key) || edge.constraint === 'FORCED' ? { ...edge, constraint: 'FREE' } : edge,
    ),
    existingLinks: network.existingLinks.map((link) => ({ ...link, policy: 'MAY_RETIRE' })),
  };
}

/** Leaves out links that end at an access node, which no tunnel can use. */
function toPlanned({ names }: Compiled, links: readonly BuiltLink[]): PlannedLink[] {
  const [edges, technologies, spans] = [names.edges, names.technologies, names.spans].map(
    positionsOf,
  );
  return links
    .filter(({ key }) => edges.has(key))
    .map(({ key, technology, path }) => ({
      edge: edges.get(key)!,
      technology: technologies.get(technology)!,
      path: path.map((span) => spans.get(span)!),
    }))
    .sort((left, right) => left.edge - right.edge);
}

function costsOf(
  audit: Audit,
  links: readonly BuiltLink[],
  { names, routerPrices, problem: { baseCost } }: Compiled,
): Pick<Evaluation, 'cost' | 'newCost'> {
  const unpriced = new Set(names.nodes.filter((_, node) => routerPrices[node] === 0));
  const { cost, newCost } = priceDesign(audit, links, unpriced);
  return { cost: tidyNumber(cost + baseCost), newCost: tidyNumber(newCost + baseCost) };
}

/** Without homes or tunnel parts there is nothing to route, and only the links have a price. */
function unroutable(
  audit: Audit,
  links: readonly BuiltLink[],
  { outcome, reasons }: Refusal,
): Evaluation {
  const { cost, newCost } = priceDesign(audit, links, new Set(audit.dataNodes.keys()));
  const violations = audit.violations.list();
  return {
    verdict: worstVerdict(violations, [
      outcome === 'INFEASIBLE' ? 'DOES_NOT_FIT' : 'NO_ROUTING_FOUND',
    ]),
    cost: tidyNumber(cost),
    newCost: tidyNumber(newCost),
    violations: [...violations, ...reasons],
    links: links.map((link) => evaluated(link, UNLOADED)),
    scenarios: [],
    document: null,
  };
}

function worstVerdict(violations: readonly Finding[], verdicts: readonly Verdict[]): Verdict {
  if (violations.length > 0 || verdicts.includes('DOES_NOT_FIT')) return 'DOES_NOT_FIT';
  return verdicts.includes('NO_ROUTING_FOUND') ? 'NO_ROUTING_FOUND' : 'FITS';
}

function evaluated(
  { key, technology, path, lengthKm, cost, capacityMbps }: BuiltLink,
  worst: Pick<EvaluatedLink, 'worstScenario' | 'worstLoadMbps'>,
): EvaluatedLink {
  return {
    potentialEdge: key,
    technology,
    path,
    lengthKm,
    cost: tidyNumber(cost),
    capacityMbps,
    ...worst,
  };
}
