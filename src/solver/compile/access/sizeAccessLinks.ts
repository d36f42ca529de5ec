/** Gives each access path the cheapest bundle that carries its traffic, reaches, and has room. */
import type { AccessLink } from '../../../model/design/document.js';
import { tidyNumber } from '../../../model/design/tidyNumber.js';
import { uses } from '../../../model/inputs/features.js';
import { nameOf } from '../../../model/inputs/kinds.js';
import type { InputRef } from '../../../model/inputs/types.js';
import { pathKm } from '../../core/fibre.js';
import { largestMbps } from '../../core/linkOptions.js';
import { LOAD_TOLERANCE_MBPS } from '../../core/tolerances.js';
import { refusalOf, type AccessNeed, type Refusal } from '../compiled.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import { linkAction } from '../linkAction.js';
import {
  accessPaths,
  addedAccessMembers,
  builtAlong,
  bundlesFor,
  linksAlong,
  type AccessBundle,
  type AccessPath,
} from './accessBundles.js';
import { AccessEquipment } from './accessEquipment.js';
import { accessNeeds } from './accessNeeds.js';
import type { Attachment } from './attachment.js';
import { builtAccessOf, type BuiltAccess } from './builtAccess.js';

interface SizedAccess {
  readonly links: AccessLink[];
  /** For each link. */
  readonly needs: AccessNeed[];
  /** The keys of the existing access links that none of the links continues. */
  readonly retired: string[];
  readonly equipment: AccessEquipment;
}

/** An access path that is yet to be sized. */
interface Sizing {
  readonly place: AccessPath;
  readonly need: AccessNeed;
  readonly bundles: readonly AccessBundle[];
  /** Its one bundle is taken whether or not there is room. */
  readonly isGiven: boolean;
}

export function sizeAccessLinks(
  indexed: IndexedNetwork,
  attached: ReadonlyMap<string, readonly Attachment[]>,
  hasFailures: boolean,
  built: BuiltAccess = builtAccessOf(indexed),
): SizedAccess | Refusal {
  const needOf = accessNeeds(indexed, hasFailures);
  const sizings = [...attached].flatMap(([accessNode, attachments]) => {
    const need = needOf(accessNode, attachments.length);
    const places = accessPaths(attachments, built.existing.get(accessNode));
    return linksAlong(places, built.given?.get(accessNode) ?? []).map((given, at): Sizing => {
      const place = places[at];
      const bundles = given
        ? [{ ...place, technology: given.technology, members: given.members }]
        : bundlesFor(indexed, place, need);
      return { place, need, bundles, isGiven: given !== undefined };
    });
  });
  const equipment = new AccessEquipment(indexed);
  const chosen = new Map<Sizing, AccessBundle>();
  const refusals = new Map<string, Refusal>();
  for (const sizing of sizings.toSorted((left, right) => turnOf(left) - turnOf(right))) {
    const { place, bundles, isGiven } = sizing;
    const costs = bundles.map((it) =>
      !isGiven && equipment.fullBy(it) ? Infinity : equipment.rise(it),
    );
    const cost = Math.min(...costs);
    if (cost === Infinity) {
      const full = bundles.length > 0 && equipment.fullBy(bundles[0]);
      const { accessNode } = place;
      refusals.set(accessNode, full ? noRoom(accessNode, full) : tooLarge(indexed, sizing));
      continue;
    }
    chosen.set(sizing, bundles[costs.indexOf(cost)]);
    equipment.add(chosen.get(sizing)!);
  }
  if (refusals.size > 0) return refusalOf([...refusals.values()]);
  const continued = new Set(sizings.map(({ place }) => place.existing?.key));
  const existing = indexed.network.existingAccessLinks ?? [];
  return {
    links: describe(
      indexed,
      sizings.map((sizing) => chosen.get(sizing)!),
    ),
    needs: sizings.map(({ need }) => need),
    retired: existing.map(({ key }) => key).filter((key) => !continued.has(key)),
    equipment,
  };
}

/** What is built takes its ports and wavelengths before anything is bought. */
function turnOf({ place, bundles, isGiven }: Sizing): number {
  if (isGiven || bundles.some((bundle) => addedAccessMembers(bundle) === 0)) return 0;
  return builtAlong(place) ? 1 : 2;
}

function describe(
  { network, names }: IndexedNetwork,
  bundles: readonly AccessBundle[],
): AccessLink[] {
  const hasBundles = uses(network, 'bundles');
  const hasExisting = Boolean(network.existingAccessLinks?.length);
  return bundles.map((bundle) => {
    const { accessNode, home, technology, members, path, existing = null } = bundle;
    const action = linkAction(existing, bundle);
    return {
      accessNode,
      edgeNode: names.nodes[home],
      technology: names.technologies[technology],
      ...((hasBundles || members > 1) && { members }),
      path: path.map((span) => names.spans[span]),
      ...(hasExisting && { action }),
      ...(hasBundles && action === 'UPGRADE' && { addedMembers: addedAccessMembers(bundle) }),
    };
  });
}

/** The nominal need is the same whichever homes and paths are chosen, so it alone is a proof. */
function tooLarge(indexed: IndexedNetwork, { place, need }: Sizing): Refusal {
  const { technologies } = indexed;
  const inputs: InputRef[] = [{ kind: 'dataNodes', key: place.accessNode }];
  const existing = builtAlong(place);
  const builtMbps = existing
    ? existing.members * technologies[existing.technology].capacityMbps
    : 0;
  const isKept = existing?.policy === 'KEEP';
  if (existing) inputs.push({ kind: 'existingAccessLinks', key: existing.key });
  const isProven = [builtMbps, ...(isKept ? [] : technologies.map(largestMbps))].every(
    (mbps) => need.nominalMbps > mbps + LOAD_TOLERANCE_MBPS,
  );
  const cause = isKept
    ? `, but ${nameOf(inputs[1])} has ${tidyNumber(builtMbps)} and the policy KEEP. Let it be upgraded`
    : ` over ${tidyNumber(pathKm(indexed, place.path))} km, and no technology has that capacity and reach`;
  const message = `The access ${nameOf(inputs[0])} needs a link of ${tidyNumber(need.worstMbps)} Mbps${cause}.`;
  return {
    outcome: isProven ? 'INFEASIBLE' : 'NO_DESIGN_FOUND',
    reasons: [{ code: 'ACCESS_LINK_TOO_LARGE', message, inputs }],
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
