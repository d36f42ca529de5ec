import { bandwidth, distance } from '../../format.js';
import type { CompareQuery } from '../../generated/graphql.js';
import type { Fibre } from '../../map/loadFibre.js';
import type { MapLink } from '../../map/mapLayers.js';
import { PLAIN_COLOUR } from '../../map/palette.js';
import { toMapLink, type Plan, type PlanLink } from '../loadPlan.js';

export type Differences = NonNullable<CompareQuery['compareDesigns']>;

export const LOOKS = {
  added: { label: 'Added', colour: '#0072b2' },
  removed: { label: 'Removed, or old path', colour: '#d55e00', dashed: true },
  resized: { label: 'Resized', colour: '#e6a700' },
  repathed: { label: 'New path', colour: '#4b1d73' },
  unchanged: { label: 'Unchanged', colour: PLAIN_COLOUR },
};

export interface Change {
  /** As it is afterwards, unless it was removed. */
  readonly link: PlanLink;
  readonly description: string;
  readonly costChange: number;
}

/** One row for each link that differs, the largest change of cost first. */
export function listChanges(differences: Differences, before: Plan, after: Plan): Change[] {
  const { added, removed, resized, repathed } = keysOf(differences);
  const changes = [...new Set([...added, ...removed, ...resized, ...repathed])].map((key) => {
    const [old, now] = [before.links.get(key), after.links.get(key)];
    const parts = [
      added.has(key) && `Added, ${bandwidth(now!.capacityMbps)}`,
      removed.has(key) && `Removed, ${bandwidth(old!.capacityMbps)}`,
      resized.has(key) && `${bandwidth(old!.capacityMbps)} → ${bandwidth(now!.capacityMbps)}`,
      repathed.has(key) && `${distance(old!.lengthKm)} → ${distance(now!.lengthKm)}`,
    ];
    return {
      link: (now ?? old)!,
      description: parts.filter(Boolean).join('; '),
      costChange: (now?.cost ?? 0) - (old?.cost ?? 0),
    };
  });
  return changes.sort((a, b) => Math.abs(b.costChange) - Math.abs(a.costChange));
}

/** The later design's links, and beside them the paths that it gave up. */
export function drawChanges(differences: Differences, before: Plan, after: Plan): MapLink[] {
  const keys = keysOf(differences);
  const drawn = (plan: Plan, link: PlanLink, kind: keyof typeof LOOKS): MapLink => ({
    ...toMapLink(plan, link, LOOKS[kind].label.toLowerCase()),
    ...LOOKS[kind],
  });
  const kindOf = (key: string): keyof typeof LOOKS =>
    (['added', 'repathed', 'resized'] as const).find((kind) => keys[kind].has(key)) ?? 'unchanged';
  return [
    ...[...after.links.values()].map((link) => drawn(after, link, kindOf(link.key))),
    ...[...keys.removed, ...keys.repathed].map((key) =>
      drawn(before, before.links.get(key)!, 'removed'),
    ),
  ];
}

/** A removed link may have used fibre that has gone since. */
export function fibreOfBoth(before: Fibre, after: Fibre): Fibre {
  return {
    stations: new Map([...before.stations, ...after.stations]),
    spans: new Map([...before.spans, ...after.spans]),
    stationOf: after.stationOf,
  };
}

function keysOf({
  added,
  removed,
  resized,
  repathed,
}: Differences): Record<'added' | 'removed' | 'resized' | 'repathed', Set<string>> {
  return {
    added: new Set(added.map(({ key }) => key)),
    removed: new Set(removed.map(({ key }) => key)),
    resized: new Set(resized.map(({ after }) => after.key)),
    repathed: new Set(repathed.map(({ after }) => after.key)),
  };
}
