/** The rows of the API's comparison, put into words and drawn. */
import { amount, distance, figure, multiple, rate } from '../../../display/figures.js';
import type { ComparisonRowFragment, CostItem, Difference } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { nodeName, type Fibre } from '../../map/fibre.js';
import type { MapLink } from '../../map/mapContent.js';
import { PLAIN_COLOUR } from '../../map/palette.js';
import { toMapLink } from '../../topology/topology.js';
import type { Plan, PlanLink } from '../loadPlan.js';

graphql(`
  fragment ComparisonRow on ComparisonRow {
    item
    key
    technology
    differences
    quantityBefore
    quantityAfter
    costBefore
    costAfter
    costChange
    before {
      key
    }
    after {
      key
    }
  }
`);

export const LOOKS = {
  added: { label: 'Added', colour: 'light-dark(#0072b2, #56b4e9)' },
  removed: { label: 'Removed, or old path', colour: '#d55e00', dashed: true },
  resized: { label: 'Resized', colour: '#e6a700' },
  repathed: { label: 'New path', colour: 'light-dark(#4b1d73, #c9a2f2)' },
  repriced: { label: 'New price', colour: '#009e73' },
  newMetric: { label: 'New metric', colour: '#cc79a7' },
  unchanged: { label: 'Unchanged', colour: PLAIN_COLOUR },
};

export type Look = keyof typeof LOOKS;

/** A link that differs in several ways is drawn for the first of them here. */
const LOOK_OF: [Difference, Look][] = [
  ['ADDED', 'added'],
  ['REMOVED', 'removed'],
  ['PATH', 'repathed'],
  ['TECHNOLOGY', 'resized'],
  ['QUANTITY', 'resized'],
  ['PRICE', 'repriced'],
];

const EQUIPMENT: Record<Exclude<CostItem, 'LINK'>, string> = {
  ROUTER: 'Router',
  CHASSIS: 'Further chassis',
  CARD: 'Cards',
};

export interface Change {
  /** What the address's `link` holds to pick it. Null for equipment. */
  readonly key: string | null;
  readonly name: string;
  readonly description: string;
  readonly costChange: number;
  readonly looks: readonly Look[];
  readonly old?: PlanLink;
  readonly now?: PlanLink;
}

interface Differences {
  readonly rows: readonly ComparisonRowFragment[];
  readonly metricChanges: readonly Record<'before' | 'after', { key: string }>[];
}

/** The largest change of cost first. */
export function listChanges(
  { rows, metricChanges }: Differences,
  before: Plan,
  after: Plan,
): Change[] {
  const changes = rows.map((row): Change => {
    const { item, costChange } = row;
    if (item !== 'LINK') {
      const node = nodeName((row.quantityAfter > 0 ? after : before).fibre, row.key);
      const name = `${EQUIPMENT[item]} at ${node}`;
      return { key: null, name, description: describe(row), costChange, looks: [] };
    }
    const old = row.before ? before.links.get(row.before.key) : undefined;
    const now = row.after ? after.links.get(row.after.key) : undefined;
    return {
      // Between parallel edges, the later design may use a removed link's key for another link.
      key: now?.key ?? `removed:${row.key}`,
      name: (now ?? old)!.name,
      description: describe(row, old, now),
      costChange,
      looks: LOOK_OF.filter(([way]) => row.differences.includes(way)).map(([, look]) => look),
      old,
      now,
    };
  });
  for (const pair of metricChanges) {
    const [old, now] = [before.links.get(pair.before.key)!, after.links.get(pair.after.key)!];
    const description = `Metric ${figure(old.metric)} → ${figure(now.metric)}`;
    const at = changes.findIndex((change) => change.now === now);
    if (at < 0) {
      const { key, name } = now;
      changes.push({ key, name, description, costChange: 0, looks: ['newMetric'], old, now });
    } else {
      const change = changes[at];
      changes[at] = {
        ...change,
        description: `${change.description}; ${description.toLowerCase()}`,
        looks: [...change.looks, 'newMetric'],
      };
    }
  }
  return changes.sort((a, b) => Math.abs(b.costChange) - Math.abs(a.costChange));
}

function describe(row: ComparisonRowFragment, old?: PlanLink, now?: PlanLink): string {
  const { item, technology, quantityBefore, quantityAfter } = row;
  const count = (quantity: number): string =>
    technology == null ? figure(quantity) : multiple(quantity, technology);
  const [from, to] =
    item === 'LINK' ? sizesOf(old, now) : [quantityBefore, quantityAfter].map(count);
  const texts: Record<Difference, () => string> = {
    ADDED: () => (item === 'ROUTER' ? 'Added' : `Added, ${to}`),
    REMOVED: () => (item === 'ROUTER' ? 'Removed' : `Removed, ${from}`),
    TECHNOLOGY: () => `${from} → ${to}`,
    QUANTITY: () => `${from} → ${to}`,
    PATH: () => `${distance(old!.lengthKm)} → ${distance(now!.lengthKm)}`,
    PRICE: () =>
      `${amount(row.costBefore / quantityBefore)} → ${amount(row.costAfter / quantityAfter)} each`,
  };
  return [...new Set(row.differences.map((way) => texts[way]()))].join('; ');
}

/** In the first wording that tells them apart. */
function sizesOf(old?: PlanLink, now?: PlanLink): (string | undefined)[] {
  const members = (link: PlanLink): string => multiple(link.members, link.technology.key);
  const capacity = (link: PlanLink): string => rate(link.capacityMbps);
  const isBundle = [old, now].some((link) => link && link.members > 1);
  const [first, second] = (isBundle ? [members, capacity] : [capacity, members]).map((size) =>
    [old, now].map((link) => link && size(link)),
  );
  return first[0] === first[1] ? second : first;
}

/** The later design's links, and beside them the paths that it gave up. */
export function drawChanges(changes: readonly Change[], before: Plan, after: Plan): MapLink[] {
  const drawn = ({ fibre }: Plan, link: PlanLink, look: Look): MapLink => ({
    ...toMapLink(fibre, link, LOOKS[look].label.toLowerCase()),
    ...LOOKS[look],
  });
  const lookOf = new Map(changes.map(({ now, looks }) => [now, looks.at(0)]));
  return [
    ...[...after.links.values()].map((link) => drawn(after, link, lookOf.get(link) ?? 'unchanged')),
    ...changes
      .filter(({ looks }) => looks.includes('removed') || looks.includes('repathed'))
      .map(({ key, old }) => ({ ...drawn(before, old!, 'removed'), key: key! })),
  ];
}

/** A removed link may have used fibre that has gone since. */
export function fibreOfBoth(before: Fibre, after: Fibre): Fibre {
  return {
    stations: new Map([...before.stations, ...after.stations]),
    spans: new Map([...before.spans, ...after.spans]),
    stationOf: after.stationOf,
    isGeographic: after.isGeographic,
  };
}
