/** Turns a network and its rules into the one general form that every method solves. */
import type { AccessLink } from '../../model/design/document.js';
import { uses } from '../../model/inputs/features.js';
import { twoWay } from '../../model/inputs/traffic.js';
import type { InputRef, Network } from '../../model/inputs/types.js';
import type { Failure } from '../../model/rules/failures.js';
import { hasChoice, nodesOfEnds } from '../core/demandEnds.js';
import { hasEquipment } from '../core/equipment.js';
import type { Demand, Problem, Scenario } from '../core/problem.js';
import { accessCaveats } from './access/accessCaveats.js';
import type { Attachment } from './access/attachment.js';
import { builtAccessOf } from './access/builtAccess.js';
import { homeRouters } from './access/homeRouters.js';
import { planAccess, replacedAccessWarnings } from './access/planAccess.js';
import { sizeAccessLinks } from './access/sizeAccessLinks.js';
import { unplannedHomeLoss } from './access/unplannedHomeLoss.js';
import type { Compiled, Names, Refusal } from './compiled.js';
import { contradictions } from './contradictions.js';
import { idleNodeDemands } from './idleNodeDemands.js';
import { indexNetwork, type IndexedNetwork } from './indexNetwork.js';
import { nodesOf } from './nodes.js';
import { excuses, mayExcuse, outagesOf, type Outage } from './outages.js';
import { routingPolicyOf } from './routingPolicy.js';
import { demandsAsked, fatesIn, type TunnelFates } from './tunnelFates.js';
import { planTunnels, type AttachedTunnel } from './tunnels.js';

type Asked = Pick<Scenario, 'excused' | 'narrowed'>;

/**
 * @param instead The failures to compile in place of those that the rules select. Access nodes are
 * still attached with the selected ones in mind.
 * @param givenAccess Sound access links that keep their homes, paths and sizes where the policy allows.
 */
export function compileNetwork(
  network: Network,
  instead?: readonly Failure[],
  givenAccess?: readonly AccessLink[],
): { compiled: Compiled } | Refusal {
  const reasons = contradictions(network);
  if (reasons.length > 0) return { outcome: 'INFEASIBLE', reasons };

  const indexed = indexNetwork(network);
  const selected = outagesOf(indexed);
  const built = builtAccessOf(indexed, givenAccess);
  const attachments = planAccess(indexed, selected, built);
  if ('outcome' in attachments) return attachments;
  const tunnels = planTunnels(indexed, attachments);
  if ('outcome' in tunnels) return tunnels;
  const access = sizeAccessLinks(indexed, attachments, selected.length > 1, built);
  if ('outcome' in access) return access;

  const attached = [...attachments.values()].flat();
  const outages = instead ? outagesOf(indexed, instead) : selected;
  const fates = fatesIn(indexed, attached, tunnels, outages);
  const lostTunnels = fates.map(({ lost }) => lost);
  const fixed = fixedNodes(indexed, attached, tunnels);
  const routers = homeRouters(indexed, fixed);
  const idle = idleNodeDemands(indexed, { fixed, tunnels, outages, lostTunnels });
  const routed = tunnels.filter(({ demand }) => demand !== null);
  const failures = outages.map(({ failure }) => failure);
  const sharing = [...tunnels.keys()].filter((at) => tunnels[at].sharedHomes.length > 0);
  const askedIn = (outage: Outage, fate: TunnelFates): Asked => {
    const asked = demandsAsked(tunnels, sharing, fate);
    if (!mayExcuse(outage)) return asked;
    const excused = idle.flatMap((it, at) =>
      excuses(indexed, outage, it) ? routed.length + at : [],
    );
    return { ...asked, excused: [...asked.excused, ...excused] };
  };
  const { stationCount, edges, technologies, curve } = indexed;
  const problem: Problem = {
    stationCount,
    spans: access.equipment.spans,
    edges,
    technologies,
    curve,
    routingPolicy: routingPolicyOf(indexed),
    nodes: nodesOf(indexed, fixed, access.equipment.portsAtHomes),
    demands: [...routed.map((tunnel) => demandOf(network, tunnel)), ...idle],
    scenarios: outages.map((outage, at) => scenarioOf(indexed, outage, askedIn(outage, fates[at]))),
    baseCost: access.equipment.cost + routers.newCost,
  };
  return {
    compiled: {
      network,
      problem,
      names: namesOf(indexed, routed, idle, failures),
      failures,
      fixedNodes: indexed.names.nodes.filter((_, node) => fixed[node]),
      pricedHomes: routers.priced,
      tunnels,
      lostTunnels,
      narrowedTunnels: fates.map(({ narrowed }) => narrowed),
      accessHomes: [...attachments].map(([accessNode, own]) => ({
        accessNode,
        homes: own.map(({ home }) => indexed.names.nodes[home]),
      })),
      accessLinks: access.links,
      accessNeeds: access.needs,
      retiredAccessLinks: access.retired,
      paidAccessCost: access.equipment.paidCost + routers.paidCost,
      caveats: [
        ...accessCaveats(indexed, attachments, hasEquipment(problem)),
        ...routers.warnings,
        ...unplannedHomeLoss(network, attachments, selected),
        ...replacedAccessWarnings(indexed, selected, built),
      ],
    },
  };
}

function namesOf(
  { names }: IndexedNetwork,
  routed: readonly AttachedTunnel[],
  idle: readonly Demand[],
  failures: readonly Failure[],
): Names {
  return {
    ...names,
    demands: [
      ...routed.map(({ traffic }): InputRef => ({ kind: 'traffic', key: traffic })),
      ...idle.map(({ a }): InputRef => ({ kind: 'dataNodes', key: names.nodes[a] })),
    ],
    scenarios: failures.map(({ key }) => key),
  };
}

/** Nodes that are declared fixed, that traffic ends at, or that serve an access node. */
function fixedNodes(
  { network, edgeNodes }: IndexedNetwork,
  attachments: readonly Attachment[],
  tunnels: readonly AttachedTunnel[],
): boolean[] {
  const fixed = edgeNodes.map((node) => node.fixed);
  for (const node of tunnels.flatMap(nodesOfEnds)) fixed[node] = true;
  const isChosen = uses(network, 'chosenHomes');
  for (const { home, paths, isPinned } of attachments) {
    fixed[home] ||= isChosen || isPinned || paths.length > 0;
  }
  return fixed;
}

function demandOf({ settings }: Network, tunnel: AttachedTunnel): Demand {
  const { a, b, otherA, otherB } = tunnel;
  const maxKm = settings.maxTunnelKm ?? Infinity;
  if (hasChoice(tunnel)) return { a, b, otherA, otherB, ...twoWay(tunnel), maxKm };
  return { a, b, ...twoWay(tunnel), maxKm };
}

function scenarioOf(indexed: IndexedNetwork, outage: Outage, asked: Asked): Scenario {
  const { maxUtilization, maxFailureUtilization, failureExcessShare } = indexed.network.settings;
  const isNominal = outage.failure.kind === 'NOMINAL';
  return {
    deadSpans: [...outage.deadSpans],
    deadNodes: [...outage.deadNodes],
    ...asked,
    ceiling: isNominal ? maxUtilization : maxFailureUtilization,
    excessShare: isNominal ? 1 : failureExcessShare,
  };
}
