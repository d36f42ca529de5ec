/** Gives each access path the cheapest technology that carries its traffic and reaches. */
import type { AccessLink } from '../../../model/design/document.js';
import { tidyNumber } from '../../../model/design/tidyNumber.js';
import { nameOf } from '../../../model/inputs/kinds.js';
import type { InputRef } from '../../../model/inputs/types.js';
import { linkPrice } from '../../core/costModel.js';
import { loadMbps } from '../../core/excessCurve.js';
import { pathKm } from '../../core/fibre.js';
import { reaches } from '../../core/linkOptions.js';
import type { Technology } from '../../core/problem.js';
import { LOAD_TOLERANCE_MBPS } from '../../core/tolerances.js';
import { refusalOf, type Refusal } from '../compiled.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import type { AttachedTunnel } from '../tunnels.js';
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
): { links: AccessLink[]; needsMbps: number[]; cost: number } | Refusal {
  const { names, technologies } = indexed;
  const tunnelsOn = new Map(
    [...attached.values()].flat().map((it) => [it, [] as AttachedTunnel[]]),
  );
  for (const tunnel of tunnels) {
    for (const attachment of tunnel.attachments) tunnelsOn.get(attachment)!.push(tunnel);
  }
  const links: AccessLink[] = [];
  const needsMbps: number[] = [];
  const refusals = new Map<string, Refusal>();
  let cost = 0;
  for (const [{ accessNode, home, paths }, carried] of tunnelsOn) {
    const need = needOf(indexed, carried, hasFailures);
    for (const path of paths) {
      const km = pathKm(indexed, path);
      const prices = technologies.map((technology) =>
        holds(technology, need.worstMbps) && reaches(technology, km)
          ? linkPrice(technology, km)
          : Infinity,
      );
      const price = Math.min(...prices);
      if (price === Infinity) {
        refusals.set(accessNode, explain(indexed, accessNode, need, km));
        continue;
      }
      cost += price;
      needsMbps.push(need.worstMbps);
      links.push({
        accessNode,
        edgeNode: names.nodes[home],
        technology: names.technologies[prices.indexOf(price)],
        path: path.map((span) => names.spans[span]),
      });
    }
  }
  return refusals.size > 0 ? refusalOf([...refusals.values()]) : { links, needsMbps, cost };
}

function holds({ capacityMbps }: Technology, needMbps: number): boolean {
  return needMbps <= capacityMbps + LOAD_TOLERANCE_MBPS;
}

function needOf(
  { network, curve }: IndexedNetwork,
  tunnels: readonly AttachedTunnel[],
  hasFailures: boolean,
): Need {
  const { maxUtilization, maxFailureUtilization, failureExcessShare } = network.settings;
  const committed = tunnels.reduce((sum, tunnel) => sum + tunnel.committedMbps, 0);
  const excess = tunnels.reduce((sum, tunnel) => sum + tunnel.excessMbps, 0);
  const nominalMbps = loadMbps(curve, committed, excess) / maxUtilization;
  const failureMbps =
    loadMbps(curve, committed, failureExcessShare * excess) / maxFailureUtilization;
  return { nominalMbps, worstMbps: Math.max(nominalMbps, hasFailures ? failureMbps : 0) };
}

/** The nominal need is the same whichever homes and paths are chosen, so it alone is a proof. */
function explain({ technologies }: IndexedNetwork, key: string, need: Need, km: number): Refusal {
  const input: InputRef = { kind: 'dataNodes', key };
  const isProven = !technologies.some((technology) => holds(technology, need.nominalMbps));
  const message = `The access ${nameOf(input)} needs a link of ${tidyNumber(need.worstMbps)} Mbps over ${tidyNumber(km)} km, and no technology has that capacity and reach.`;
  return {
    outcome: isProven ? 'INFEASIBLE' : 'NO_DESIGN_FOUND',
    reasons: [{ code: 'ACCESS_LINK_TOO_LARGE', message, inputs: [input] }],
  };
}
