import { refuseIfAny, type Finding } from '../finding.js';
import { applyPatch, buildNetwork } from '../inputs/patch.js';
import type { Network } from '../inputs/types.js';
import { drawsOf, MOST_SEED } from './draws.js';
import { gravityFlows } from './gravityFlows.js';
import { NodeMap } from './nodeMap.js';
import { peakLoad } from './peakLoad.js';
import { generatePotentialEdges } from './potentialEdges.js';
import { CURVE_PRESETS } from './presets.js';
import { ringsAndMesh, routerSites, spanLengthsKm, type FibreMap } from './ringsAndMesh.js';
import { numberedKey, rounded, tenths } from './spelling.js';
import { wholeNumberFaults } from './wholeNumberFaults.js';

export interface OperatorNetworkOptions {
  readonly seed: number;
  readonly stations: number;
  readonly nodes: number;
  readonly demands: number;
  /** How many nodes each node gets a potential edge to. */
  readonly nearest: number;
}

const MOST = { stations: 10_000, nodes: 2000, demands: 100_000, nearest: 50 };

const TECHNOLOGIES = [
  { key: '10G', capacityMbps: 10_000, costPerKm: 104 },
  { key: '40G', capacityMbps: 40_000, costPerKm: 260 },
  { key: '100G', capacityMbps: 100_000, costPerKm: 470 },
  { key: '400G', capacityMbps: 400_000, costPerKm: 1300 },
];
const MEAN_COMMITTED_MBPS = 700;
const EXCESS_PER_COMMITTED = 10;
/** With its excess under the high curve, this much committed traffic needs 92% of a 400G link. */
const MOST_COMMITTED_ON_A_LINK_MBPS = 260_000;

/**
 * An invented national network: rings and mesh, routers at its hubs first, and traffic by a gravity
 * model. A design always exists. Equal options give equal networks.
 * @throws InputError with each bad option's name as its path.
 */
export function generateOperatorNetwork(options: OperatorNetworkOptions): Network {
  refuseIfAny(optionFaults(options));
  const { seed, stations, nodes, demands, nearest } = options;
  const fibre = ringsAndMesh(stations, drawsOf(seed, 'fibre'));
  const sites = routerSites(fibre, nodes, drawsOf(seed, 'nodes'));
  const bare = bareNetwork(options, fibre, sites);
  const potentialEdges = generatePotentialEdges(bare, { strategy: 'NEAREST', nearest });

  const map = new NodeMap(bare);
  const places = sites.map((site) => fibre.points[site]);
  const flows = gravityFlows(places, demands, drawsOf(seed, 'traffic'));
  const mbpsPerSize = Math.min(
    (MEAN_COMMITTED_MBPS * demands) / flows.reduce((sum, { size }) => sum + size, 0),
    MOST_COMMITTED_ON_A_LINK_MBPS / peakLoad(map, nearest, flows),
  );
  const traffic = flows.map(({ a, b, size }, at) => ({
    key: numberedKey('T', at, demands),
    a: map.keys[a],
    b: map.keys[b],
    committedMbps: rounded(size * mbpsPerSize),
    excessMbps: rounded(size * mbpsPerSize * EXCESS_PER_COMMITTED),
  }));
  return applyPatch(bare, { potentialEdges, traffic });
}

function optionFaults({
  seed,
  stations,
  nodes,
  demands,
  nearest,
}: OperatorNetworkOptions): Finding[] {
  const stationFaults = wholeNumberFaults('stations', stations, 4, MOST.stations);
  const mostNodes = stationFaults.length > 0 ? MOST.nodes : Math.min(stations, MOST.nodes);
  const nodeFaults = wholeNumberFaults('nodes', nodes, 2, mostNodes);
  const pairs = nodeFaults.length > 0 ? Infinity : (nodes * (nodes - 1)) / 2;
  return [
    ...wholeNumberFaults('seed', seed, 0, MOST_SEED),
    ...stationFaults,
    ...nodeFaults,
    ...wholeNumberFaults('demands', demands, 1, Math.min(pairs, MOST.demands)),
    ...wholeNumberFaults('nearest', nearest, 1, MOST.nearest),
  ];
}

function bareNetwork(
  { seed }: OperatorNetworkOptions,
  fibre: FibreMap,
  sites: readonly number[],
): Network {
  const { points, spans } = fibre;
  const stationKey = (station: number): string => numberedKey('S', station, points.length);
  const lengthsKm = spanLengthsKm(fibre, drawsOf(seed, 'detours'));
  return buildNetwork({
    settings: {
      name: `Generated operator network ${seed}`,
      description: 'Generated from a seed. Every figure is invented.',
    },
    stations: points.map(({ x, y }, at) => ({ key: stationKey(at), x: tenths(x), y: tenths(y) })),
    transportLinks: spans.map(({ a, b }, at) => ({
      key: numberedKey('F', at, spans.length),
      a: stationKey(a),
      b: stationKey(b),
      lengthKm: lengthsKm[at],
    })),
    dataNodes: sites.map((site) => ({
      key: numberedKey('R', site, points.length),
      station: stationKey(site),
    })),
    technologies: TECHNOLOGIES.map((each) => ({ ...each, family: 'DWDM' })),
    excessCurve: CURVE_PRESETS.THESIS_HIGH,
  });
}
