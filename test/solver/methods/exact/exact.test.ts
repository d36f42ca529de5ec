import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../../../../src/model/inputs/patch.js';
import { LinearisedProblem } from '../../../../src/solver/bounds/linearisedProblem.js';
import { curveThrough } from '../../../../src/solver/core/excessCurve.js';
import type { Problem } from '../../../../src/solver/core/problem.js';
import { loadHighs } from '../../../../src/solver/lp/highs.js';
import { encodePlan } from '../../../../src/solver/methods/exact/encodePlan.js';
import { assertExactFits } from '../../../../src/solver/methods/exact/exactSize.js';
import { FullModel } from '../../../../src/solver/methods/exact/fullModel.js';
import { solveExact } from '../../../../src/solver/methods/exact/solveExact.js';
import { writeLp } from '../../../../src/solver/methods/exact/writeLp.js';
import { bruteForce } from '../../../support/bruteForce.js';
import { randomProblemWith } from '../../../support/randomProblem.js';
import { compiledOf } from '../../../support/smallNetworks.js';
import {
  compiledFixture,
  demand,
  ringProblem,
  STOPPED,
  technology,
  UNLIMITED,
} from '../../bounds/support.js';

const SMALL = technology(100);
const LARGE = { ...SMALL, capacityMbps: 200, costPerKm: 1.5 };

const exact = (problem: Problem) => solveExact(problem, { deadline: UNLIMITED, start: null });

describe('solveExact', () => {
  it('applies the curve to the summed excess, where the sum needs more than its parts', async () => {
    const curve = curveThrough([0, 50, 100], [0, 10, 150]);
    const demands = [demand(0, 1, 1, 50), demand(0, 1, 2, 50)];
    const { plan } = await exact(ringProblem(3, { curve, demands, technologies: [SMALL, LARGE] }));
    expect(plan?.cost).toBe(45);
  });

  it("rejects a load that only HiGHS's tolerance lets through", async () => {
    const demands = [demand(0, 1, 50), demand(0, 1, 50.0000005)];
    const result = await exact(ringProblem(3, { demands, technologies: [SMALL, LARGE] }));
    expect(result).toMatchObject({ plan: { cost: 45 }, finished: true });
  });

  it('adds a member for such a load, and keeps the link', async () => {
    const demands = [demand(0, 1, 100), demand(0, 1, 100.0000005)];
    const technologies = [technology(100, { maxMembers: 3 })];
    const result = await exact(ringProblem(3, { demands, technologies }));
    expect(result).toMatchObject({ plan: { cost: 90 }, finished: true });
  });

  it('improves on a start with a dominated technology, and returns it when stopped', async () => {
    const dear = { ...SMALL, costPerKm: 2 };
    const { plan: start } = await exact(ringProblem(4, { technologies: [dear] }));
    const problem = ringProblem(4, { technologies: [dear, SMALL] });
    const improved = await solveExact(problem, { deadline: UNLIMITED, start });
    expect([start?.cost, improved.plan?.cost]).toEqual([80, 40]);
    const stopped = await solveExact(problem, { deadline: STOPPED, start });
    expect(stopped).toEqual({
      plan: start,
      lowerBound: 0,
      finished: false,
      warnings: [],
    });
  });

  it('encodes a start that satisfies every row whose columns it sets', async () => {
    let checked = 0;
    for (let seed = 0; seed < 8; seed++) {
      const problem = randomProblemWith(seed % 2 ? ['bundles', 'directions'] : [], seed);
      const { plan } = await exact(problem);
      if (!plan) continue;
      const model = new FullModel(new LinearisedProblem(problem));
      const start = encodePlan(model, plan);
      const values = new Map(start.indices.map((column, at) => [column, start.values[at]]));
      for (const row of model.builder.rows.filter((it) =>
        it.indices.every((at) => values.has(at)),
      )) {
        const value = row.indices.reduce(
          (sum, it, at) => sum + row.values[at] * values.get(it)!,
          0,
        );
        if (value < row.lower - 1e-9 || value > row.upper + 1e-9) expect.fail(row.name);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(300);
  });

  it('refuses a large network, and says how large', async () => {
    const { problem } = await compiledFixture('east_fm_charge');
    const findings = [{ code: 'TOO_LARGE_FOR_EXACT' }];
    await expect(exact(problem)).rejects.toMatchObject({ findings });
    expect(() => assertExactFits(new LinearisedProblem(problem))).toThrow(
      /153 potential edges, 76 tunnels and 26 distinct scenarios need about [\d,]+ variables, and the limit is 200,000/,
    );
  });
});

describe('writeLp', () => {
  const keys = ['__proto__', 'x >= "1" End', 'é\u2028\\'];
  const triangle = keys.map((a, at) => ({ key: a, a, b: keys[(at + 1) % 3] }));
  const compiled = compiledOf(
    buildNetwork({
      stations: keys.map((key) => ({ key })),
      transportLinks: triangle.map((span) => ({ ...span, lengthKm: 10 })),
      dataNodes: keys.map((key) => ({ key, station: key })),
      potentialEdges: triangle,
      technologies: [{ key: 'wave', capacityMbps: 100, costPerKm: 2 }],
      traffic: [{ ...triangle[0], committedMbps: 10 }],
    }),
  );

  async function optimumOf(text: string) {
    const { Status, ObjectiveValue } = (await loadHighs()).solve(text, {
      output_flag: false,
      mip_rel_gap: 0,
    });
    return Status === 'Infeasible' ? Infinity : ObjectiveValue;
  }

  it('keeps keys inside comments', async () => {
    const text = writeLp(compiled);
    expect(text).toMatch(/^[ -~\n]+$/);
    expect(text).toContain('\\ e1 "x >= \\"1\\" End"\n');
    expect(await optimumOf(text)).toBeCloseTo(60);
  });

  it('declares members as general integers', async () => {
    const technologies = [technology(4, { maxMembers: 5 })];
    const text = writeLp({ ...compiled, problem: { ...compiled.problem, technologies } });
    expect(text).toContain('General\n m_e0_t0\n m_e1_t0\n m_e2_t0\nEnd');
    expect(await optimumOf(text)).toBeCloseTo(90);
  });

  it('reads back into HiGHS with the optimum of brute force', async () => {
    for (let seed = 204; seed < 218; seed++) {
      const features = ['bundles', 'directions', 'routerFailures'] as const;
      const problem = randomProblemWith(seed % 2 ? features : [], seed);
      const named = (rows: readonly unknown[]) => rows.map((_, at) => `key ${at}`);
      const names = {
        ...compiled.names,
        spans: named(problem.spans),
        scenarios: named(problem.scenarios),
      };
      const text = writeLp({ ...compiled, problem, names });
      expect(await optimumOf(text), `seed ${seed}`).toBeCloseTo(
        bruteForce(problem)?.cost ?? Infinity,
        4,
      );
    }
  });
});
