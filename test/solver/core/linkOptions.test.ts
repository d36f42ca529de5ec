import { expect, it } from 'vitest';
import { exceeds } from '../../../src/model/verify/audit.js';
import { Fibre, samePath, stationsOf } from '../../../src/solver/core/fibre.js';
import { CandidatePath } from '../../../src/solver/core/candidatePath.js';
import { linkOf } from '../../../src/solver/core/linkOptions.js';
import { allowedLinks } from '../../support/bruteForce.js';
import { randomProblem } from '../../support/randomProblem.js';
import { ringProblem } from '../bounds/support.js';

it('on every path, are just the allowed links that no other beats', () => {
  let [offered, refused] = [0, 0];
  for (let seed = 0; seed < 150; seed++) {
    const problem = randomProblem(seed);
    problem.edges.forEach((ends, edge) => {
      const allowed = allowedLinks(problem, edge).map((link) => linkOf(problem, link));
      for (const path of new Fibre(problem).paths(stationsOf(problem, ends))) {
        const here = allowed.filter((link) => samePath(link.path, path));
        const options = CandidatePath.along(problem, edge, path)?.options ?? [];
        for (const { candidate: _, size, ...link } of options) {
          expect(here).toContainEqual(link);
          expect(link.cost).toBeGreaterThan(options[size - 1]?.cost ?? -1);
          expect(link.capacityMbps).toBeGreaterThan(options[size - 1]?.capacityMbps ?? 0);
        }
        for (const { cost, capacityMbps } of here) {
          expect(options.some((it) => it.cost <= cost && it.capacityMbps >= capacityMbps)).toBe(
            true,
          );
        }
        if (options.length > 0) offered++;
        else refused++;
      }
    });
  }
  expect(Math.min(offered, refused)).toBeGreaterThan(50);
});

it('reach as far as the verifier allows, and no further', () => {
  const reaching = (reachKm: number) => {
    const technologies = [{ capacityMbps: 100, costPerKm: 1, fixedCost: 0, reachKm }];
    return CandidatePath.along(ringProblem(3, { technologies }), 0, [0]) !== null;
  };
  for (const reachKm of [10, 10 - 5e-7, 10 - 2e-6]) {
    expect(reaching(reachKm), `${reachKm} km`).toBe(!exceeds(10, reachKm));
  }
});
