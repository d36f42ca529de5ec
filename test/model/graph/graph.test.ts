import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ComponentsAfterLoss } from '../../../src/model/graph/componentsAfterLoss.js';
import { bridges, components } from '../../../src/model/graph/connectivity.js';
import { Dijkstra } from '../../../src/model/graph/dijkstra.js';
import { disjointPair } from '../../../src/model/graph/disjointPair.js';
import { Graph, pathWeight } from '../../../src/model/graph/graph.js';
import { minimumCut } from '../../../src/model/graph/minimumCut.js';
import { simplePaths } from '../../../src/model/graph/simplePaths.js';

const VERTICES = 6;
const TARGET = VERTICES - 1;
const vertex = fc.nat(TARGET);
const weight = fc.constantFrom(0, 0, 0.1, 1, 2, 3, 7, Infinity);
const edgeLists = fc.array(
  fc.record({ a: vertex, b: vertex, weight }).filter(({ a, b }) => a !== b),
  { maxLength: 12, size: 'max' },
);

/** Each property gets a random multigraph, and all its paths from 0 to TARGET by plain recursion. */
function forAllGraphs(property: (graph: Graph, weights: number[], paths: number[][]) => void) {
  const check = fc.property(edgeLists, (edges) => {
    const walk = (at: number, seen: number[]): number[][] =>
      at === TARGET
        ? [[]]
        : edges.flatMap(({ a, b, weight }, edge) => {
            const next = a === at ? b : a;
            if ((a !== at && b !== at) || weight === Infinity || seen.includes(next)) return [];
            return walk(next, [...seen, next]).map((rest) => [edge, ...rest]);
          });
    const weights = edges.map(({ weight }) => weight);
    property(new Graph(VERTICES, edges), weights, walk(0, [0]));
  });
  fc.assert(check, { seed: 1, numRuns: 400 });
}

test('Dijkstra finds a lightest path, or none', () => {
  forAllGraphs((graph, weights, paths) => {
    const path = new Dijkstra(graph).path(0, TARGET, weights);
    if (paths.length === 0) return expect(path).toBeNull();
    expect(paths).toContainEqual(path);
    const least = Math.min(...paths.map((each) => pathWeight(each, weights)));
    expect(pathWeight(path!, weights)).toBeCloseTo(least);
  });
});

test('simplePaths gives every path once, lightest first', () => {
  forAllGraphs((graph, weights, paths) => {
    const found = [...simplePaths(graph, 0, TARGET, weights)];
    expect(found.map(String).sort()).toEqual(paths.map(String).sort());
    const tenths = found.map((path) => Math.round(10 * pathWeight(path, weights)));
    expect(tenths).toEqual(tenths.toSorted((left, right) => left - right));
  });
});

test('disjointPair finds the lightest two paths that share no edge', () => {
  forAllGraphs((graph, weights, paths) => {
    const areDisjoint = (left: number[], right: number[]) => !left.some((e) => right.includes(e));
    const totals = paths.flatMap((left) =>
      paths
        .filter((right) => areDisjoint(left, right))
        .map((right) => pathWeight([...left, ...right], weights)),
    );
    const pair = disjointPair(graph, 0, TARGET, weights);
    if (totals.length === 0) return expect(pair).toBeNull();
    expect(paths).toEqual(expect.arrayContaining(pair!));
    expect(areDisjoint(...pair!)).toBe(true);
    expect(pathWeight(pair!.flat(), weights)).toBeCloseTo(Math.min(...totals));
  });
});

test('components join what paths join, and bridges are the edges whose loss parts their ends', () => {
  forAllGraphs((graph, weights, paths) => {
    const isUsable = (edge: number) => weights[edge] < Infinity;
    expect(components(graph, isUsable)[TARGET] === 0).toBe(paths.length > 0);
    const parting = [...graph.edges.keys()].filter((edge) => {
      const label = components(graph, (other) => other !== edge && isUsable(other));
      return isUsable(edge) && label[graph.edges[edge].a] !== label[graph.edges[edge].b];
    });
    expect(bridges(graph, isUsable)).toEqual(parting);
  });
});

test('bridges copes with a very long chain', () => {
  const chain = Array.from({ length: 50_000 }, (_, a) => ({ a, b: a + 1 }));
  expect(bridges(new Graph(chain.length + 1, chain))).toHaveLength(chain.length);
});

test('minimumCut finds the fewest cuttable edges', () => {
  forAllGraphs((graph, weights) => {
    const isCuttable = (edge: number) => weights[edge] < Infinity;
    const size = (isInside: (vertex: number) => number) =>
      graph.edges
        .map(({ a, b }, edge) =>
          isInside(a) === isInside(b) ? 0 : isCuttable(edge) ? 1 : Infinity,
        )
        .reduce((sum, each) => sum + each, 0);
    const sides = Array.from({ length: 2 ** (VERTICES - 2) }, (_, inner) => 1 + 2 * inner);
    const least = Math.min(...sides.map((bits) => size((at) => (bits >> at) & 1)));
    const cut = minimumCut(graph, new Set([0]), new Set([TARGET]), isCuttable);
    expect(cut?.length ?? Infinity).toBe(least);
    if (!cut) return;
    const labels = components(graph, (edge) => !cut.includes(edge));
    expect([cut.every(isCuttable), labels[0] === labels[TARGET]]).toEqual([true, false]);
  });
});

test('the components after a loss are those of the edges that are left', () => {
  const losses = fc.array(fc.array(fc.nat(11), { maxLength: 5 }), { minLength: 3 });
  const check = fc.property(edgeLists, losses, (edges, losses) => {
    const graph = new Graph(VERTICES, edges);
    const isUsable = (edge: number) => edges[edge].weight < Infinity;
    const after = new ComponentsAfterLoss(graph, isUsable);
    for (const lost of losses.map((loss) => loss.filter((edge) => edge < edges.length))) {
      const left = components(graph, (edge) => isUsable(edge) && !lost.includes(edge));
      expect(after.without(lost)).toEqual(left);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 500 });
});

test('a search up to some targets goes no further than the furthest', () => {
  const line = Array.from({ length: 99 }, (_, a) => ({ a, b: a + 1 }));
  const dijkstra = new Dijkstra(new Graph(100, line));
  expect(dijkstra.searchUpTo(0, new Array(99).fill(2), [4, 2])).toBe(5);
  expect([dijkstra.distance[2], dijkstra.distance[4]]).toEqual([4, 8]);
});
