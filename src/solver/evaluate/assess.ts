/** From routed links to their verdict, price, loads and document. */
import type {
  EvaluatedAccessLink,
  EvaluatedLink,
  Evaluation,
  Verdict,
} from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import {
  nominalLoads,
  worstCases,
  type NominalLoads,
  type WorstCase,
} from '../../model/design/worstCase.js';
import type { Finding } from '../../model/finding.js';
import type { Network } from '../../model/inputs/types.js';
import { NOMINAL_KEY } from '../../model/rules/failures.js';
import type { BuiltLink } from '../../model/verify/readLinks.js';
import { positionsOf } from '../compile/indexNetwork.js';
import { publishPlan } from '../publish/publishPlan.js';
import { withAccessLoads } from './accessLoads.js';
import { priceLinks } from './priceLinks.js';
import type { RoutedTrial } from './simulation.js';
import type { RefusedTrial, Trial } from './trial.js';

type Assessment = Omit<Evaluation, 'routing' | 'warnings' | 'headroom'>;

const UNLOADED: NominalLoads & WorstCase = {
  nominalLoadMbps: 0,
  nominalForwardMbps: 0,
  nominalReverseMbps: 0,
  worstScenario: NOMINAL_KEY,
  worstLoadMbps: 0,
  worstForwardMbps: 0,
  worstReverseMbps: 0,
};

export function assess(trial: Trial, { scenarios: routed, routing }: RoutedTrial): Assessment {
  const { compiled, backbone, access, links, violations, firstShown } = trial;
  const shown = routed.slice(firstShown);
  const accessLoads = withAccessLoads(trial, routed);
  const accessShown = accessLoads.slice(firstShown);
  const scenarios = accessShown.map(({ summary }) => summary);
  const verdict = worstVerdict(violations, scenarios);
  const hasLongPaths = trial.warnings.some(({ code }) => code === 'ACCESS_PATH_TOO_LONG');
  const [worst, accessWorst] = [shown, accessShown].map(worstCases);
  const edgeAt = positionsOf(compiled.names.edges);
  return {
    verdict,
    ...priceLinks(
      compiled.network,
      [...backbone, ...access],
      compiled.fixedNodes,
      compiled.pricedHomes,
    ),
    violations,
    links: backbone.map((link) => {
      const edge = edgeAt.get(link.key);
      if (edge === undefined) return evaluatedLink(link, UNLOADED);
      return evaluatedLink(link, { ...nominalLoads(edge, routed[0]), ...worst[edge] });
    }),
    accessLinks: access.map((link, at) =>
      evaluatedAccessLink(trial, link, {
        ...nominalLoads(at, accessLoads[0]),
        ...accessWorst[at],
      }),
    ),
    scenarios,
    document:
      verdict === 'FITS' && firstShown === 0 && !hasLongPaths
        ? publishPlan(compiled, { links, routing }, null).document
        : null,
  };
}

function evaluatedLink(link: BuiltLink, loads: NominalLoads & WorstCase): EvaluatedLink {
  const { key: potentialEdge, technology, members, path, lengthKm, metric, capacityMbps } = link;
  const cost = tidyNumber(link.cost);
  return {
    potentialEdge,
    technology,
    members,
    path,
    lengthKm,
    metric,
    cost,
    capacityMbps,
    ...loads,
  };
}

function evaluatedAccessLink(
  { givenAccess }: Trial | RefusedTrial,
  link: BuiltLink,
  loads: NominalLoads & WorstCase,
): EvaluatedAccessLink {
  const { potentialEdge: key, ...figures } = evaluatedLink(link, loads);
  const { a: accessNode, b: edgeNode, existingLink: existingAccessLink, path } = link;
  const given = givenAccess.some(
    (it) =>
      it.accessNode === accessNode &&
      it.edgeNode === edgeNode &&
      it.path.every((span) => path.includes(span)),
  );
  return { key, accessNode, edgeNode, existingAccessLink, given, ...figures };
}

/** No router is priced, and no access link but the given ones: which ones there would be is not known. */
export function assessRefusal(network: Network, trial: RefusedTrial): Assessment {
  const { backbone, access, violations, outcome, reasons } = trial;
  const verdict = outcome === 'INFEASIBLE' ? 'DOES_NOT_FIT' : 'NO_ROUTING_FOUND';
  const everyNode = network.dataNodes.map(({ key }) => key);
  return {
    verdict: worstVerdict(violations, [{ verdict }]),
    ...priceLinks(network, [...backbone, ...access], everyNode),
    violations: [...violations, ...reasons],
    links: backbone.map((link) => evaluatedLink(link, UNLOADED)),
    accessLinks: access.map((link) => evaluatedAccessLink(trial, link, UNLOADED)),
    scenarios: [],
    document: null,
  };
}

function worstVerdict(violations: readonly Finding[], scenarios: { verdict: Verdict }[]): Verdict {
  const verdicts = scenarios.map(({ verdict }) => verdict);
  if (violations.length > 0 || verdicts.includes('DOES_NOT_FIT')) return 'DOES_NOT_FIT';
  return verdicts.includes('NO_ROUTING_FOUND') ? 'NO_ROUTING_FOUND' : 'FITS';
}
