import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../../../src/formats/readNetwork.js';
import { adoptionPatch } from '../../../../src/model/design/adoptionPatch.js';
import { orderList } from '../../../../src/model/design/orderList.js';
import { generateOperatorNetwork } from '../../../../src/model/generate/operatorNetwork.js';
import { applyPatch, buildNetwork } from '../../../../src/model/inputs/patch.js';
import { compileNetwork } from '../../../../src/solver/compile/compileNetwork.js';
import { NO_TUNNELS } from '../../../../src/solver/core/plan.js';
import { Random } from '../../../../src/solver/core/random.js';
import { WorkMeter } from '../../../../src/solver/core/workMeter.js';
import { evaluateDesign } from '../../../../src/solver/evaluate/evaluateDesign.js';
import { Candidates } from '../../../../src/solver/methods/auto/topology/candidates.js';
import { WorstLoads } from '../../../../src/solver/methods/igp/annealing/worstLoads.js';
import { neighbourLinks } from '../../../../src/solver/methods/igp/design/firstLinks.js';
import { IgpLinks } from '../../../../src/solver/methods/igp/design/igpLink.js';
import { LeastCost } from '../../../../src/solver/methods/igp/design/leastCost.js';
import { movesFor } from '../../../../src/solver/methods/igp/design/linkMoves.js';
import { LinkProposal } from '../../../../src/solver/methods/igp/design/linkProposal.js';
import { runIgpStart } from '../../../../src/solver/methods/igp/igpStart.js';
import { publishPlan } from '../../../../src/solver/publish/publishPlan.js';
import { bruteForceIgp } from '../../../support/bruteForceIgp.js';
import { randomNetwork } from '../../../support/randomNetwork.js';
import { compiledOf, fibre, threeRoutes } from '../../../support/smallNetworks.js';
import {
  searchInline,
  solveInline,
  storedRecord,
  substanceOf,
} from '../../../support/solveInline.js';

const OPTIMIZED = { routing: 'IGP', igpMetrics: 'OPTIMIZED' } as const;

const mesh = applyPatch(
  generateOperatorNetwork({ seed: 2, stations: 14, nodes: 7, demands: 18, nearest: 5 }),
  { settings: OPTIMIZED },
);
const [meshDesign] = (await searchInline(mesh, 4)).designs;

it('prices every kind of move as a recomputation does', () => {
  const technologies = [{ key: mesh.technologies[0].key, portsPerCard: 2, cardCost: 9 }];
  const { problem } = compiledOf(applyPatch(mesh, { technologies }));
  const maker = new IgpLinks(new Candidates(problem));
  const goal = new LeastCost(problem);
  const [loads, afresh] = [0, 1].map(
    () => new WorstLoads(problem, goal, new WorkMeter(), problem.edges.length + 2),
  );
  loads.connect(neighbourLinks(maker));
  goal.calibrate(loads, 0.4);
  goal.advance(0, loads);
  loads.reprice();
  const proposal = new LinkProposal(loads, new Random(1), maker);
  const priced = new Set();
  for (let round = 0; round < 100; round++) {
    for (const move of movesFor(maker)) {
      proposal.changes = [];
      if (!move.propose(proposal) || proposal.changes.length === 0) continue;
      const total = loads.propose(proposal.changes, Infinity);
      if (total === Infinity) continue;
      afresh.connect(loads.present);
      expect(total / afresh.total, move.name).toBeCloseTo(1, 9);
      priced.add(move.name);
      loads[round % 2 ? 'keep' : 'undo']();
    }
  }
  expect(priced).toEqual(new Set(movesFor(maker).map(({ name }) => name)));
});

it.each([
  [67, 'two links change technology at once'],
  [199, 'a ring turns round'],
  [211, 'two links exchange paths'],
])('finds the optimum of tiny network %i, where %s', async (seed) => {
  const shape = { tiny: true, features: true, backbone: true, igp: true };
  const [network] = fc.sample(randomNetwork(shape), { seed, numRuns: 1 });
  const optimum = bruteForceIgp(compileNetwork(network).compiled.problem);
  const [{ document }] = (await searchInline(network, 40)).designs;
  expect(document.newCost ?? document.cost).toBeCloseTo(optimum.cost, 6);
});

describe('a demand that is larger than any link', () => {
  const oversized = (settings) =>
    threeRoutes({ settings, traffic: [{ key: 't', committedMbps: 450 }] });

  it('is split where metrics can tie', async () => {
    const [{ document }] = (await searchInline(oversized(OPTIMIZED), 24)).designs;
    expect(document).toMatchObject({ cost: 126, tunnels: {} });
    expect(new Set(document.links.map(({ metric }) => metric)).size).toBe(1);
  });

  it('otherwise gets no design, and the reason names the full link', async () => {
    const { outcome, reasons } = await searchInline(oversized({ routing: 'IGP' }), 4);
    expect(outcome).toBe('NO_DESIGN_FOUND');
    expect(reasons[0].inputs).toEqual([{ kind: 'potentialEdges', key: expect.any(String) }]);
  });
});

it('replays a timed run exactly', async () => {
  const options = { timeLimitSeconds: 0.03, threads: 1 };
  const first = await solveInline(mesh, options);
  expect(first.record!.starts).toBeGreaterThan(1);
  const again = await solveInline(mesh, options, { replay: storedRecord(first) });
  expect(substanceOf(again)).toEqual(substanceOf(first));
});

it('begins a warm start at the earlier design, metrics and all', async () => {
  const { links } = meshDesign.document;
  const [{ document }] = (await searchInline(mesh, 1, {}, { warmStart: links })).designs;
  expect(document.links).toEqual(links);
});

describe('existing metrics', () => {
  it('change only where that gains something, in a design and in tuning', async () => {
    // A sends 120 to B over links of 100, and the way by C is idle.
    const network = buildNetwork({
      ...fibre({ ab: 10, ac: 10, cb: 10 }),
      settings: { ...OPTIMIZED, surviveSpanCuts: false },
      dataNodes: ['A', 'B', 'C'].map((key) => ({ key, station: key })),
      potentialEdges: ['AB', 'AC', 'CB'].map((key) => ({ key, a: key[0], b: key[1] })),
      technologies: [{ key: 'T', capacityMbps: 100, costPerKm: 1, maxMembers: 4 }],
      traffic: [{ key: 't', a: 'A', b: 'B', committedMbps: 120 }],
      existingLinks: Object.entries({ AB: 1, AC: 50, CB: 50 }).map(([key, metric]) => ({
        key,
        potentialEdge: key,
        technology: 'T',
        path: [key.toLowerCase()],
        metric,
        policy: 'MAY_UPGRADE',
      })),
    });
    const [{ report }] = (await searchInline(network, 10)).designs;
    const changes = [{ link: 'AB', a: 'A', b: 'B', from: 1, to: 100 }];
    expect(orderList(network, report)).toMatchObject({ newCost: 0, metricChanges: changes });
    const tuned = evaluateDesign(network, network.existingLinks, undefined, [], {
      tuneMetrics: true,
    });
    expect(tuned.tuning).toMatchObject({ changes, peakUtilization: 0.6 });
  });

  it('that changed after growth cannot go back one at a time', async () => {
    const content = readFileSync(new URL('../../../../data/backbone.json', import.meta.url));
    const { network } = await readNetwork([{ name: 'backbone.json', content }]);
    const grown = applyPatch(network, { settings: { ...OPTIMIZED, growthFactor: 1.4 } });
    const [{ document, report }] = (await searchInline(grown, 6)).designs;
    const { metricChanges } = orderList(grown, report);
    expect(metricChanges.length).toBeGreaterThan(0);
    for (const { link, from } of metricChanges) {
      const links = document.links.map((it) =>
        it.potentialEdge === link ? { ...it, metric: from } : it,
      );
      expect(evaluateDesign(grown, links).verdict, link).toBe('DOES_NOT_FIT');
    }
  });

  it('stay, with their links, where the network already fits', async () => {
    const network = applyPatch(mesh, adoptionPatch(mesh, meshDesign.document, 'MAY_RETIRE'));
    const [{ report }] = (await searchInline(network, 6)).designs;
    expect(orderList(network, report)).toMatchObject({
      newCost: 0,
      metricChanges: [],
      freedLinks: [],
    });
  });
});

describe('a start on a network that takes long to route', () => {
  const large = applyPatch(
    generateOperatorNetwork({ seed: 1, stations: 330, nodes: 330, demands: 330, nearest: 4 }),
    { settings: { routing: 'IGP' } },
  );
  const maker = new IgpLinks(new Candidates(compiledOf(large).problem));
  const start = {
    seed: 1,
    index: 0,
    work: 1e6,
    workLimit: Infinity,
    best: null,
    hint: null,
    cuts: [],
  };
  const first = runIgpStart(maker, start, new WorkMeter());

  it('stops within its first routing, at the same step in a replay', () => {
    let polls = 0;
    const stopped = runIgpStart(maker, start, new WorkMeter(Infinity, () => ++polls > 3));
    expect(stopped.design).toBeNull();
    expect(stopped.work).toBeLessThan(first.work / 2);
    const replayed = runIgpStart(maker, start, new WorkMeter(stopped.interruptedAt!));
    expect(replayed).toEqual({ ...stopped, interruptedAt: null });
  });

  it('keeps what it has gained without routing it again', () => {
    const limit = first.work + 200_000;
    const again = { ...start, index: 1, best: first.design };
    const { design, work } = runIgpStart(maker, again, new WorkMeter(limit));
    expect(work).toBeLessThan(limit + first.work / 2);
    expect(design!.cost).toBeLessThan(first.design!.cost);
    expect(
      publishPlan(compiledOf(large), { ...design!, routing: NO_TUNNELS }, null).report.cost,
    ).toBeCloseTo(design!.cost, 2);
  });
});
