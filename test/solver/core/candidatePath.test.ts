import { expect, it } from 'vitest';
import { exceeds } from '../../../src/model/verify/audit.js';
import { CandidatePath } from '../../../src/solver/core/candidatePath.js';
import { Fibre, samePath, stationsOf } from '../../../src/solver/core/fibre.js';
import { linkOf } from '../../../src/solver/core/linkOptions.js';
import { allowedLinks } from '../../support/bruteForce.js';
import { randomProblem, randomProblemWith } from '../../support/randomProblem.js';
import { ringProblem, technology } from '../bounds/support.js';

/** Every path of every edge, with the links that brute force allows on it. */
function pathsOf(problem) {
  return problem.edges.flatMap((ends, edge) => {
    const links = allowedLinks(problem, edge).map((link) => linkOf(problem, link));
    return Array.from(new Fibre(problem).paths(stationsOf(problem, ends)), (path) => ({
      candidate: CandidatePath.along(problem, edge, path),
      allowed: links.filter((link) => samePath(link.path, path)),
    }));
  });
}

const plain = ({ candidate: _, estimate: __, ...link }) => link;
const seeds = [...Array(100).keys()];

it('offers, up and down, just the allowed links that no other beats', () => {
  const paths = seeds.flatMap((seed) => pathsOf(randomProblemWith(['bundles'], seed)));
  for (const { candidate, allowed } of paths) {
    const sizes = [...(candidate?.sizes() ?? [])];
    sizes.forEach((link, at) => {
      expect(allowed).toContainEqual(plain(link));
      expect(link.cost).toBeGreaterThanOrEqual(sizes[at - 1]?.cost ?? 0);
      expect(link.capacityMbps).toBeGreaterThan(sizes[at - 1]?.capacityMbps ?? 0);
      expect(candidate.below(link)).toBe(sizes.findLast((it) => it.cost < link.cost) ?? null);
    });
    for (const { cost, capacityMbps } of allowed) {
      expect(sizes.some((it) => it.cost <= cost && it.capacityMbps >= capacityMbps)).toBe(true);
    }
  }
  expect(paths.filter(({ candidate }) => candidate?.largest.members > 1).length).toBeGreaterThan(
    50,
  );
  expect(paths.filter(({ candidate }) => !candidate).length).toBeGreaterThan(30);
});

it('gives any allowed link when asked for its technology', () => {
  const paths = seeds.flatMap((seed) => pathsOf(randomProblem(seed)));
  for (const { candidate, allowed } of paths) {
    for (const link of allowed) {
      expect(plain(candidate.holding(link.capacityMbps, link.technology))).toEqual(link);
    }
  }
  expect(paths.flatMap(({ allowed }) => allowed).length).toBeGreaterThan(1000);
});

it('reaches as far as the verifier allows, and no further', () => {
  const reaching = (reachKm: number) => {
    const technologies = [technology(100, { reachKm })];
    return CandidatePath.along(ringProblem(3, { technologies }), 0, [0]) !== null;
  };
  for (const reachKm of [10, 10 - 5e-7, 10 - 2e-6]) {
    expect(reaching(reachKm), `${reachKm} km`).toBe(!exceeds(10, reachKm));
  }
});
