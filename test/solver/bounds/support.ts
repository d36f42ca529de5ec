import { readFileSync } from 'node:fs';
import { readNetwork } from '../../../src/formats/readNetwork.js';
import type { Network } from '../../../src/model/inputs/types.js';
import { createProver, type BoundUpdate } from '../../../src/solver/bounds/prover.js';
import { compileNetwork } from '../../../src/solver/compile/compileNetwork.js';
import type { Problem } from '../../../src/solver/core/problem.js';

export const UNLIMITED = { seconds: null, shouldStop: () => false, now: () => 0 };

export function compiledOf(network: Network) {
  const compilation = compileNetwork(network);
  if (!('compiled' in compilation)) throw new Error(compilation.reasons[0].message);
  return compilation.compiled;
}

export async function compiledFixture(name: string) {
  const content = readFileSync(new URL(`../../fixtures/${name}.optmpls`, import.meta.url));
  return compiledOf((await readNetwork([{ name: `${name}.optmpls`, content }])).network);
}

/** Every update of a prover, until it is done or its bound reaches `enough`. */
export async function prove(problem: Problem, upperBound: number | null = null, enough = Infinity) {
  const prover = await createProver(problem);
  const updates: BoundUpdate[] = [];
  do updates.push(prover.step({ ...UNLIMITED, upperBound }));
  while (!updates.at(-1)!.done && updates.at(-1)!.lowerBound < enough);
  prover.dispose();
  return { updates, lowerBound: updates.at(-1)!.lowerBound };
}

/** Stations in a ring of 10 km spans, each with a node, under a full mesh and every single cut. */
export function ringProblem(size: number, changes: Partial<Problem> = {}): Problem {
  const all = [...Array(size).keys()];
  const nominal = { deadSpans: [], deadNodes: [], excused: [], ceiling: 1, excessShare: 1 };
  return {
    stationCount: size,
    spans: all.map((a) => ({ a, b: (a + 1) % size, km: 10 })),
    nodes: all.map((station) => ({ station, routerCost: 0 })),
    edges: all.flatMap((b) =>
      all.slice(0, b).map((a) => ({ a, b, forced: false, existing: null })),
    ),
    technologies: [{ capacityMbps: 100, costPerKm: 1, fixedCost: 0, reachKm: Infinity }],
    demands: [demand(0, 1, 10)],
    curve: { soldMbps: [0, 1], neededMbps: [0, 1] },
    scenarios: [nominal, ...all.map((span) => ({ ...nominal, deadSpans: [span] }))],
    baseCost: 0,
    ...changes,
  };
}

export function demand(a: number, b: number, committedMbps: number, excessMbps = 0) {
  return { a, b, committedMbps, excessMbps, maxKm: Infinity };
}
