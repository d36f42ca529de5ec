/** Routes the traffic over given links, and reports where they fall short. */
import type { AccessLink, DocumentLink } from '../../model/design/document.js';
import type { CustomFailure, Evaluation, Verdict } from '../../model/design/evaluation.js';
import { worstCase } from '../../model/design/worstCase.js';
import { quote, refuseIfAny, type Finding } from '../../model/finding.js';
import { KIND } from '../../model/inputs/kinds.js';
import type { Network } from '../../model/inputs/types.js';
import { failureOf, NOMINAL_KEY, type Failure } from '../../model/rules/failures.js';
import { startAudit } from '../../model/verify/audit.js';
import { checkLinkRules } from '../../model/verify/checkLinkRules.js';
import { readBackboneLinks } from '../../model/verify/readLinks.js';
import type { Refusal } from '../compile/compiled.js';
import { compileNetwork } from '../compile/compileNetwork.js';
import { positionsOf } from '../compile/indexNetwork.js';
import { publishPlan } from '../publish/publishPlan.js';
import { plannedLinks, priceGivenLinks, type GivenLink } from './givenLinks.js';
import { routeScenarios } from './routeScenarios.js';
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

  const allowed = allowing(network, links);
  const result = compileNetwork(allowed, extra && [customFailure(network, extra)]);
  if ('outcome' in result) return unroutable(allowed, links, audit.violations.list(), result);
  const compiled = withBuiltAccess(audit, { ...result.compiled, network }, builtAccess);
  const violations = audit.violations.list();
  const edgeAt = positionsOf(compiled.names.edges);
  const planned = plannedLinks(compiled.names, links).sort((left, right) => left.edge - right.edge);
  const { scenarios: routed, routing } = routeScenarios(compiled, planned);
  const shown = extra ? routed.slice(1) : routed;
  const scenarios = shown.map(({ summary }) => summary);
  const verdict = worstVerdict(violations, scenarios);
  const { links: priced, ...costs } = priceGivenLinks(allowed, links, compiled);
  return {
    verdict,
    ...costs,
    violations,
    links: priced.map((link) => {
      const edge = edgeAt.get(link.potentialEdge);
      return { ...link, ...(edge === undefined ? UNLOADED : worstCase(edge, shown)) };
    }),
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
function allowing(network: Network, links: readonly GivenLink[]): Network {
  const used = new Set(links.map(({ key }) => key));
  return {
    ...network,
    potentialEdges: network.potentialEdges.map((edge) =>
      used.has(edge.key) || edge.constraint === 'FORCED' ? { ...edge, constraint: 'FREE' } : edge,
    ),
    existingLinks: network.existingLinks.map((link) => ({ ...link, policy: 'MAY_RETIRE' })),
  };
}

/** Without homes or tunnel parts there is nothing to route, and only the links have a price. */
function unroutable(
  network: Network,
  given: readonly GivenLink[],
  violations: readonly Finding[],
  { outcome, reasons }: Refusal,
): Evaluation {
  const { links, ...costs } = priceGivenLinks(network, given);
  const verdict = outcome === 'INFEASIBLE' ? 'DOES_NOT_FIT' : 'NO_ROUTING_FOUND';
  return {
    verdict: worstVerdict(violations, [{ verdict }]),
    ...costs,
    violations: [...violations, ...reasons],
    links: links.map((link) => ({ ...link, ...UNLOADED })),
    scenarios: [],
    document: null,
  };
}

function worstVerdict(violations: readonly Finding[], scenarios: { verdict: Verdict }[]): Verdict {
  const verdicts = scenarios.map(({ verdict }) => verdict);
  if (violations.length > 0 || verdicts.includes('DOES_NOT_FIT')) return 'DOES_NOT_FIT';
  return verdicts.includes('NO_ROUTING_FOUND') ? 'NO_ROUTING_FOUND' : 'FITS';
}
