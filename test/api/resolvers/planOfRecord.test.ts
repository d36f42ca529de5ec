import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ADOPTION, planWrite } from '../../../src/planning/inputs/planWrite.js';
import { writeInputs } from '../../../src/planning/inputs/writeInputs.js';
import { requireNetworkId } from '../../../src/api/globalId.js';
import { openTestApi, ring, type TestApi } from '../../support/api.js';

let api: TestApi;
beforeAll(async () => void (api = await openTestApi()));
afterAll(() => api.close());

const WRITTEN = 'summary { created updated deleted } warnings { code inputs { key } }';
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const read = (networkId: string, fields: string) => api.read('Network', networkId, fields);
const sync = (networkId: string, input: object) =>
  api.mutate('syncNetwork', { networkId, source: 'cmdb', ...input }, WRITTEN);
const mirror = (networkId: string, input: object) =>
  sync(networkId, { mode: 'MIRROR', keepCorrections: true, maxDeleteFraction: 1, ...input });
const rows = async (networkId: string, kind: string, fields: string) =>
  (await read(networkId, `${kind} { nodes { key ${fields} } }`))[kind].nodes;
const expectIntact = async (networkId: string) =>
  expect((await read(networkId, 'integrity { firstBreak { message } }')).integrity).toEqual({
    firstBreak: null,
  });

describe('designs', () => {
  let networkId: string, plain, whatIf, unchanged;
  beforeAll(async () => {
    networkId = await api.createNetwork(ring(3));
    plain = await api.solve(networkId);
    const traffic = [{ key: 'T0', committedMbps: 100, attributes: { note: 'no figure changes' } }];
    unchanged = await api.solve(networkId, { overrides: { traffic } });
    whatIf = await api.solve(networkId, { options: { rules: { surviveSpanCuts: false } } });
  });

  it('say what they are, and are listed by it', async () => {
    const replay = async (runId: string) =>
      (await api.mutate('replayRun', { runId, waitSeconds: 55 }, 'run { id design { id } }')).run;
    const first = await replay(whatIf.id);
    const second = await replay(first.id);
    await api.mutate('rejectDesign', { designId: whatIf.design.id });
    const fields = `kind whatIf approval overrides { nodes { fields { field } } }
      original { id decisions { approval } }`;
    expect(await api.read('Design', second.design.id, fields)).toEqual({
      kind: 'REPLAY',
      whatIf: true,
      approval: 'NONE',
      overrides: { nodes: [{ fields: [{ field: 'surviveSpanCuts' }] }] },
      original: { id: whatIf.design.id, decisions: [{ approval: 'REJECTED' }] },
    });

    const listed = { SOLVE: [unchanged, plain], WHAT_IF: [whatIf], REPLAY: [second, first] };
    for (const [kind, runs] of Object.entries({ ...listed, STUDY_CASE: [], ROADMAP_PERIOD: [] })) {
      const found = await read(
        networkId,
        `designs(filter: { kind: [${kind}] }) { nodes { id kind } }`,
      );
      expect(found.designs.nodes).toEqual(runs.map(({ design: { id } }) => ({ id, kind })));
    }
    const { designs } = await read(networkId, 'designs(first: 1) { pageInfo { endCursor } }');
    for (const after of [null, designs.pageInfo.endCursor]) {
      const page = `designs(filter: { kind: [] }, after: ${JSON.stringify(after)})`;
      expect(await read(networkId, `${page} { totalCount nodes { id } }`)).toEqual({
        designs: { totalCount: 0, nodes: [] },
      });
    }
    expect(
      await read(networkId, 'any: latestDesign { id } own: latestDesign(whatIfs: false) { id }'),
    ).toEqual({ any: { id: whatIf.design.id }, own: { id: unchanged.design.id } });
  });

  it('have one plan of record, however many are approved at once', async () => {
    const approve = (designId: string, input = {}) =>
      api.attempt('approveDesign', { designId, ...input }, 'warnings { code } superseded { id }');
    const plan = async () => (await read(networkId, 'planOfRecord { id }')).planOfRecord?.id;
    const { sequence } = await read(networkId, 'sequence');
    expect(await plan()).toBeUndefined();

    const ids = [plain.design.id, unchanged.design.id];
    const answers = await Promise.all(ids.map((id) => approve(id)));
    expect(answers.flatMap(codes)).toEqual(['OTHER_DESIGN_APPROVED']);
    const [earlier, later] = answers[0].warnings.length > 0 ? ids.toReversed() : ids;
    expect(await plan()).toBe(later);
    await api.mutate('rejectDesign', { designId: later });
    expect(await plan()).toBe(earlier);

    const designId = whatIf.design.id;
    await api.mutate('proposeDesign', { designId });
    expect(await approve(designId, { supersede: true, expectedSequence: sequence })).toMatchObject({
      userErrors: [{ code: 'VERSION_CONFLICT' }],
    });
    expect(await approve(designId, { supersede: true })).toEqual({
      warnings: [{ code: 'WHAT_IF' }],
      superseded: [{ id: earlier }],
      userErrors: [],
    });
    expect(await plan()).toBe(designId);
    const old = await api.read(
      'Design',
      earlier,
      'isPlanOfRecord decisions { supersededBy { id } }',
    );
    expect(old).toEqual({
      isPlanOfRecord: false,
      decisions: [{ supersededBy: null }, { supersededBy: { id: designId } }],
    });
    await expectIntact(networkId);
  });
});

describe('planned links', () => {
  const link = (key: string, at: number, more = {}) => ({
    key,
    externalId: key,
    potentialEdge: `E${at}`,
    technology: 'small',
    path: [`L${at}`],
    ...more,
  });
  const FIELDS = 'planned source members correctedFields';

  it('give way to the inventory, and are listed until they are built', async () => {
    const technologies = [{ key: 'small', capacityMbps: 150, costPerKm: 1, maxMembers: 9 }];
    const networkId = await api.createNetwork({ ...ring(3), technologies });
    const today = [link('c0', 0, { policy: 'MAY_UPGRADE' })];
    await mirror(networkId, { existingLinks: today });
    const designId = (await api.solve(networkId, { options: { method: 'AUTO' } })).design.id;
    const status = async () => {
      const fields = 'buildStatus { links { potentialEdge state differences } }';
      const { links } = (await api.read('Design', designId, fields)).buildStatus;
      return links.map((it) => [it.potentialEdge, it.state, ...it.differences].join(' ')).sort();
    };
    await api.mutate('adoptDesign', { designId });
    const planned = { planned: true, source: null, members: 2, correctedFields: [] };
    expect(await rows(networkId, 'existingLinks', FIELDS)).toEqual([
      { key: 'E1', ...planned },
      { key: 'E2', ...planned },
      { key: 'c0', ...planned, source: 'cmdb' },
    ]);
    expect(await status()).toEqual(['E0 TO_BUILD', 'E1 TO_BUILD', 'E2 TO_BUILD']);

    expect(codes(await mirror(networkId, { existingLinks: today }))).toEqual([]);
    expect(await status()).toEqual(['E0 TO_BUILD MEMBERS', 'E1 TO_BUILD', 'E2 TO_BUILD']);

    const existingLinks = [link('c0', 0, { members: 2 }), link('c1', 1, { members: 3 })];
    await mirror(networkId, { existingLinks });
    await api.mutate('updateExistingLink', { networkId, key: 'E2', planned: false });
    const built = { ...planned, planned: false };
    expect(await rows(networkId, 'existingLinks', `${FIELDS} policy`)).toMatchObject([
      { key: 'E2', ...built },
      { key: 'c0', ...built, source: 'cmdb' },
      { key: 'c1', ...built, source: 'cmdb', members: 3, policy: 'MAY_UPGRADE' },
    ]);
    const ended = ['E0 BUILT', 'E1 BUILT_OTHERWISE MEMBERS', 'E2 BUILT'];
    expect(await status()).toEqual(ended);

    // The design's keys follow a swap, in its status and in another adoption.
    const spans = (...keys: string[]) => keys.map((key, at) => ({ key, externalId: `${at}` }));
    await sync(networkId, { transportLinks: spans('L0', 'L1') });
    await sync(networkId, { transportLinks: spans('L1', 'L0') });
    await sync(networkId, { existingLinks: [link('c2', 2, { members: 2 })] });
    expect(await status()).toEqual(ended);
    expect((await api.mutate('adoptDesign', { designId }, WRITTEN)).summary.updated).toBe(1);

    const { warnings } = await mirror(networkId, { existingLinks: [] });
    expect(warnings).toEqual([{ code: 'KEPT_BY_MIRROR', inputs: [{ key: 'c1' }] }]);
    await expectIntact(networkId);
  });

  it('come back to be retired while the inventory has them', async () => {
    const networkId = await api.createNetwork({ ...ring(3), traffic: ring(3).traffic.slice(0, 1) });
    const existingLinks = [link('c0', 0), link('c1', 1)];
    await mirror(networkId, { existingLinks, settings: { surviveSpanCuts: false } });
    await api.mutate('updateExistingLink', { networkId, key: 'c1', policy: 'MAY_RETIRE' });
    const designId = (await api.solve(networkId, { options: { method: 'AUTO' } })).design.id;
    expect((await api.mutate('adoptDesign', { designId }, WRITTEN)).warnings).toEqual([
      { code: 'STILL_IN_INVENTORY', inputs: [{ key: 'c1' }] },
    ]);
    await mirror(networkId, { existingLinks });
    expect(await rows(networkId, 'existingLinks', 'planned policy correctedFields')).toEqual([
      { key: 'c0', planned: false, policy: 'MAY_UPGRADE', correctedFields: [] },
      { key: 'c1', planned: false, policy: 'MAY_RETIRE', correctedFields: [] },
    ]);
    const fields = 'buildStatus { links(states: [TO_RETIRE]) { existingLink } }';
    expect((await api.read('Design', designId, fields)).buildStatus.links).toEqual([
      { existingLink: 'c1' },
    ]);
  });

  it('are matched by their two nodes and then their path, if they are access links', async () => {
    const { stations, transportLinks, technologies } = ring(3);
    const dataNodes = [
      { key: 'edge', station: 'S0' },
      { key: 'access', station: 'S1', role: 'ACCESS' },
    ];
    const uplink = (key: string, path: string[], planned?: true) => {
      return { key, accessNode: 'access', edgeNode: 'edge', technology: 'small', path, planned };
    };
    const existingAccessLinks = [uplink('long', ['L1', 'L2'], true), uplink('short', ['L0'], true)];
    const inputs = { stations, transportLinks, technologies, dataNodes, existingAccessLinks };
    const networkId = await api.createNetwork(inputs);
    await mirror(networkId, { existingAccessLinks: [uplink('c1', ['L0'])] });
    expect(await rows(networkId, 'existingAccessLinks', 'planned source')).toEqual([
      { key: 'c1', planned: false, source: 'cmdb' },
      { key: 'long', planned: true, source: null },
    ]);
  });

  it('give way as release 0.1 stored them, unmarked and as corrections', async () => {
    const networkId = await api.createNetwork(ring(3));
    await mirror(networkId, { existingLinks: [link('c0', 0)] });
    await api.mutate('updateExistingLink', { networkId, key: 'c0', metric: 7 });
    const adopted = [link('c0', 0, { technology: 'large' }), link('E1', 1)];
    const existingLinks = adopted.map(({ externalId, ...row }) => row);
    await writeInputs(
      api.planner,
      { id: requireNetworkId(networkId) },
      {
        author: { actor: 'planner', source: 'api' },
        origin: { operation: 'adoptDesign' },
        plan: (live) => planWrite(live, { existingLinks }, { ...ADOPTION, corrects: true }),
      },
    );
    await mirror(networkId, { existingLinks: [link('c0', 0, { metric: 1 }), link('c1', 1)] });
    expect(
      await rows(networkId, 'existingLinks', 'technology { key } metric correctedFields'),
    ).toEqual([
      { key: 'c0', technology: { key: 'small' }, metric: 7, correctedFields: ['metric'] },
      { key: 'c1', technology: { key: 'small' }, metric: null, correctedFields: [] },
    ]);
  });
});

describe("a source's spans", () => {
  const { transportLinks, ...others } = ring(3);
  const spans = [...transportLinks, { key: 'L3', a: 'S0', b: 'S1', lengthKm: 30 }].map(
    (span, at) => ({ ...span, externalId: `${at}` }),
  );
  const keyed = (...keys: string[]) => keys.map((key, at) => ({ ...spans[at], key }));
  async function createNetwork() {
    const networkId = await api.createNetwork(others);
    await mirror(networkId, { transportLinks: spans });
    await api.mutate('createRiskGroup', { networkId, key: 'duct', transportLinks: ['L0', 'L3'] });
    return networkId;
  }
  const ductOf = async (networkId: string) =>
    (await rows(networkId, 'riskGroups', 'correctedFields transportLinks { key externalId }'))[0];
  const flagged = async (networkId: string) =>
    (await read(networkId, 'validation { warnings { code inputs { key } } }')).validation.warnings
      .filter(({ code }) => code === 'KEPT_BY_MIRROR')
      .flatMap(({ inputs }) => inputs.map(({ key }) => key));

  it('stay flagged where a mirror could not delete them, until that is settled', async () => {
    const networkId = await createNetwork();
    const lose = () => mirror(networkId, { transportLinks: spans.slice(0, 3) });
    const { hash } = await read(networkId, 'hash');
    await lose();
    const state = await read(networkId, 'hash sequence');
    await lose();
    expect(await read(networkId, 'hash sequence')).toEqual({ ...state, hash });
    await api.mutate('updateStation', { networkId, key: 'S0', name: 'an edit in between' });
    expect(await flagged(networkId)).toEqual(['L3']);

    const warns = async (input = {}) =>
      codes(await api.solve(networkId, input, 'warnings { code }')).includes('KEPT_BY_MIRROR');
    expect(await warns()).toBe(true);
    const deletions = [{ kind: 'TRANSPORT_LINK', key: 'L3' }];
    expect(await warns({ overrides: { deletions, cascade: true } })).toBe(false);

    await sync(networkId, { transportLinks: [{ key: 'L3' }] });
    expect(await flagged(networkId)).toEqual([]);
    const refused = await api.attempt('keepLeftovers', { networkId, inputs: deletions });
    expect(refused.userErrors).toMatchObject([{ path: ['input', 'inputs', '0'] }]);
    await lose();
    await api.mutate('keepLeftovers', { networkId, inputs: deletions });
    expect(codes(await lose())).toEqual([]);
    expect(await flagged(networkId)).toEqual([]);
    await expectIntact(networkId);
  });

  it('are renamed in swaps and chains, with their corrections and what refers to them', async () => {
    const networkId = await createNetwork();
    await api.mutate('updateTransportLink', { networkId, key: 'L0', lengthKm: 11 });
    const written = await mirror(networkId, { transportLinks: keyed('L1', 'L0', 'L3', 'L4') });
    expect(codes(written)).toEqual(['RENAMED', 'CORRECTION_KEPT']);
    expect(await rows(networkId, 'transportLinks', 'externalId lengthKm correctedFields')).toEqual([
      { key: 'L0', externalId: '1', lengthKm: 10, correctedFields: [] },
      { key: 'L1', externalId: '0', lengthKm: 11, correctedFields: ['lengthKm'] },
      { key: 'L3', externalId: '2', lengthKm: 10, correctedFields: [] },
      { key: 'L4', externalId: '3', lengthKm: 30, correctedFields: [] },
    ]);
    expect(await ductOf(networkId)).toMatchObject({
      correctedFields: [],
      transportLinks: [{ externalId: '0' }, { externalId: '3' }],
    });
    const { auditLog } = await read(
      networkId,
      'auditLog(first: 1) { nodes { revisions { nodes { key type renamedFrom renamedTo } } } }',
    );
    expect(auditLog.nodes[0].revisions.nodes.map(Object.values)).toEqual([
      ['L0', 'UPDATED', 'L1', 'L1'],
      ['L1', 'UPDATED', 'L0', 'L0'],
      ['L2', 'DELETED', null, 'L3'],
      ['L3', 'UPDATED', 'L2', 'L4'],
      ['L4', 'CREATED', 'L3', null],
      ['duct', 'UPDATED', null, null],
    ]);
    await expectIntact(networkId);
  });

  it('take the key of one that is gone, but not what refers to that one', async () => {
    const networkId = await createNetwork();
    await mirror(networkId, { transportLinks: keyed('L0', 'L1', 'L3') });
    expect((await ductOf(networkId)).transportLinks[1]).toEqual({ key: 'L3#2', externalId: '3' });
    expect(await flagged(networkId)).toEqual(['L3#2']);
  });

  it("are matched by key where an id is shared, another source's, or cannot move", async () => {
    const networkId = await createNetwork();
    const span = (key: string, externalId: string) => ({ ...spans[0], key, externalId });
    await api.mutate('createTransportLink', { networkId, ...transportLinks[0], key: 'mine' });
    for (const [input, created, warnings] of [
      [{ source: 'other', transportLinks: [span('theirs', '0')] }, 1, []],
      [{ transportLinks: [span('mine', '1'), span('L1', '2')] }, 0, ['NOT_RENAMED']],
      [{ transportLinks: [span('L0', '0'), span('twin', '0')] }, 1, []],
    ] as const) {
      const written = await sync(networkId, input);
      expect(written.summary).toMatchObject({ created, deleted: 0 });
      expect(codes(written)).toEqual(warnings);
    }
  });
});
