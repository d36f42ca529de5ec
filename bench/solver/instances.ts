/** The benchmark's networks, with the best known costs and the targets that runs are held to. */
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readNetwork } from '../../src/formats/readNetwork.js';
import { generateOperatorNetwork } from '../../src/model/generate/operatorNetwork.js';
import type { Network } from '../../src/model/inputs/types.js';

export interface Instance {
  readonly name: string;
  readonly timeLimitSeconds: number;
  readonly bestKnown: number | null;
  /** A run is on target within this fraction above the best known cost. */
  readonly targetExcess: number;
}

export const GENERATED = 'generated-600';
const GENERATED_SHAPE = { seed: 1, stations: 600, nodes: 200, demands: 5000, nearest: 8 };

const ROWS: [name: string, seconds: number, bestKnown: number | null, targetExcess: number][] = [
  ['east_copy', 5, 89_174.96, 0],
  ['east_copy_cap', 5, 15_114.4, 0],
  ['east_copy_charge_cap', 5, 21_680.6, 0],
  ['east_fm', 5, 87_670.46, 0],
  ['east_fm_cap', 5, 14_859.4, 0],
  ['east_fm_charge', 5, 312_622.96, 0],
  ['east_fm_charge_cap', 10, 238_572.6, 0.005],
  ['east_hfm', 10, 151_417.89, 0.01],
  ['east_hfm_charge_cap', 10, 138_866.9, 0.01],
  ['polska', 10, 887_373.8, 0.005],
  ['nobel-germany', 10, 1_084_653.6, 0.005],
  ['nobel-eu', 30, 6_223_721.4, 0.01],
  ['germany50', 45, 1_969_316.2, 0.02],
  [GENERATED, 60, null, 0],
  ['backbone-polska', 10, null, 0],
  ['backbone-nobel-germany', 10, null, 0],
  ['backbone-nobel-eu', 30, null, 0],
  ['backbone-germany50', 60, null, 0],
  ['upgrade-polska', 10, null, 0],
  ['upgrade-nobel-eu', 30, null, 0],
  ['upgrade-germany50', 60, null, 0],
];

export const INSTANCES = ROWS.map(
  ([name, timeLimitSeconds, bestKnown, targetExcess]): Instance => ({
    name,
    timeLimitSeconds,
    bestKnown,
    targetExcess,
  }),
);

/** The networks derived from SNDlib may not be copied into the repository. */
function fileOf(name: string): URL | undefined {
  return ['../../../shared/instances/', '../../test/fixtures/']
    .flatMap((folder) => ['optmpls', 'json'].map((type) => `${folder}${name}.${type}`))
    .map((path) => new URL(path, import.meta.url))
    .find((file) => existsSync(file));
}

export function isAvailable({ name }: Instance): boolean {
  return name === GENERATED || fileOf(name) !== undefined;
}

export async function loadInstance(name: string): Promise<Network> {
  if (name === GENERATED) return generateOperatorNetwork(GENERATED_SHAPE);
  const file = fileOf(name)!;
  return (await readNetwork([{ name: basename(file.pathname), content: readFileSync(file) }]))
    .network;
}
