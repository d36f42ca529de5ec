/** The benchmark's networks, with their time limits and best known costs. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readNetwork } from '../../src/formats/readNetwork.js';
import { generateOperatorNetwork } from '../../src/model/generate/operatorNetwork.js';
import { applyPatch } from '../../src/model/inputs/patch.js';
import type { IgpMetrics, Network, Rules } from '../../src/model/inputs/types.js';
import { generateAccessNetwork } from './accessNetworks.js';

export interface Instance {
  readonly name: string;
  readonly timeLimitSeconds: number;
  readonly bestKnown: number | null;
  /** Where it is another instance under IGP routing. */
  readonly igp?: { readonly of: string; readonly igpMetrics: IgpMetrics };
  /** Where it is a network with access nodes, under these rules. */
  readonly access?: { readonly of: string; readonly rules: Partial<Rules> };
}

export const GENERATED = 'generated-600';
export const ZOO_MAPS = ['Interoute', 'Kdl'];
const GENERATED_SHAPE = { seed: 1, stations: 600, nodes: 200, demands: 5000, nearest: 8 };

const ROWS: [name: string, seconds: number, bestKnown: number | null][] = [
  ['east_copy', 5, 89_174.96],
  ['east_copy_cap', 5, 15_114.4],
  ['east_copy_charge_cap', 5, 21_680.6],
  ['east_fm', 5, 87_670.46],
  ['east_fm_cap', 5, 14_859.4],
  ['east_fm_charge', 5, 312_622.96],
  ['east_fm_charge_cap', 10, 238_513],
  ['east_hfm', 10, 151_417.89],
  ['east_hfm_charge_cap', 10, 136_948.2],
  ['polska', 10, 887_373.8],
  ['nobel-germany', 10, 1_084_653.6],
  ['nobel-eu', 30, 6_223_721.4],
  ['germany50', 45, 1_800_153.2],
  ['Interoute', 10, null],
  ['Kdl', 10, null],
  [GENERATED, 60, null],
  ['backbone-polska', 10, null],
  ['backbone-nobel-germany', 10, null],
  ['backbone-nobel-eu', 30, null],
  ['backbone-germany50', 60, null],
  ['upgrade-polska', 10, null],
  ['upgrade-nobel-eu', 30, null],
  ['upgrade-germany50', 60, null],
];

const BEST_UNDER_IGP: Record<string, { DISTANCE: number; OPTIMIZED: number }> = {
  'backbone-polska': { DISTANCE: 776_756, OPTIMIZED: 669_082 },
  'backbone-nobel-germany': { DISTANCE: 1_188_372, OPTIMIZED: 1_054_352 },
  'backbone-nobel-eu': { DISTANCE: 2_696_972, OPTIMIZED: 2_352_618 },
  'backbone-germany50': { DISTANCE: 3_328_046, OPTIMIZED: 2_983_354 },
  'upgrade-polska': { DISTANCE: 307_644, OPTIMIZED: 119_124 },
  'upgrade-nobel-eu': { DISTANCE: 863_644, OPTIMIZED: 509_380 },
  'upgrade-germany50': { DISTANCE: 1_254_660, OPTIMIZED: 831_742 },
};

const WITH_TUNNELS = ROWS.map(([name, timeLimitSeconds, bestKnown]): Instance => ({
  name,
  timeLimitSeconds,
  bestKnown,
}));

const UNDER_IGP = (['DISTANCE', 'OPTIMIZED'] as const).flatMap((igpMetrics) =>
  WITH_TUNNELS.filter(({ name }) => name in BEST_UNDER_IGP).map((instance): Instance => ({
    ...instance,
    name: `igp-${igpMetrics.toLowerCase()}-${instance.name}`,
    bestKnown: BEST_UNDER_IGP[instance.name][igpMetrics],
    igp: { of: instance.name, igpMetrics },
  })),
);

const GENERATED_ACCESS = 'generated-300';
const METRO = 'metro';
const CHOSEN_HOMES = { accessHoming: 'OPTIMIZED' } as const;

const WITH_ACCESS = (
  [
    ['access-east', 30, 322_514.48, 'east_access', CHOSEN_HOMES],
    [
      'access-metro',
      5,
      233_660,
      METRO,
      { accessPolicy: 'DUAL_HOMED', surviveRouterFailures: true },
    ],
    ['access-generated', 60, null, GENERATED_ACCESS, CHOSEN_HOMES],
    ['access-generated-nearest', 60, null, GENERATED_ACCESS, {}],
  ] as const
).map(([name, timeLimitSeconds, bestKnown, of, rules]): Instance => ({
  name,
  timeLimitSeconds,
  bestKnown,
  access: { of, rules },
}));

export const INSTANCES = [...WITH_TUNNELS, ...UNDER_IGP, ...WITH_ACCESS];

const TOPOLOGY_ZOO = '../../../shared/samples/topology-zoo/';

/** The networks derived from SNDlib may not be copied into the repository. A case is a folder of tables. */
function filesOf(name: string): URL[] {
  const folder = new URL(`../../../shared/cases/${name}/`, import.meta.url);
  if (existsSync(folder)) return readdirSync(folder).map((file) => new URL(file, folder));
  return ['../../../shared/instances/', '../../test/fixtures/', TOPOLOGY_ZOO]
    .flatMap((folder) => ['optmpls', 'json', 'gml'].map((type) => `${folder}${name}.${type}`))
    .map((path) => new URL(path, import.meta.url))
    .filter((file) => existsSync(file))
    .slice(0, 1);
}

export function isAvailable({ name, igp, access }: Instance): boolean {
  const source = (igp ?? access)?.of ?? name;
  return [GENERATED, GENERATED_ACCESS].includes(source) || filesOf(source).length > 0;
}

export async function loadInstance(name: string): Promise<Network> {
  if (name === GENERATED) return generateOperatorNetwork(GENERATED_SHAPE);
  if (name === GENERATED_ACCESS) return generateAccessNetwork(1);
  const { igp, access } = INSTANCES.find((instance) => instance.name === name) ?? {};
  if (access) return applyPatch(await loadInstance(access.of), { settings: access.rules });
  if (igp) {
    const settings = { routing: 'IGP', igpMetrics: igp.igpMetrics } as const;
    return applyPatch(await loadInstance(igp.of), { settings });
  }
  const files = filesOf(name).map((file) => ({
    name: basename(file.pathname),
    content: readFileSync(file),
  }));
  const { network } = await readNetwork(files);
  // The Zoo's maps have spurs, which nothing can protect.
  return ZOO_MAPS.includes(name)
    ? applyPatch(network, { settings: { planAroundBridges: true } })
    : network;
}
