import { describe, expect, it } from 'vitest';
import { CutProgram } from '../../../src/solver/bounds/cutSets/cutProgram.js';
import { cutSetInequalities } from '../../../src/solver/bounds/cutSets/cutSetInequalities.js';
import { CutSpace } from '../../../src/solver/bounds/cutSets/cutSpace.js';
import { spareInequalities } from '../../../src/solver/bounds/cutSets/spareInequalities.js';
import { DemandWeights } from '../../../src/solver/bounds/demandWeights.js';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import { gomoryCut } from '../../../src/solver/bounds/tree/gomoryCut.js';
import { curveThrough } from '../../../src/solver/core/excessCurve.js';
import type { Problem } from '../../../src/solver/core/problem.js';
import { Random } from '../../../src/solver/core/random.js';
import { loadHighs } from '../../../src/solver/lp/highs.js';
import { rowOf, valueOf, type Term } from '../../../src/solver/lp/linearModel.js';
import { randomProblem } from '../../support/randomProblem.js';
import { demand, ringProblem, technology } from './support.js';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Links that carry all the demands, packed first fit in a random order. */
function randomPacking(weights: DemandWeights, demands: number[], random: Random) {
  const sizes = weights.problem.technologies.flatMap(({ maxMembers, capacityMbps }, technology) =>
    Array.from({ length: maxMembers }, (_, at) => {
      const limitMbps = (at + 1) * capacityMbps * weights.scenario.ceiling;
      return { technology, members: at + 1, limitMbps };
    }),
  );
  const links: ((typeof sizes)[number] & { demands: number[] })[] = [];
  for (const next of random.shuffle([...demands])) {
    const host = links.find((link) => weights.loadOf([...link.demands, next]) <= link.limitMbps);
    const large = sizes.filter(({ limitMbps }) => weights.loadOf([next]) <= limitMbps);
    if (host) host.demands.push(next);
    else if (large.length === 0) return null;
    else links.push({ ...random.pick(large), demands: [next] });
  }
  return links;
}

describe('inequalities', () => {
  it('hold for every packing, and spare inequalities for it with its largest member doubled', () => {
    const random = new Random(1);
    let [least, leastSpare] = [Infinity, Infinity];
    for (let seed = 0; seed < 300; seed++) {
      const drawn = randomProblem(seed, { nodes: 4, chords: 0, demands: 20 });
      const technologies = drawn.technologies.map((it) => ({
        ...it,
        capacityMbps: it.capacityMbps / 4,
      }));
      const problem = { ...drawn, technologies };
      const weights = new DemandWeights(problem, problem.scenarios.at(-1)!);
      const demands = [...problem.demands.keys()]
        .filter((it) => weights.carries(it) && random.next() < 0.8)
        .map((it) => 2 * it + random.below(2));
      const inequalities = cutSetInequalities(weights, demands);
      const spares = spareInequalities(weights, inequalities);
      for (let trial = 0; trial < 30; trial++) {
        const links = randomPacking(weights, demands, random);
        if (!links) break;
        const members = links.flatMap((link) => Array<number>(link.members).fill(link.technology));
        const [largest] = members.toSorted((a, b) => weights.limitsMbps[b] - weights.limitsMbps[a]);
        for (const shares of inequalities)
          least = Math.min(least, sum(members.map((it) => shares[it])));
        for (const shares of spares) {
          leastSpare = Math.min(leastSpare, sum([...members, largest].map((it) => shares[it])));
        }
      }
    }
    expect(least).toBeCloseTo(1, 9);
    expect(leastSpare).toBeCloseTo(1, 9);
  });

  it.each([
    ['rounds 250 Mbps up to three links of 100', Array(25).fill(10), 3],
    ['asks for no third link at exactly 200 Mbps', Array(2000).fill(0.1), 2],
    ['gives each tunnel of 60 Mbps a link of its own', Array(10).fill(60), 10],
    ['asks for one link for a demand of no size', [0], 1],
  ])('%s', (_, sizes: number[], links) => {
    const problem = ringProblem(3, { demands: sizes.map((size) => demand(0, 1, size)) });
    const weights = new DemandWeights(problem, problem.scenarios[0]);
    const inequalities = cutSetInequalities(
      weights,
      sizes.map((_, at) => 2 * at),
    );
    expect(inequalities).toEqual([[expect.closeTo(1 / links)]]);
    expect(spareInequalities(weights, inequalities)).toEqual([[expect.closeTo(1 / (links + 1))]]);
  });

  const membersAskedBy = (changes: Partial<Problem>) => {
    const problem = ringProblem(3, {
      technologies: [technology(100, { maxMembers: 3 })],
      ...changes,
    });
    const space = new CutSpace(new LinearisedProblem(problem));
    const { plain } = space.inequalitiesOf(space.only(0), space.weights[0]);
    return Math.max(...plain.map(([share]) => 1 / share));
  };

  it('let tunnels span members: ten of 60 Mbps need six of 100', () => {
    expect(membersAskedBy({ demands: Array(10).fill(demand(0, 1, 60)) })).toBeCloseTo(6);
  });

  it('let two members hold ten times the excess of one, if the curve says so', () => {
    const curve = curveThrough([0, 100, 1000], [0, 100, 200]);
    expect(membersAskedBy({ curve, demands: Array(10).fill(demand(0, 1, 0, 100)) })).toBeCloseTo(2);
  });

  it.each([
    ['outwards', [demand(0, 1, 50), demand(0, 2, 50)], 6],
    ['against each other', [demand(0, 1, 50), demand(2, 0, 50)], 4],
    ['inwards', [demand(1, 0, 50), demand(2, 0, 50)], 6],
  ])('take the busier direction of demands that point %s', (_, rows, members) => {
    const demands = rows.map((row) => ({ ...row, reverseCommittedMbps: 300 }));
    expect(membersAskedBy({ demands })).toBeCloseTo(members);
  });
});

describe('gomoryCut', () => {
  it('cuts off the fractional optimum, and no whole solution', async () => {
    const context = {
      highs: await loadHighs(),
      linearised: new LinearisedProblem(ringProblem(9)),
      upperBound: Infinity,
    };
    const random = new Random(2);
    const all = [0, 1, 2, 3];
    const points = Array.from({ length: 3 ** 4 }, (_, code) =>
      Float64Array.from([...all.map((at) => Math.floor(code / 3 ** at) % 3), 0]),
    );
    let cutCount = 0;
    for (let trial = 0; trial < 60; trial++) {
      const entries = { indices: [], values: [] };
      const columns = all.map(() => ({
        cost: 1 + random.next(),
        upper: 2,
        isInteger: true,
        facility: null,
        entries,
      }));
      const terms = () =>
        all.map((column): Term => [column, random.below(5) / random.pick([1, 1, 1, 3])]);
      const rows = [
        rowOf(7, terms(), Infinity),
        rowOf(5, terms(), Infinity),
        rowOf(-Infinity, terms(), 9),
      ];
      const feasible = points.filter((point) =>
        rows.every((row) => valueOf(row, point) >= row.lower && valueOf(row, point) <= row.upper),
      );
      const program = new CutProgram(context, { columns, sideRows: [] });
      program.linear.addRows(rows);
      const solving = program.linear.solve();
      let step = solving.next();
      while (!step.done) step = solving.next();
      const { bound, values } = step.value!;
      for (const column of bound < Infinity ? all : []) {
        const cut = gomoryCut(program, { indices: [column], values: [1] }, values);
        if (!cut) continue;
        cutCount++;
        expect(valueOf(cut, values)).toBeLessThan(cut.lower);
        expect(feasible.filter((point) => valueOf(cut, point) < cut.lower)).toEqual([]);
      }
      program.linear.dispose();
    }
    expect(cutCount).toBeGreaterThan(50);
  });
});
