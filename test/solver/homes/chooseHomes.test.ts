import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../../src/formats/readNetwork.js';
import { adoptionPatch } from '../../../src/model/design/adoptionPatch.js';
import { applyPatch, buildNetwork, type NetworkPatch } from '../../../src/model/inputs/patch.js';
import type { Progress } from '../../../src/model/solving.js';
import { verifyDesign } from '../../../src/model/verify/verifyDesign.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { findFaults } from '../../../src/solver/homes/findFaults.js';
import { inlineExecutor } from '../../../src/solver/run/inlineExecutor.js';
import { solve } from '../../../src/solver/solve.js';
import { resolveOptions } from '../../../src/model/solveOptions.js';
import { clockOf, solveInline, storedRecord, substanceOf } from '../../support/solveInline.js';

const CHOSEN = { settings: { accessHoming: 'OPTIMIZED' } } as const;
const NEAREST = { settings: { accessHoming: 'NEAREST' } } as const;
const BRIEF = { threads: 1, workLimit: 30_000 };

/** A ring of spans of 10 km. Every station but the hub's has an optional router and an access node. */
function ring(size: number, ...patches: NetworkPatch[]) {
  const places = Array.from({ length: size }, (_, at) => at);
  const others = places.slice(1);
  const network = buildNetwork({
    settings: { ...CHOSEN.settings, accessPolicy: 'PROTECTED' },
    stations: places.map((at) => ({ key: `s${at}` })),
    transportLinks: places.map((at) => ({
      key: `f${at}`,
      a: `s${at}`,
      b: `s${(at + 1) % size}`,
      lengthKm: 10,
    })),
    dataNodes: [
      ...places.map((at) => ({ key: `r${at}`, station: `s${at}`, routerCost: 1000 })),
      ...others.map((at) => ({ key: `a${at}`, station: `s${at}`, role: 'ACCESS' as const })),
    ],
    potentialEdges: places.flatMap((a) =>
      places.slice(0, a).map((b) => ({ key: `e${b}-${a}`, a: `r${b}`, b: `r${a}` })),
    ),
    technologies: [{ key: 't', capacityMbps: 100, costPerKm: 1 }],
    traffic: others.map((at) => ({ key: `d${at}`, a: `a${at}`, b: 'r0', committedMbps: 5 })),
  });
  return patches.reduce((patched, patch) => applyPatch(patched, patch), network);
}

async function sample(name: string) {
  const content = readFileSync(new URL(`../../fixtures/access/${name}.json`, import.meta.url));
  return (await readNetwork([{ name: `${name}.json`, content }])).network;
}

async function designOf(network: ReturnType<typeof ring>) {
  return (await solveInline(network, BRIEF)).designs[0];
}

describe('routers', () => {
  it('are closed where access links cost less, with a proof', async () => {
    const { document, report } = await designOf(ring(3));
    expect(document).toMatchObject({ outcome: 'OPTIMAL', cost: 60, links: [] });
    expect(report.routers).toEqual([{ dataNode: 'r0', cost: 0 }]);
  });

  it('are closed among too many choices to try, under a bound that holds for all', async () => {
    const { document } = await designOf(ring(7));
    expect(document.cost).toBe(6 * 70);
    expect(document.lowerBound).toBe(2 * 120);
  });

  it('are paid for where a pin holds, unless they are fixed', async () => {
    const pin = { dataNodes: [{ key: 'a1', homes: ['r1'] }] };
    const pinned = await designOf(ring(3, pin));
    expect(pinned.report.routers).toContainEqual({ dataNode: 'r1', cost: 1000 });
    const fixed = await designOf(ring(3, pin, { dataNodes: [{ key: 'r1', fixed: true }] }));
    expect(fixed.report.routers).toContainEqual({ dataNode: 'r1', cost: 0 });
  });

  it('are not priced under NEAREST, and the warning names the rule', async () => {
    const { designs, warnings } = await solveInline(ring(3, NEAREST), BRIEF);
    expect(designs[0].document.cost).toBe(30);
    expect(designs[0].document.accessHomes).toBeUndefined();
    const ignored = warnings.find(({ code }) => code === 'ROUTER_COST_IGNORED')!;
    expect(ignored.inputs!.map(({ key }) => key)).toEqual(['r1', 'r2']);
    expect(ignored.message).toContain('accessHoming to OPTIMIZED');
  });
});

describe.each([
  ['access-needs-other-home', 'INFEASIBLE', 'n0'],
  ['idle-access-reach', 'NO_DESIGN_FOUND', 'n2'],
])('%s', (name, failure, home) => {
  it('says under NEAREST that other homes may help', async () => {
    const { outcome, reasons, warnings } = await solveInline(await sample(name), BRIEF);
    expect(outcome).toBe(failure);
    for (const { message } of [reasons[0], warnings[0]]) expect(message).toContain('Other homes');
  });

  it('passes validation and gets its design under OPTIMIZED', async () => {
    const network = applyPatch(await sample(name), CHOSEN);
    expect(findFaults(network).reasons).toEqual([]);
    const { document } = await designOf(network);
    expect(document.accessHomes).toEqual([{ accessNode: 'acc', homes: [home] }]);
  });
});

describe('without a design', () => {
  const tooLarge = { traffic: [{ key: 'big', a: 'r1', b: 'r2', committedMbps: 500 }] };

  it('a fault that no homes could mend does not suggest them', async () => {
    for (const rule of [NEAREST, CHOSEN]) {
      const { outcome, reasons } = await solveInline(ring(3, tooLarge, rule), BRIEF);
      expect(outcome).toBe('INFEASIBLE');
      expect(reasons[0].message).not.toContain('homes');
    }
  });

  it('is INFEASIBLE once every choice is ruled out, and unproven where there are too many', async () => {
    const heavy = { traffic: [{ key: 'd1', committedMbps: 500 }] };
    const few = await solveInline(ring(3, heavy), BRIEF);
    expect([few.outcome, few.reasons[0].code]).toEqual(['INFEASIBLE', 'NO_HOMES_FIT']);
    const many = await solveInline(ring(7, heavy), { ...BRIEF, workLimit: 5000 });
    expect(many.outcome).toBe('NO_DESIGN_FOUND');
    expect(many.reasons[0].message).toContain('Other homes');
  });

  it('is not INFEASIBLE where dearer access bundles leave a wavelength', async () => {
    const big = { key: 'big', capacityMbps: 400, costPerKm: 5 };
    const network = ring(3, {
      transportLinks: [{ key: 'f0', maxWavelengths: 2 }],
      dataNodes: [
        { key: 'a1', homes: ['r0'] },
        { key: 'a2', homes: ['r2'] },
      ],
      technologies: [{ key: 't', maxMembers: 2 }, big],
      traffic: [{ key: 'd1', committedMbps: 150 }],
    });
    const { outcome, reasons, warnings } = await solveInline(network, BRIEF);
    expect([outcome, reasons[0].code]).toEqual(['NO_DESIGN_FOUND', 'NO_HOMES_FIT']);
    expect(warnings.map(({ code }) => code)).toContain('ACCESS_FIXED_BY_POLICY');
    const unbundled = applyPatch(network, { technologies: [{ key: 't', maxMembers: 1 }] });
    expect(verifyDesign(network, (await designOf(unbundled)).document).valid).toBe(true);
  });

  it.each(['THESIS', 'EXACT'] as const)('%s refuses the rule by name', async (method) => {
    await expect(solveInline(ring(3), { method })).rejects.toThrow('accessHoming');
  });
});

describe('the verifier', () => {
  const codesOf = (...given: Parameters<typeof verifyDesign>) => {
    const verification = verifyDesign(...given);
    return verification.valid ? [] : verification.violations.map(({ code }) => code);
  };
  const chord = { transportLinks: [{ key: 'chord', a: 's1', b: 's0', lengthKm: 1 }] };
  const pin = { dataNodes: [{ key: 'a1', homes: ['r1'] }] };

  it('rejects a router that is not paid for, a broken pin and misstated homes', async () => {
    const { document } = await designOf(ring(3, pin));
    const unpaid = { ...document, outcome: 'FEASIBLE' as const, lowerBound: null, gap: null };
    expect(codesOf(ring(3, pin), { ...unpaid, cost: document.cost - 1000 })).toEqual([
      'WRONG_COST',
    ]);
    const moved = ring(3, { dataNodes: [{ key: 'a1', homes: ['r2'] }] });
    expect(codesOf(moved, document)).toContain('INVALID_ACCESS');
    const accessHomes = [{ accessNode: 'a1', homes: ['r0'] }];
    expect(codesOf(ring(3), { ...document, accessHomes })).toContain('INVALID_ACCESS');
  });

  it('rejects misstated homes under NEAREST too', async () => {
    const { document } = await designOf(ring(3, NEAREST));
    const stating = (home: string) =>
      codesOf(ring(3, NEAREST), {
        ...document,
        accessHomes: [{ accessNode: 'a1', homes: [home] }],
      });
    expect([stating('r1'), stating('r0')]).toEqual([[], ['INVALID_ACCESS']]);
  });

  it.each([
    { accessPolicy: 'PROTECTED' },
    { accessPolicy: 'PROTECTED', surviveStationFailures: true },
    { accessPolicy: 'SPLIT' },
    { accessPolicy: 'DUAL_HOMED' },
  ] as const)('rejects paths that are not the shortest under %o', async (settings) => {
    const pins = { settings, dataNodes: [{ key: 'a1', homes: ['r0', 'r2'] }] };
    const network = ring(3, pins, { dataNodes: [{ key: 'a2', homes: ['r0'] }] });
    const { document } = await designOf(network);
    const shorter = applyPatch(network, chord);
    expect(codesOf(shorter, document)).toContain('ACCESS_PATH_TOO_LONG');
    // Such links still carry their traffic.
    const evaluation = evaluateDesign(shorter, document.links, undefined, document.accessLinks);
    expect(evaluation).toMatchObject({ verdict: 'FITS', document: null });
    expect(evaluation.warnings[0].code).toBe('ACCESS_PATH_TOO_LONG');
  });
});

describe('a design with chosen homes', () => {
  /** Two routers share a station, and the second is the cheaper. No access link shows which serves. */
  const twins = ring(
    3,
    {
      dataNodes: [{ key: 'twin', station: 's1', routerCost: 1 }],
      potentialEdges: ['x', 'y'].map((key) => ({ key, a: 'twin', b: 'r0' })),
      technologies: [{ key: 'small', capacityMbps: 100, costPerKm: 1 }],
      traffic: [{ key: 'd2', committedMbps: 1 }],
      transportLinks: [{ key: 'f3', a: 's0', b: 's1', lengthKm: 10 }],
    },
    { dataNodes: [{ key: 'a1', homes: ['r1', 'twin'] }] },
  );

  it('is evaluated with its own homes, at its own cost', async () => {
    const { document } = await designOf(twins);
    expect(document.accessHomes![0].homes).toEqual(['twin']);
    for (const routing of [document, undefined]) {
      const evaluation = evaluateDesign(twins, document.links, undefined, document.accessLinks, {
        routing,
      });
      expect(evaluation).toMatchObject({ verdict: 'FITS', cost: document.cost });
      expect(evaluation.document!.accessHomes).toEqual(document.accessHomes);
      expect(evaluation.orderList.sites).toContainEqual(
        expect.objectContaining({ dataNode: 'twin', cost: 1 }),
      );
    }
  });

  it.each(['KEEP', 'MAY_RETIRE'] as const)('costs nothing to keep under %s', async (policy) => {
    const { document } = await designOf(twins);
    const adopted = applyPatch(twins, adoptionPatch(twins, document, policy));
    const kept = (await designOf(adopted)).document;
    expect(kept).toMatchObject({ outcome: 'OPTIMAL', newCost: 0, cost: document.cost });
  });

  it('may keep one link under SPLIT, beside a home in its own station', async () => {
    const link = { key: 'x', accessNode: 'a1', edgeNode: 'r0', technology: 't', path: ['f0'] };
    const network = ring(3, {
      settings: { accessPolicy: 'SPLIT' },
      dataNodes: [{ key: 'r2', station: 's1' }],
      existingAccessLinks: [{ ...link, policy: 'KEEP' }],
    });
    const { document } = await designOf(network);
    expect(document.accessLinks!.filter((it) => it.accessNode === 'a1')).toMatchObject([
      { action: 'KEEP' },
    ]);
  });

  it.each([
    ['SPLIT', ['r1']],
    ['PROTECTED', ['r2']],
    ['PROTECTED', ['r1', 'r2']],
  ] as const)(
    'cannot keep a link that %s and the pins %j rule out',
    async (accessPolicy, homes) => {
      const link = { key: 'x', accessNode: 'a1', edgeNode: 'r0', technology: 't', path: ['f0'] };
      const network = ring(3, {
        settings: { accessPolicy },
        dataNodes: [{ key: 'a1', homes }],
        existingAccessLinks: [{ ...link, policy: 'MAY_UPGRADE' }],
      });
      const { outcome, reasons } = await solveInline(network, BRIEF);
      expect([outcome, reasons[0].code]).toEqual(['INFEASIBLE', 'CONTRADICTORY_PIN']);
    },
  );

  it('is where a warm start begins', async () => {
    const network = ring(7);
    const { document } = await designOf(network);
    const options = resolveOptions({ threads: 1, workLimit: 3000 });
    const request = { network, options, warmStart: document.links, warmHomes: document };
    const { statistics } = await solve(request, { now: () => 0 });
    expect(statistics.constructionCost).toBe(document.cost);
  });
});

describe('a run', () => {
  const network = ring(7, { settings: { accessPolicy: 'SPLIT' } });

  it('reports only bounds that hold for all homes, and gains that add up', async () => {
    const seen: Progress[] = [];
    const { designs, statistics } = await solveInline(network, BRIEF, {
      onProgress: (it) => seen.push(it),
    });
    const { cost, lowerBound } = designs[0].document;
    const bounds = [...seen, ...statistics.history].map((point) => point.lowerBound ?? 0);
    expect(Math.max(...bounds)).toBeCloseTo(lowerBound!);
    const gains = statistics.moves.reduce((sum, { gain }) => sum + gain, 0);
    expect(gains).toBeCloseTo(statistics.constructionCost! - cost);
  });

  it('gives the same under a work limit on any number of threads', async () => {
    const now = () => 0;
    const createExecutor = (problem) => ({ ...inlineExecutor(problem, { now }), threads: 3 });
    const one = await solveInline(network, BRIEF, { now });
    const three = await solveInline(network, BRIEF, { now, createExecutor });
    expect(substanceOf(three)).toEqual(substanceOf(one));
  });

  it.each([
    ['the clock', ring(3, { settings: { accessPolicy: 'SPLIT' } }), 'TIME_LIMIT'],
    ['the clock, among many choices,', network, 'TIME_LIMIT'],
    ['a cancel', network, 'CANCELLED'],
  ])('that %s stopped is replayed', async (_, solved, cause) => {
    const options = { threads: 1, timeLimitSeconds: 1 };
    let polls = 0;
    const isCancelled = () => cause === 'CANCELLED' && ++polls > 60;
    const first = await solveInline(solved, options, { now: clockOf(0.004), isCancelled });
    expect(first.statistics.stoppedBy).toBe(cause);
    const again = await solveInline(solved, options, { replay: storedRecord(first) });
    expect(substanceOf(again)).toEqual(substanceOf(first));
  });

  it('ends its quick proofs at a cancel, and is replayed if it has a record', async () => {
    const options = { threads: 1, timeLimitSeconds: 600 };
    const records = [];
    for (const polls of [2, 20, 40, 60, 80]) {
      let polled = 0;
      const runtime = { now: clockOf(1), isCancelled: () => ++polled > polls };
      const first = await solveInline(ring(4), options, runtime);
      expect(first.statistics.stoppedBy).toBe('CANCELLED');
      records.push(first.record && first.record.trials);
      if (!first.record) continue;
      const again = await solveInline(ring(4), options, { replay: storedRecord(first) });
      expect(substanceOf(again)).toEqual(substanceOf(first));
    }
    expect(records).toEqual(expect.arrayContaining([null, 0]));
  });

  it('refuses the record of a run without chosen homes', async () => {
    const replay = storedRecord(await solveInline(ring(3, NEAREST), BRIEF));
    await expect(solveInline(ring(3), BRIEF, { replay })).rejects.toThrow('work record');
  });

  it('gives several designs, cheapest first', async () => {
    const cheap = ring(4, { dataNodes: [1, 2, 3].map((at) => ({ key: `r${at}`, routerCost: 1 })) });
    const { designs } = await solveInline(cheap, { ...BRIEF, designCount: 2 });
    expect(designs).toHaveLength(2);
    expect(designs[0].document.cost).toBeLessThanOrEqual(designs[1].document.cost);
  });
});
