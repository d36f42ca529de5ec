import { describe, expect, it } from 'vitest';
import { CutProgram } from '../../../src/solver/bounds/cutSets/cutProgram.js';
import { cutSetInequalities } from '../../../src/solver/bounds/cutSets/cutSetInequalities.js';
import { spareInequalities } from '../../../src/solver/bounds/cutSets/spareInequalities.js';
import { DemandWeights } from '../../../src/solver/bounds/demandWeights.js';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import { gomoryCut } from '../../../src/solver/bounds/tree/gomoryCut.js';
import { Random } from '../../../src/solver/core/random.js';
import { loadHighs } from '../../../src/solver/lp/highs.js';
import { rowOf, valueOf, type Term } from '../../../src/solver/lp/linearModel.js';
import { randomProblem } from '../../support/randomProblem.js';
import { demand, ringProblem } from './support.js';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** The technologies of links that carry all the demands, packed first fit in a random order. */
function randomPacking(weights: DemandWeights, demands: number[], random: Random) {
  const links: { technology: number; demands: number[] }[] = [];
  const fits = (technology: number, packed: number[]) =>
    weights.loadOf(packed) <= weights.limitsMbps[technology];
  for (const next of random.shuffle([...demands])) {
    const host = links.find((link) => fits(link.technology, [...link.demands, next]));
    const large = [...weights.limitsMbps.keys()].filter((technology) => fits(technology, [next]));
    if (host) host.demands.push(next);
    else if (large.length === 0) return null;
    else links.push({ technology: random.pick(large), demands: [next] });
  }
  return links.map(({ technology }) => technology);
}

describe('inequalities', () => {
  it('hold for every packing, and spare inequalities for it with its largest link doubled', () => {
    const random = new Random(1);
    let [least, leastSpare] = [Infinity, Infinity];
    for (let seed = 0; seed < 200; seed++) {
      const drawn = randomProblem(seed, { nodes: 4, chords: 0, demands: 20 }, []);
      const technologies = drawn.technologies.map((it) => ({
        ...it,
        capacityMbps: it.capacityMbps / 4,
      }));
      const problem = { ...drawn, technologies };
      const weights = new DemandWeights(problem, problem.scenarios.at(-1)!);
      const demands = [...problem.demands.keys()].filter(
        (it) => weights.carries(it) && random.next() < 0.8,
      );
      const inequalities = cutSetInequalities(weights, demands);
      const spares = spareInequalities(weights, inequalities);
      for (let trial = 0; trial < 30; trial++) {
        const links = randomPacking(weights, demands, random);
        if (!links) break;
        const [largest] = links.toSorted((a, b) => weights.limitsMbps[b] - weights.limitsMbps[a]);
        for (const shares of inequalities)
          least = Math.min(least, sum(links.map((it) => shares[it])));
        for (const shares of spares) {
          leastSpare = Math.min(leastSpare, sum([...links, largest].map((it) => shares[it])));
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
    const inequalities = cutSetInequalities(weights, [...sizes.keys()]);
    expect(inequalities).toEqual([[expect.closeTo(1 / links)]]);
    expect(spareInequalities(weights, inequalities)).toEqual([[expect.closeTo(1 / (links + 1))]]);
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
