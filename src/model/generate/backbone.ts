import { refuseIfAny, type Finding } from '../finding.js';
import { applyPatch, buildNetwork, type RowPatch } from '../inputs/patch.js';
import type { Network } from '../inputs/types.js';
import { drawsOf, MOST_SEED, type Draw } from './draws.js';
import { gravityFlows } from './gravityFlows.js';
import { HopByHop, type Demand, type Hop } from './hopByHop.js';
import { placeNames } from './placeNames.js';
import { generatePotentialEdges } from './potentialEdges.js';
import { ringsAndMesh, routerSites, spanLengthsKm, type Point } from './ringsAndMesh.js';
import { numberedKey, rounded, tenths } from './spelling.js';
import { wholeNumberFaults } from './wholeNumberFaults.js';

interface BackboneOptions {
  readonly seed: number;
  readonly stations: number;
  readonly nodes: number;
  /** By default every pair of nodes, up to the most that is allowed. */
  readonly demands?: number;
  /** How many nodes each node gets a potential edge to. */
  readonly nearest: number;
  /** With existing links that carry its traffic in every failure. */
  readonly built?: boolean;
}

const MOST = { stations: 2000, nodes: 200, demands: 5000, nearest: 50 };

const TECHNOLOGIES = [
  {
    key: '100G',
    capacityMbps: 100_000,
    fixedCost: 9000,
    costPerKm: 16,
    reachKm: 2500,
    maxMembers: 32,
    portsPerCard: 12,
    cardCost: 42_000,
  },
  {
    key: '400G',
    capacityMbps: 400_000,
    fixedCost: 26_000,
    costPerKm: 42,
    reachKm: 550,
    maxMembers: 16,
    portsPerCard: 6,
    cardCost: 78_000,
  },
];
/** A further chassis can always be bought, so slots rule no design out. */
const ROUTER = { slots: 3, chassisCost: 60_000 };
/** More than any one link has members. */
const MAX_WAVELENGTHS = 48;
const HUB_SPACING_KM = 220;
const NODES_PER_DUCT = 4;
const MEAN_MBPS = 110_000;
/** Less than a full bundle of 100G, which reaches along any hop. */
const MOST_NEEDED_MBPS = 3_000_000;

/**
 * An invented backbone of bundles, with traffic that differs by direction. A design always exists:
 * the hop-by-hop one, which is also what is built. Equal options give equal networks.
 * @throws InputError with each bad option's name as its path.
 */
export function generateBackbone(options: BackboneOptions): Network {
  refuseIfAny(optionFaults(options));
  const { seed, nodes, nearest, demands = mostDemands(nodes) } = options;
  const bare = bareBackbone(options);
  const design = new HopByHop(bare);
  const edges = hopEdges(design.hops);
  const ducted = applyPatch(bare, {
    riskGroups: ducts(bare, design, drawsOf(seed, 'ducts')),
    potentialEdges: edges,
  });
  const traffic = scaledTraffic(ducted, design, demands, drawsOf(seed, 'traffic'));
  const built = (): RowPatch<'existingLinks'>[] =>
    design.neededMbps(ducted, traffic).map((neededMbps, at) => ({
      key: edges[at].key,
      potentialEdge: edges[at].key,
      ...cheapestBundle(design.hops[at], neededMbps),
      path: design.hops[at].path,
      policy: 'MAY_UPGRADE',
    }));
  return applyPatch(ducted, {
    potentialEdges: generatePotentialEdges(ducted, { strategy: 'NEAREST', nearest }),
    traffic: traffic.map((row) => ({ key: `${row.a}-${row.b}`, ...row })),
    existingLinks: options.built ? built() : [],
  });
}

function mostDemands(nodes: number): number {
  return Math.min((nodes * (nodes - 1)) / 2, MOST.demands);
}

function optionFaults({ seed, stations, nodes, demands = 1, nearest }: BackboneOptions): Finding[] {
  const stationFaults = wholeNumberFaults('stations', stations, 4, MOST.stations);
  const mostNodes = stationFaults.length > 0 ? MOST.nodes : Math.min(stations, MOST.nodes);
  const nodeFaults = wholeNumberFaults('nodes', nodes, 4, mostNodes);
  return [
    ...wholeNumberFaults('seed', seed, 0, MOST_SEED),
    ...stationFaults,
    ...nodeFaults,
    ...wholeNumberFaults(
      'demands',
      demands,
      1,
      mostDemands(nodeFaults.length > 0 ? MOST.nodes : nodes),
    ),
    ...wholeNumberFaults('nearest', nearest, 1, MOST.nearest),
  ];
}

/** Every hub has a router, and no one router's failure parts the others. */
function bareBackbone({ seed, stations, nodes }: BackboneOptions): Network {
  const mesh = { hubs: nodes, spacingKm: HUB_SPACING_KM };
  const fibre = ringsAndMesh(stations, drawsOf(seed, 'fibre'), mesh);
  const places = placeNames(stations, drawsOf(seed, 'names'));
  const lengthsKm = spanLengthsKm(fibre, drawsOf(seed, 'detours'));
  return buildNetwork({
    settings: {
      name: `Invented backbone ${seed}`,
      description: 'Generated from a seed. Every place, price and figure is invented.',
      currency: 'EUR',
      maxUtilization: 0.75,
      maxFailureUtilization: 0.9,
      surviveRouterFailures: true,
    },
    stations: fibre.points.map(({ x, y }, at) => {
      return { key: places[at].code, name: places[at].name, x: tenths(x), y: tenths(y) };
    }),
    transportLinks: fibre.spans.map(({ a, b }, at) => ({
      key: numberedKey('F', at, fibre.spans.length),
      a: places[a].code,
      b: places[b].code,
      lengthKm: lengthsKm[at],
      maxWavelengths: MAX_WAVELENGTHS,
    })),
    dataNodes: routerSites(fibre, nodes, drawsOf(seed, 'nodes')).map((site) => {
      return { key: places[site].code, station: places[site].code, ...ROUTER };
    }),
    technologies: TECHNOLOGIES.map((each) => ({ ...each, family: 'DWDM' })),
  });
}

/** Two hops between the same routers are `A-B` and `A-B#2`. There are never three. */
function hopEdges(hops: readonly Hop[]): RowPatch<'potentialEdges'>[] {
  return hops.map(({ a, b }, at) => {
    const isFirst = hops.findIndex((hop) => hop.a === a && hop.b === b) === at;
    return { key: `${a}-${b}${isFirst ? '' : '#2'}`, a, b };
  });
}

/** Two spans that leave a station together, where their loss leaves the routers joined. */
function ducts(network: Network, design: HopByHop, draw: Draw): RowPatch<'riskGroups'>[] {
  const candidates = network.dataNodes.flatMap(({ station }) => {
    const spans = network.transportLinks.filter(({ a, b }) => a === station || b === station);
    const first = Math.floor(draw() * spans.length);
    const transportLinks = [first, (first + 1) % spans.length].map((at) => spans[at].key);
    const duct = { key: `duct-${station}`, transportLinks };
    return design.survives(transportLinks) ? [{ duct, rank: draw() }] : [];
  });
  return candidates
    .sort((left, right) => left.rank - right.rank)
    .slice(0, Math.floor(network.dataNodes.length / NODES_PER_DUCT))
    .map(({ duct }) => duct);
}

/** A gravity model in which a few towns, which host content, send much more than they receive. */
function scaledTraffic(network: Network, design: HopByHop, count: number, draw: Draw): Demand[] {
  const { dataNodes, stations } = network;
  const places = dataNodes.map(
    ({ station }) => stations.find(({ key }) => key === station) as Point,
  );
  const sends = places.map(() => 1 + 3 * draw() ** 3);
  const flows = gravityFlows(places, count, draw);
  const scaled = (mbpsPerSize: number): Demand[] =>
    flows.map(({ a, b, size }) => ({
      a: dataNodes[a].key,
      b: dataNodes[b].key,
      committedMbps: rounded(size * sends[a] * mbpsPerSize),
      reverseCommittedMbps: rounded(size * sends[b] * mbpsPerSize),
    }));
  const unit = scaled(1);
  const total = unit.reduce((sum, row) => sum + row.committedMbps + row.reverseCommittedMbps, 0);
  const peak = Math.max(...design.neededMbps(network, unit));
  return scaled(Math.min((2 * count * MEAN_MBPS) / total, MOST_NEEDED_MBPS / peak));
}

/** A member is priced with its share of a card at each end. */
function cheapestBundle(hop: Hop, neededMbps: number): { technology: string; members: number } {
  const bundles = TECHNOLOGIES.filter(({ reachKm }) => hop.lengthKm < reachKm).map((it) => {
    const members = Math.max(1, Math.ceil(neededMbps / it.capacityMbps));
    const price = it.fixedCost + it.costPerKm * hop.lengthKm + (2 * it.cardCost) / it.portsPerCard;
    return { technology: it.key, members, cost: members * price };
  });
  const [{ technology, members }] = bundles.sort((left, right) => left.cost - right.cost);
  return { technology, members };
}
