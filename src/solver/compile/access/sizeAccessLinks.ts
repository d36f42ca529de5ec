/** Gives each access path the cheapest bundle that carries its traffic, reaches, and has room. */
import type { AccessLink } from '../../../model/design/document.js';
import { tidyNumber } from '../../../model/design/tidyNumber.js';
import { uses } from '../../../model/inputs/features.js';
import { nameOf } from '../../../model/inputs/kinds.js';
import { reversedTraffic, sumOfTraffic, type TwoWayMbps } from '../../../model/inputs/traffic.js';
import type { InputRef } from '../../../model/inputs/types.js';
import { busierLoadMbps } from '../../core/excessCurve.js';
import { pathKm } from '../../core/fibre.js';
import { largestMbps, membersFor, reaches } from '../../core/linkOptions.js';
import { LOAD_TOLERANCE_MBPS } from '../../core/tolerances.js';
import { refusalOf, type Refusal } from '../compiled.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import type { AttachedTunnel } from '../tunnels.js';
import { AccessEquipment, type AccessBundle } from './accessEquipment.js';
import type { Attachment } from './attachment.js';

/** The capacity that an access path needs, ceilings included. */
interface Need {
  readonly nominalMbps: number;
  /** Also enough for all of its traffic under the ceiling of a failure. */
  readonly worstMbps: number;
}

export function sizeAccessLinks(
  indexed: IndexedNetwork,
  attached: ReadonlyMap<string, readonly Attachment[]>,
  tunnels: readonly AttachedTunnel[],
  hasFailures: boolean,
): { links: AccessLink[]; needsMbps: number[]; equipment: AccessEquipment } | Refusal {
  const { names, network } = indexed;
  const trafficOn = new Map([...attached.values()].flat().map((it) => [it, [] as TwoWayMbps[]]));
  for (const tunnel of tunnels) {
    for (const attachment of tunnel.attachments) {
      trafficOn
        .get(attachment)!
        .push(attachment === tunnel.entry ? tunnel : reversedTraffic(tunnel));
    }
  }
  const hasBundles = uses(network, 'bundles');
  const equipment = new AccessEquipment(indexed);
  const links: AccessLink[] = [];
  const needsMbps: number[] = [];
  const refusals = new Map<string, Refusal>();
  for (const [{ accessNode, home, paths }, carried] of trafficOn) {
    const need = needOf(indexed, sumOfTraffic(carried), hasFailures);
    for (const path of paths) {
      const bundles = bundlesFor(indexed, { accessNode, home, path }, need);
      const costs = bundles.map((it) => (equipment.fullBy(it) ? Infinity : equipment.rise(it)));
      const cost = Math.min(...costs);
      if (cost === Infinity) {
        const full = bundles.length > 0 && equipment.fullBy(bundles[0]);
        const km = pathKm(indexed, path);
        refusals.set(
          accessNode,
          full ? noRoom(accessNode, full) : tooLarge(indexed, accessNode, need, km),
        );
        continue;
      }
      const bundle = bundles[costs.indexOf(cost)];
      equipment.add(bundle);
      needsMbps.push(need.worstMbps);
      links.push({
        accessNode,
        edgeNode: names.nodes[home],
        technology: names.technologies[bundle.technology],
        ...(hasBundles && { members: bundle.members }),
        path: path.map((span) => names.spans[span]),
      });
    }
  }
  return refusals.size > 0 ? refusalOf([...refusals.values()]) : { links, needsMbps, equipment };
}

/** The smallest of each technology that holds the need and reaches. */
function bundlesFor(
  indexed: IndexedNetwork,
  place: Omit<AccessBundle, 'technology' | 'members'>,
  { worstMbps }: Need,
): AccessBundle[] {
  const km = pathKm(indexed, place.path);
  return indexed.technologies.flatMap((terms, technology) => {
    const members = membersFor(terms, worstMbps - LOAD_TOLERANCE_MBPS);
    return members <= terms.maxMembers && reaches(terms, km)
      ? { ...place, technology, members }
      : [];
  });
}

function needOf(
  { network, curve }: IndexedNetwork,
  traffic: TwoWayMbps,
  hasFailures: boolean,
): Need {
  const { maxUtilization, maxFailureUtilization, failureExcessShare } = network.settings;
  const nominalMbps = busierLoadMbps(curve, traffic) / maxUtilization;
  const failureMbps = busierLoadMbps(curve, traffic, failureExcessShare) / maxFailureUtilization;
  return { nominalMbps, worstMbps: Math.max(nominalMbps, hasFailures ? failureMbps : 0) };
}

/** The nominal need is the same whichever homes and paths are chosen, so it alone is a proof. */
function tooLarge({ technologies }: IndexedNetwork, key: string, need: Need, km: number): Refusal {
  const input: InputRef = { kind: 'dataNodes', key };
  const isProven = technologies.every(
    (it) => need.nominalMbps > largestMbps(it) + LOAD_TOLERANCE_MBPS,
  );
  const message = `The access ${nameOf(input)} needs a link of ${tidyNumber(need.worstMbps)} Mbps over ${tidyNumber(km)} km, and no technology has that capacity and reach.`;
  return {
    outcome: isProven ? 'INFEASIBLE' : 'NO_DESIGN_FOUND',
    reasons: [{ code: 'ACCESS_LINK_TOO_LARGE', message, inputs: [input] }],
  };
}

/** No proof: other homes, paths or bundles may leave room. */
function noRoom(key: string, full: InputRef): Refusal {
  const input: InputRef = { kind: 'dataNodes', key };
  const [code, lacking] =
    full.kind === 'dataNodes' ? ['ROUTER_FULL', 'slots'] : ['SPAN_FULL', 'wavelengths'];
  const message = `The access ${nameOf(input)} needs a link for which ${nameOf(full)} has too few ${lacking} left. Add ${lacking}, or pin other homes.`;
  return { outcome: 'NO_DESIGN_FOUND', reasons: [{ code, message, inputs: [input, full] }] };
}
