import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph } from '../../../src/model/graph/graph.js';
import { Random } from '../../../src/solver/core/random.js';
import { crosses, sideOf, type Side } from '../../../src/solver/cuts/cut.js';
import { OrderedTraffic } from '../../../src/solver/cuts/orderedTraffic.js';
import { Transshipment } from '../../../src/solver/cuts/transshipment.js';

const VERTICES = 6;
const SIDES = Array.from({ length: 2 ** VERTICES }, (_, bits) =>
  sideOf(VERTICES, (vertex) => ((bits >> vertex) & 1) === 1),
);
const vertex = fc.nat(VERTICES - 1);
const pairs = (most: number, maxLength: number) =>
  fc.array(
    fc
      .record({ a: vertex, b: vertex, there: fc.nat(most), back: fc.nat(most) })
      .filter(({ a, b }) => a !== b),
    { minLength: 1, maxLength, size: 'max' },
  );
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const sentBy = (side: Side, surpluses: Float64Array) =>
  sum([...surpluses].map((surplus, at) => side[at] * surplus));

test('a flow names a cut that is too small whenever there is one, also without some edges', () => {
  const counts = { met: 0, unmet: 0 };
  const check = fc.property(pairs(9, 16), pairs(4, 3), (edges, demands) => {
    const surpluses = new Float64Array(VERTICES);
    for (const { a, b, there } of demands) {
      surpluses[a] += there;
      surpluses[b] -= there;
    }
    const isTooSmall = (side: Side, dead: number[]) =>
      sentBy(side, surpluses) >
      sum(edges.map((it, edge) => (crosses(side, it) && !dead.includes(edge) ? it.there : 0)));
    const expectRight = (found: Side | null, dead: number[]) => {
      counts[found ? 'unmet' : 'met']++;
      if (found) expect(isTooSmall(found, dead)).toBe(true);
      else expect(SIDES.filter((side) => isTooSmall(side, dead))).toEqual([]);
    };
    const flow = new Transshipment(new Graph(VERTICES, edges));
    const intact = flow.send(
      surpluses,
      edges.map(({ there }) => there),
    );
    expectRight(intact, []);
    for (const edge of intact ? [] : edges.keys()) {
      const dead = [...new Set([edge, edge >> 1])];
      expectRight(flow.without(dead), dead);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 300 });
  expect(Math.min(counts.met, counts.unmet)).toBeGreaterThan(100);
});

test('ordered traffic asks no cut for more than leaves it, and the cut that it follows for all', () => {
  const check = fc.property(
    pairs(1, 10),
    pairs(9, 8),
    fc.option(fc.constantFrom(...SIDES)),
    (edges, demands, near) => {
      const weights = Float64Array.from(demands.flatMap(({ there, back }) => [there, back]));
      const ordered = new OrderedTraffic(demands, new Random(1));
      const surpluses = ordered.surpluses(new Graph(VERTICES, edges), weights, near);
      const leaving = (side: Side) =>
        sum(demands.map((it) => (!crosses(side, it) ? 0 : side[it.a] ? it.there : it.back)));
      expect(SIDES.filter((side) => sentBy(side, surpluses) > leaving(side))).toEqual([]);
      if (near) expect(sentBy(near, surpluses) + 0).toBe(leaving(near));
    },
  );
  fc.assert(check, { seed: 1, numRuns: 300 });
});
