import { expect, test } from 'vitest';
import type { NetworkPatch } from '../../../../src/model/inputs/patch.js';
import { warmStartLinks } from '../../../../src/solver/compile/warmStartLinks.js';
import { CandidatePath } from '../../../../src/solver/core/candidatePath.js';
import { Random } from '../../../../src/solver/core/random.js';
import { WorkMeter } from '../../../../src/solver/core/workMeter.js';
import { createContext } from '../../../../src/solver/methods/thesis/construction/context.js';
import {
  LOCAL_SEARCHES,
  NeighbourhoodSearch,
} from '../../../../src/solver/methods/thesis/neighbourhoodSearch.js';
import { between, ringNetwork, spans } from '../../../support/ringNetwork.js';
import { compiledOf } from '../../../support/smallNetworks.js';

type Paths = Record<string, string[]>;

const RING: Paths = { AB: ['AB'], BC: ['BC'], CD: ['CD'], DA: ['DA'] };

/** Runs one search alone, from links of the big technology on these paths. */
function descend(name: string, patch: NetworkPatch, paths: Paths) {
  const compiled = compiledOf(ringNetwork(patch));
  const parts = { random: new Random(1), meter: new WorkMeter(), onImproved: () => {} };
  const context = createContext(compiled.problem, parts);
  const { problem, names } = compiled;
  const big = names.technologies.indexOf('big');
  const given = Object.entries(paths).map(([potentialEdge, path]) => ({
    potentialEdge,
    technology: 'big',
    path,
  }));

  const links = warmStartLinks(compiled, given).map(({ edge, path }) =>
    CandidatePath.along(problem, edge, path)!.holding(problem.technologies[big].capacityMbps),
  );
  const start = context.check.routeAll(links)!;
  const search = LOCAL_SEARCHES.find((each) => each.name === name)!;
  return [start.cost, new NeighbourhoodSearch(context, start).descend(search, start).cost];
}

test('edge elimination drops a chord, but not a forced one', () => {
  const paths = { ...RING, BD: ['BC', 'CD'] };
  const [chord] = between('BD');
  expect(descend('edge elimination', { potentialEdges: [chord] }, paths)).toEqual([60, 40]);
  const forced = { potentialEdges: [{ ...chord, constraint: 'FORCED' as const }] };
  expect(descend('edge elimination', forced, paths)).toEqual([60, 60]);
});

test('path reduction skips one station, and path reallocation a longer detour', () => {
  const stations = [{ key: 'X' }, { key: 'Y' }];
  const patch = { stations, transportLinks: spans(10, 'AX', 'XB', 'AY', 'YX') };
  const triangle = { ...RING, AB: ['AX', 'XB'] };
  expect(descend('path reduction', patch, triangle)).toEqual([50, 40]);
  const square = { stations, transportLinks: spans(10, 'AX', 'XY', 'YB') };
  const detour = { ...RING, AB: ['AX', 'XY', 'YB'] };
  expect(descend('path reduction', square, detour)).toEqual([60, 60]);
  expect(descend('path reallocation', square, detour)).toEqual([60, 40]);
});

test.each(['path reduction', 'path reallocation'])('%s keeps a detour that protects', (name) => {
  const patch = { transportLinks: spans(15, 'AC'), potentialEdges: between('AC', 'AC2') };
  expect(descend(name, patch, { AC: ['AC'], AC2: ['AB', 'BC'] })).toEqual([35, 35]);
});

test('link decomposition splits a link that only a dear technology can reach', () => {
  const patch = {
    potentialEdges: between('AC'),
    technologies: [{ key: 'short', capacityMbps: 100, costPerKm: 0.5, reachKm: 10 }],
  };
  const paths = { AC: ['AB', 'BC'], CD: ['CD'], DA: ['DA'] };
  expect(descend('link decomposition', patch, paths)).toEqual([30, 20]);
});

test('insertion/elimination trades a link for a shorter one', () => {
  const patch = { transportLinks: spans(1, 'AC'), potentialEdges: between('AC') };
  expect(descend('insertion/elimination', patch, RING)).toEqual([40, 31]);
});

test('capacity reduction tests the new capacity, and passes over a dearer small technology', () => {
  const technologies = [
    { key: 'dear', capacityMbps: 60, costPerKm: 2 },
    { key: 'fits', capacityMbps: 40, costPerKm: 0.5 },
    { key: 'tight', capacityMbps: 39, costPerKm: 0.25 },
  ];
  expect(descend('capacity reduction', { technologies }, RING)).toEqual([40, 20]);
});
