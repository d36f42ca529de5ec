/** A network's inputs and rules, as sentences. */
import { counted, figure, precise, rate } from '../../../display/figures.js';
import type { ScenarioKind } from '../../../model/design/report.js';
import { listed } from '../../../model/finding.js';
import { inventedIn } from '../../../model/inputs/invented.js';
import { listOf } from '../../../model/inputs/rows.js';
import { totalMbps, twoWay } from '../../../model/inputs/traffic.js';
import type { AccessPolicy, IgpMetrics, Network } from '../../../model/inputs/types.js';
import { listFailures } from '../../../model/rules/failures.js';
import { sumOf } from '../../../model/sum.js';
import { preciseShare } from '../words.js';

export interface Assumption {
  readonly topic: string;
  readonly statement: string;
  readonly invented: boolean;
}

type Sentences = (string | false)[];

export function assumptionsOf(network: Network): Assumption[] {
  const invented = inventedIn(network);
  const topics: [topic: string, sentences: Sentences, invented?: boolean][] = [
    ['Traffic', traffic(network), invented.includes('TRAFFIC')],
    ['Growth', growth(network)],
    ['Fibre', fibre(network), invented.includes('LENGTHS')],
    ['Failures', failures(network)],
    ['Safety margin', margin(network)],
    ['Routing', routing(network)],
    ['Access', access(network)],
    ['Prices', prices(network), invented.includes('PRICES')],
  ];
  return topics
    .map(([topic, sentences, invented = false]) => {
      return { topic, statement: sentences.filter(Boolean).join(' '), invented };
    })
    .filter(({ statement }) => statement !== '');
}

/** Of the first period: later ones start from what the earlier ones build. */
export function startingPoint(network: Network): Assumption {
  const links = linksInPlace(network);
  const planned = plannedLinkCount(network);
  const statement =
    links.length === 0
      ? 'No link is in place yet: the whole network is bought.'
      : `The plan counts ${counted(links.length, 'link')} as in place and paid for.` +
        (planned > 0
          ? ` Of these, ${planned} came from an earlier plan and may not be built yet.`
          : '');
  return { topic: 'Starting point', statement, invented: false };
}

/** The existing links that an adoption wrote, and the inventory has not confirmed. */
export function plannedLinkCount(network: Network): number {
  return linksInPlace(network).filter(({ planned }) => planned).length;
}

function linksInPlace(network: Network): { readonly planned?: boolean }[] {
  return [...network.existingLinks, ...listOf(network, 'existingAccessLinks')];
}

function inventedAmong(rows: readonly { invented?: boolean }[], what: string): string | false {
  const count = rows.filter(({ invented }) => invented).length;
  const which = count === rows.length ? 'all' : `${figure(count)} of the ${figure(rows.length)}`;
  return count > 0 && `For want of real figures, ${which} ${what} were made up.`;
}

function traffic(network: Network): Sentences {
  const rows = network.traffic.map((row) => twoWay(row));
  const excess = sumOf(rows, (row) => row.excessMbps + row.reverseExcessMbps);
  const { failureExcessShare } = network.settings;
  return [
    `${rate(totalMbps(rows))} before growth, in ${counted(rows.length, 'flow')}, counting both directions.`,
    excess > 0 && `Of that, ${rate(excess)} is sold without a guarantee.`,
    excess > 0 &&
      network.excessCurve.length > 0 &&
      'Capacity is set aside only for the part of it that is expected at one time.',
    excess > 0 &&
      failureExcessShare < 1 &&
      `During a failure, ${preciseShare(failureExcessShare)} of it is carried.`,
    inventedAmong(network.traffic, 'flows'),
  ];
}

function growth(network: Network): Sentences {
  const { growthFactor } = network.settings;
  if (growthFactor === 1) return ['None: the traffic is taken as given.'];
  const grown = rate(totalMbps(network.traffic, growthFactor));
  return [`All traffic is multiplied by ${precise(growthFactor)}, to ${grown}.`];
}

function fibre({ stations, transportLinks }: Network): Sentences {
  const km = figure(Math.round(sumOf(transportLinks, ({ lengthKm }) => lengthKm)));
  return [
    `${km} km in ${counted(transportLinks.length, 'section')} between ${counted(stations.length, 'site')}.`,
    'It is already there, and the plan lays none.',
    inventedAmong(transportLinks, 'lengths'),
  ];
}

const FAILURES: [ScenarioKind, counted: string, left: string | null][] = [
  ['SPAN_CUT', 'fibre cut', 'fibre cuts'],
  ['RISK_GROUP', 'shared risk', null],
  ['CUT_PAIR', 'chosen double cut', null],
  ['STATION_FAILURE', 'site failure', 'the failure of a whole site'],
  ['ROUTER_FAILURE', 'router failure', 'the failure of a router'],
];

function failures(network: Network): Sentences {
  const all = listFailures(network);
  if (all.length === 0) return ['None is planned for.'];
  const count = (kind: ScenarioKind): number => all.filter((it) => it.kind === kind).length;
  const covered = FAILURES.flatMap(([kind, noun]) =>
    count(kind) ? counted(count(kind), noun) : [],
  );
  const left = FAILURES.flatMap(([kind, , words]) => (count(kind) ? [] : (words ?? [])));
  if (network.riskGroups.length > 0 && count('RISK_GROUP') === 0) left.push('shared risks');
  return [
    `Planned for, one at a time: ${listed(covered)}.`,
    `Not planned for: ${listed([...left, 'other failures that coincide'])}.`,
    network.settings.planAroundBridges &&
      'Where a failure leaves a site with no fibre to the rest, its traffic is given up.',
  ];
}

function margin({ settings }: Network): Sentences {
  const [normal, failed] = [settings.maxUtilization, settings.maxFailureUtilization].map(
    preciseShare,
  );
  return [`A link may be up to ${normal} full in normal running, and ${failed} during a failure.`];
}

const METRICS: Record<IgpMetrics, string> = {
  DISTANCE: 'A link that has no routing weight is given one by its length.',
  HOPS: 'A link that has no routing weight is given the weight 1.',
  OPTIMIZED: 'The plan chooses the routing weights.',
};

function routing({ settings }: Network): Sentences {
  const { routing, igpMetrics = 'DISTANCE', maxTunnelKm, maxTunnelMbps } = settings;
  return [
    routing === 'IGP'
      ? `Routers send traffic along the shortest path by routing weight (IGP routing). ${METRICS[igpMetrics]}`
      : 'Each flow is steered along a path chosen for it (a tunnel), and moved to another in a failure.',
    routing !== 'IGP' &&
      maxTunnelMbps !== null &&
      `A flow above ${rate(maxTunnelMbps)} is split over several.`,
    maxTunnelKm !== null && `No path is longer than ${precise(maxTunnelKm)} km.`,
  ];
}

const ACCESS: Record<AccessPolicy, string> = {
  SPLIT: 'Each sends half of its traffic to each of two routers, so a cut can lose half.',
  PROTECTED: 'Each reaches one router over two separate fibre paths.',
  DUAL_HOMED: 'Each reaches two routers, and either path can carry all of its traffic.',
};

function access({ dataNodes, settings }: Network): Sentences {
  const count = dataNodes.filter(({ role }) => role === 'ACCESS').length;
  if (count === 0) return [];
  return [
    `Customers join the network at ${counted(count, 'access point')}.`,
    ACCESS[settings.accessPolicy],
    settings.accessHoming === 'OPTIMIZED' && 'The plan chooses which routers serve them.',
  ];
}

function prices({ settings, technologies, dataNodes }: Network): Sentences {
  const range = (what: string, all: readonly number[]): string | false => {
    const given = all.filter((price) => price > 0).sort((left, right) => left - right);
    const limits = [...new Set([given[0], given.at(-1)!])];
    return given.length > 0 && `${what} costs ${limits.map(precise).join(' to ')}.`;
  };
  return [
    `In ${settings.currency}, ${settings.costBasis === 'YEARLY' ? 'paid each year' : 'paid once'}.`,
    range(
      'An optional router',
      dataNodes.map((node) => (node.fixed ? 0 : node.routerCost)),
    ),
    range(
      'A further chassis',
      dataNodes.map((node) => node.chassisCost ?? 0),
    ),
    'Only links, line cards, further chassis and optional routers are priced.',
    inventedAmong(technologies, 'prices of circuits'),
  ];
}
