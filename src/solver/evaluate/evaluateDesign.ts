/** Routes the traffic over given links, and reports where they fall short. */
import type { AccessLink, DocumentLink } from '../../model/design/document.js';
import type {
  CustomFailure,
  EvaluatedLink,
  Evaluation,
  Verdict,
} from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import {
  nominalLoads,
  worstCase,
  type NominalLoads,
  type WorstCase,
} from '../../model/design/worstCase.js';
import { refuseIfAny, type Finding } from '../../model/finding.js';
import type { Network } from '../../model/inputs/types.js';
import { NOMINAL_KEY } from '../../model/rules/failures.js';
import { startAudit, type Audit } from '../../model/verify/audit.js';
import { checkLinkRules } from '../../model/verify/checkLinkRules.js';
import {
  readAccessLinks,
  readBackboneLinks,
  type BuiltLink,
} from '../../model/verify/readLinks.js';
import type { Refusal } from '../compile/compiled.js';
import { compileNetwork } from '../compile/compileNetwork.js';
import { positionsOf } from '../compile/indexNetwork.js';
import { publishPlan } from '../publish/publishPlan.js';
import { customFailure, faultsOfFailure } from './customFailure.js';
import { priceLinks, solverLinks } from './givenLinks.js';
import { routeScenarios } from './routeScenarios.js';
import { checkAccessLoads, withBuiltAccess } from './withBuiltAccess.js';

const UNLOADED: NominalLoads & WorstCase = {
  nominalLoadMbps: 0,
  nominalForwardMbps: 0,
  nominalReverseMbps: 0,
  worstScenario: NOMINAL_KEY,
  worstLoadMbps: 0,
  worstForwardMbps: 0,
  worstReverseMbps: 0,
};

/**
 * Access nodes are attached and sized by the network's policy, as in a solve.
 * @param extra The one failure to evaluate, in place of the nominal state and the selected ones.
 * @param builtAccess A stored design's access links, which then keep their bundles.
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
  refuseIfAny([...faults, ...(extra ? faultsOfFailure(network, extra) : [])]);

  const result = compileNetwork(allowing(network, links), extra && [customFailure(network, extra)]);
  if ('outcome' in result) return unroutable(audit, links, result);
  const compiled = withBuiltAccess({ ...result.compiled, network }, builtAccess);
  const access = readAccessLinks(audit, compiled.accessLinks);
  refuseIfAny(access.faults);
  checkLinkRules(audit, [...links, ...access.links]);
  checkAccessLoads(audit, compiled, access.links);
  const violations = audit.violations.list();
  const edgeAt = positionsOf(compiled.names.edges);
  const planned = solverLinks(compiled, links);
  const { scenarios: routed, routing } = routeScenarios(compiled, planned);
  const shown = extra ? routed.slice(1) : routed;
  const scenarios = shown.map(({ summary }) => summary);
  const verdict = worstVerdict(violations, scenarios);
  return {
    verdict,
    ...priceLinks(audit, [...links, ...access.links], compiled.fixedNodes),
    headroom:
      verdict === 'FITS' && compiled.tunnels.length > 0 ? network.settings.growthFactor : null,
    violations,
    links: links.map((link) => {
      const edge = edgeAt.get(link.key);
      if (edge === undefined) return evaluatedLink(link, UNLOADED);
      return evaluatedLink(link, { ...nominalLoads(edge, routed[0]), ...worstCase(edge, shown) });
    }),
    scenarios,
    document:
      verdict === 'FITS' && !extra
        ? publishPlan(compiled, { links: planned, routing }, null).document
        : null,
  };
}

function evaluatedLink(link: BuiltLink, loads: NominalLoads & WorstCase): EvaluatedLink {
  const { key: potentialEdge, technology, members, path, lengthKm, capacityMbps } = link;
  const cost = tidyNumber(link.cost);
  return { potentialEdge, technology, members, path, lengthKm, cost, capacityMbps, ...loads };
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

/** Without homes or tunnel parts there is nothing to route, and no router or access link is priced. */
function unroutable(audit: Audit, links: readonly BuiltLink[], refusal: Refusal): Evaluation {
  checkLinkRules(audit, links);
  const violations = audit.violations.list();
  const verdict = refusal.outcome === 'INFEASIBLE' ? 'DOES_NOT_FIT' : 'NO_ROUTING_FOUND';
  return {
    verdict: worstVerdict(violations, [{ verdict }]),
    ...priceLinks(audit, links, [...audit.dataNodes.keys()]),
    headroom: null,
    violations: [...violations, ...refusal.reasons],
    links: links.map((link) => evaluatedLink(link, UNLOADED)),
    scenarios: [],
    document: null,
  };
}

function worstVerdict(violations: readonly Finding[], scenarios: { verdict: Verdict }[]): Verdict {
  const verdicts = scenarios.map(({ verdict }) => verdict);
  if (violations.length > 0 || verdicts.includes('DOES_NOT_FIT')) return 'DOES_NOT_FIT';
  return verdicts.includes('NO_ROUTING_FOUND') ? 'NO_ROUTING_FOUND' : 'FITS';
}
