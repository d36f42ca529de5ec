import { twoWay } from '../../../src/model/inputs/traffic.js';
import { createProver, type BoundUpdate } from '../../../src/solver/bounds/prover.js';
import { curveThrough } from '../../../src/solver/core/excessCurve.js';
import {
  TUNNELS,
  type Node,
  type Problem,
  type Technology,
} from '../../../src/solver/core/problem.js';
import { compiledOf } from '../../support/smallNetworks.js';
import { eastVariant } from '../../support/solveInline.js';

export const UNLIMITED = { secondsLeft: () => Infinity, hasPassed: () => false };
export const STOPPED = { ...UNLIMITED, hasPassed: () => true };

export async function compiledFixture(name: string) {
  return compiledOf(await eastVariant(name));
}

/** Every update of a prover, until it is done or its bound reaches `enough`. */
export async function prove(problem: Problem, upperBound: number | null = null, enough = Infinity) {
  const prover = await createProver(problem);
  const updates: BoundUpdate[] = [];
  do updates.push(prover.step(upperBound, UNLIMITED));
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
    spans: all.map((a) => ({ a, b: (a + 1) % size, km: 10, maxWavelengths: Infinity })),
    nodes: all.map((station) => node(station)),
    edges: all.flatMap((b) =>
      all.slice(0, b).map((a) => ({ a, b, forced: false, existing: null })),
    ),
    technologies: [technology(100)],
    demands: [demand(0, 1, 10)],
    curve: curveThrough([0, 1], [0, 1]),
    routingPolicy: TUNNELS,
    scenarios: [nominal, ...all.map((span) => ({ ...nominal, deadSpans: [span] }))],
    baseCost: 0,
    ...changes,
  };
}

export function demand(a: number, b: number, committedMbps: number, excessMbps = 0) {
  return { a, b, ...twoWay({ committedMbps, excessMbps }), maxKm: Infinity };
}

export function node(station: number, changes: Partial<Node> = {}): Node {
  const chassis = { slots: Infinity, chassisCost: null, existingPorts: [], accessPorts: [] };
  return { station, routerCost: 0, hasRouter: false, ...chassis, ...changes };
}

export function technology(capacityMbps: number, changes: Partial<Technology> = {}): Technology {
  return {
    capacityMbps,
    costPerKm: 1,
    fixedCost: 0,
    reachKm: Infinity,
    maxMembers: 1,
    portsPerCard: Infinity,
    cardCost: 0,
    ...changes,
  };
}
