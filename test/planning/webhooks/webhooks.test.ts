import { once } from 'node:events';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { decodeId } from '../../../src/api/globalId.js';
import { backUp } from '../../../src/planning/backup/backUp.js';
import { restore } from '../../../src/planning/backup/restore.js';
import type { Environment } from '../../../src/planning/config.js';
import { Ledger } from '../../../src/planning/history/ledger.js';
import { claimDelivery, recordAttempt } from '../../../src/planning/webhooks/attempts.js';
import { forgetOldDeliveries } from '../../../src/planning/webhooks/upkeep.js';
import { startWorker, type Worker } from '../../../src/planning/worker/startWorker.js';
import { keyFor, serve } from '../../api/server/testServer.js';
import { openTestApi, ring } from '../../support/api.js';
import { openTestPlanner, testConfig } from '../../support/database.js';
import { startReceiver } from '../../support/receiver.js';
import { eventually, scratchFolder } from '../../system/mornProcess.js';
import { solveHere } from '../worker/eastRuns.js';

const SETTINGS = { MORN_WEBHOOK_HOSTS: '127.0.0.1', MORN_WEBHOOK_RETRY_SECONDS: '0,0' };
const api = await openTestApi(SETTINGS);
const { planner } = api;
const { prisma } = planner.db;
afterAll(() => api.close());

const networkId = await api.createNetwork(ring(3));
const otherId = await api.createNetwork();

let worker: Worker = api.worker;
async function restartWorker(env: Environment = {}) {
  await worker.stop();
  worker = await startWorker(
    { ...planner, config: testConfig({ ...SETTINGS, ...env }) },
    solveHere,
  );
}
await restartWorker();
const solved = await api.solve(networkId);

beforeEach(() => restartWorker());
afterEach(async () => {
  await worker.stop();
  await prisma.webhook.deleteMany();
});

const answering =
  (status: number, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end();

async function subscribe(input = {}, answer?) {
  const receiver = await startReceiver(answer);
  const created = await api.mutate(
    'createWebhook',
    { url: receiver.url, ...input },
    'webhook { id } secret',
  );
  const webhookId: string = created.webhook.id;
  const read = (fields: string) => api.ask(`{ webhook(id: "${webhookId}") { ${fields} } }`);
  const deliveries = async () =>
    (
      await read(
        'deliveries { nodes { id type status error nextAttemptAt attempts { at httpStatus error } } }',
      )
    ).deliveries.nodes;
  return {
    receiver,
    webhookId,
    secret: created.secret,
    read,
    deliveries,
    act: (name: string, input = {}, fields = '') =>
      api.mutate(name, { webhookId, ...input }, fields),
    /** The newest delivery, once it passes the check. */
    until: (check) => eventually(async () => (await deliveries()).slice(0, 1).find(check)),
    /** What the receiver has verified, once nothing is pending. */
    async received(secret = created.secret) {
      await eventually(async () => (await deliveries()).every((it) => it.status !== 'PENDING'));
      const verifier = new Webhook(secret);
      return receiver.requests.map(
        ({ body, headers }) => verifier.verify(body, headers) as Message,
      );
    },
  };
}

type Message = { type: string; timestamp: string; data: Record<string, string> };
const typesOf = (messages: Message[]) => messages.map(({ type }) => type);
const edit = (committedMbps: number) =>
  api.mutate('updateTraffic', { networkId, key: 'T0', committedMbps });

describe('events', () => {
  test('a run’s end goes to those who chose it, with ids that the API knows', async () => {
    const hook = await subscribe({ networkIds: [networkId] });
    const others = [
      await subscribe({ networkIds: [otherId] }),
      await subscribe({ events: ['PLAN_STALE'] }),
    ];
    const run = await api.solve(networkId);
    const [message, ...more] = await hook.received();
    const event = await api.read('Event', message.data.eventId, 'type at sequence');
    expect([event.type, more]).toEqual(['RUN_FINISHED', []]);
    expect(message).toEqual({
      type: 'run.finished',
      timestamp: event.at,
      data: {
        ...{
          networkId,
          networkKey: 'network-1',
          eventId: expect.any(String),
          sequence: event.sequence,
        },
        ...{ runId: run.id, status: 'SUCCEEDED', outcome: run.outcome, designId: run.design.id },
        ...{ studyId: null, roadmapId: null, replayOfId: null },
      },
    });
    expect(await hook.deliveries()).toMatchObject([
      { id: hook.receiver.requests[0].headers['webhook-id'], status: 'DELIVERED', error: null },
    ]);
    for (const other of others) expect(await other.deliveries()).toEqual([]);
  });

  test('a study ends once, after its last run, and so does a roadmap', async () => {
    const hook = await subscribe();
    const axes = [{ name: 'case', values: [{ label: 'a' }, { label: 'b' }] }];
    const request = { networkId, options: { method: 'THESIS', threads: 1 } };
    const { study } = await api.mutate(
      'startStudy',
      { ...request, axes, waitSeconds: 55 },
      'study { id }',
    );
    await hook.received();
    await worker.stop();
    const cancelled = (await api.mutate('startStudy', { ...request, axes }, 'study { id }')).study;
    await api.mutate('cancelStudy', { studyId: cancelled.id });
    const { roadmap } = await api.mutate(
      'startRoadmap',
      { networkId, periods: [{ key: '1' }, { key: '2' }] },
      'roadmap { id }',
    );
    await api.mutate('cancelRoadmap', { roadmapId: roadmap.id });
    await restartWorker();

    const ofStudy = (studyId: string, status: string) =>
      ['run', 'run', 'study'].map((it) => ({ type: `${it}.finished`, data: { studyId, status } }));
    expect(await hook.received()).toMatchObject([
      ...ofStudy(study.id, 'SUCCEEDED'),
      ...ofStudy(cancelled.id, 'CANCELLED'),
      { type: 'roadmap.finished', data: { roadmapId: roadmap.id, status: 'CANCELLED' } },
    ]);
  });

  test('decisions are told, and so is each edit that makes the plan of record stale', async () => {
    const [first, second] = [solved, await api.solve(networkId)].map((run) => run.design.id);
    const hook = await subscribe();
    await api.mutate('proposeDesign', { designId: first });
    await api.mutate('approveDesign', { designId: first });
    await api.mutate('approveDesign', { designId: second, supersede: true }, '', 'Zoë 🌐');
    await api.mutate('updateStation', { networkId, key: 'S0', attributes: { note: 'no input' } });
    for (const mbps of [101, 102, 100, 103]) await edit(mbps);
    await api.mutate('rejectDesign', { designId: second });
    for (const mbps of [100, 101, 100]) await edit(mbps);
    expect(await hook.received()).toMatchObject([
      { type: 'design.proposed', data: { designId: first, approval: 'PROPOSED', stale: false } },
      { type: 'design.approved', data: { designId: first } },
      { type: 'design.approved', data: { designId: second, actor: 'Zoë 🌐' } },
      { type: 'design.superseded', data: { designId: first, supersededById: second } },
      { type: 'plan.stale', data: { designId: second, actor: 'tester', source: 'api' } },
      { type: 'plan.stale', data: { designId: second } },
      { type: 'design.rejected', data: { designId: second, stale: true } },
    ]);
  });

  test('an ordinary edit costs one statement', async () => {
    await subscribe();
    await worker.stop();
    await edit(200);
    const statements: string[] = [];
    const stop = planner.db.onStatement((sql) => statements.push(sql));
    await edit(201);
    stop();
    await edit(100);
    expect(statements[statements.findIndex((sql) => sql.includes('"Webhook')) + 1]).toBe('COMMIT');
  });

  test('an event that is undone leaves no delivery and no job', async () => {
    const hook = await subscribe();
    await worker.stop();
    const jobs = () => prisma.$queryRaw`SELECT id FROM pgboss.job WHERE name = 'webhooks'`;
    const before = await jobs();
    const transaction = (work) =>
      planner.db.transaction(async (tx) => {
        await work(tx);
        throw new Error(`undone with ${await tx.webhookDelivery.count()} delivery`);
      });
    const { networkId: id, parts } = decodeId(solved.design.id)!;
    const writing = Ledger.open({ ...planner.db, transaction }, id, async (ledger) =>
      ledger.chain({ actor: 'a', source: 'api' }, { type: 'DESIGN_PROPOSED', subjectId: parts[0] }),
    );
    await expect(writing).rejects.toThrow('undone with 1 delivery');
    expect([await hook.deliveries(), await jobs()]).toEqual([[], before]);
  });
});

describe('sending', () => {
  test('a redirect is a failure, retries end, and an admin can send again', async () => {
    const target = await startReceiver();
    const hook = await subscribe({}, answering(307, { location: target.url }));
    await hook.act('testWebhook');
    const failed = await hook.until(({ status }) => status === 'FAILED');
    const attempt = { httpStatus: 307, error: expect.stringContaining('not followed') };
    expect(failed).toMatchObject({ error: attempt.error, attempts: [attempt, attempt, attempt] });
    expect(target.requests).toEqual([]);

    hook.receiver.answer = answering(200);
    expect(await hook.act('resendWebhookDeliveries', {}, 'count')).toEqual({ count: 1 });
    expect(await hook.received()).toHaveLength(4);
    expect(await hook.act('resendWebhookDeliveries', {}, 'count')).toEqual({ count: 0 });
    await hook.act('resendWebhookDeliveries', { deliveryIds: [failed.id] });
    expect(await hook.received()).toHaveLength(5);
    const ids = hook.receiver.requests.map(({ headers }) => headers['webhook-id']);
    expect(new Set(ids)).toEqual(new Set([failed.id]));
  });

  test.each([
    ['the schedule', {}, 1000],
    ['Retry-After', { 'retry-after': '5000' }, 5000],
    ['a day at most', { 'retry-after': '9'.repeat(30) }, 86_400],
  ])('a retry waits for %s, and later messages pass it', async (_, headers, seconds) => {
    await restartWorker({ MORN_WEBHOOK_RETRY_SECONDS: '1000' });
    const hook = await subscribe({}, answering(503, headers));
    await hook.act('testWebhook');
    const { nextAttemptAt, attempts } = await hook.until(({ error }) => error);
    const wait = (Date.parse(nextAttemptAt) - Date.parse(attempts[0].at)) / 1000;
    expect(wait).toBeGreaterThanOrEqual(seconds);
    expect(wait).toBeLessThan(seconds * 1.2);
    hook.receiver.answer = answering(200);
    await hook.act('testWebhook');
    await hook.until(({ status }) => status === 'DELIVERED');
    expect(hook.receiver.requests).toHaveLength(2);
  });

  test('a silent receiver holds up neither runs nor other receivers, nor a worker’s end', async () => {
    await restartWorker({ MORN_WEBHOOK_SECONDS: '300' });
    const [silent, quick] = [await subscribe({}, () => {}), await subscribe()];
    for (let count = 0; count < 3; count++) await silent.act('testWebhook');
    await api.solve(networkId);
    expect(typesOf(await quick.received())).toEqual(['run.finished']);
    expect(silent.receiver.requests).toHaveLength(1);

    silent.receiver.answer = answering(200);
    await restartWorker();
    expect(typesOf(await silent.received())).toEqual([
      ...Array(4).fill('webhook.test'),
      'run.finished',
    ]);
  });

  test('a late answer is given up, and an endless body is cut off', async () => {
    await restartWorker({ MORN_WEBHOOK_SECONDS: '1' });
    let closed;
    const hook = await subscribe({}, () => {
      hook.receiver.answer = (response) => {
        closed = once(response, 'close');
        response.writeHead(200).write('x'.repeat(1e6));
      };
    });
    await hook.act('testWebhook');
    const { attempts } = await hook.until(({ status }) => status === 'DELIVERED');
    expect(attempts[0]).toMatchObject({ httpStatus: null, error: 'No answer within 1 s.' });
    await closed;
  });

  test('a lost worker’s delivery is sent by another, and its late result is dropped', async () => {
    await worker.stop();
    const hook = await subscribe();
    await hook.act('testWebhook');
    const claim = () => planner.db.transaction((tx) => claimDelivery(planner, tx, hook.webhookId));
    const [lost, ...more] = (await Promise.all([claim(), claim()])).filter(Boolean);
    expect(more).toEqual([]);
    await prisma.$executeRaw`DELETE FROM pgboss.job WHERE name = 'webhooks'`;
    if (planner.db.kind === 'POSTGRES')
      await prisma.webhook.updateMany({ data: { leaseUntil: new Date(0) } });
    await restartWorker();
    await hook.received();
    await recordAttempt(planner, lost!, { httpStatus: 500, error: 'late' }, 1);
    const attempts = [{ error: expect.stringContaining('worker stopped') }, { httpStatus: 204 }];
    expect(await hook.deliveries()).toMatchObject([{ status: 'DELIVERED', attempts }]);
  });

  test('a broken connection is a failure that names its cause', async () => {
    const hook = await subscribe({}, (response) => response.destroy());
    await hook.act('testWebhook');
    const { error } = await hook.until(({ status }) => status === 'FAILED');
    expect(error).toMatch(/^No answer: \w/);
  });

  test('the host is checked again for each attempt', async () => {
    const hook = await subscribe();
    await restartWorker({ MORN_WEBHOOK_HOSTS: '' });
    await hook.act('testWebhook');
    expect(await hook.received()).toEqual([]);
    expect((await hook.deliveries())[0].error).toContain('MORN_WEBHOOK_HOSTS does not allow');
  });

  test('410 Gone pauses a webhook, which holds its messages until it is resumed', async () => {
    const hook = await subscribe({}, answering(410));
    await hook.act('testWebhook');
    await hook.until(({ error }) => error);
    await hook.act('testWebhook');
    const witness = await subscribe();
    await witness.act('testWebhook');
    await witness.received();
    expect(await hook.read('paused pauseReason')).toEqual({
      paused: true,
      pauseReason: 'The receiver answered 410 Gone.',
    });
    expect(hook.receiver.requests).toHaveLength(1);
    hook.receiver.answer = answering(200);
    await hook.act('updateWebhook', { paused: false });
    expect(await hook.received()).toHaveLength(3);
  });
});

describe('administration', () => {
  test('after a rotation both secrets sign, until the overlap ends', async () => {
    const hook = await subscribe();
    const { secret } = await hook.act('rotateWebhookSecret', {}, 'secret');
    await hook.act('testWebhook');
    expect(await hook.received(secret)).toEqual(await hook.received(hook.secret));

    hook.receiver.requests.length = 0;
    await prisma.webhook.updateMany({ data: { oldSecretUntil: new Date(0) } });
    await hook.act('testWebhook');
    expect(await hook.received(secret)).toHaveLength(1);
    await expect(hook.received(hook.secret)).rejects.toThrow('No matching signature');
    const rotated = await hook.act(
      'rotateWebhookSecret',
      { overlapHours: 0 },
      'webhook { oldSecretUntil }',
    );
    expect(rotated.webhook.oldSecretUntil).toBeNull();
  });

  test('bad input is refused with its place', async () => {
    const { webhookId, receiver } = await subscribe();
    const places = async (name: string, input: object) =>
      (await api.attempt(name, input)).userErrors.map((it) => it.path.slice(1).join('.'));
    const bad = {
      url: receiver.url.replace('http', 'ftp'),
      events: [],
      networkIds: [],
      description: '\0',
    };
    const fields = ['networkIds', 'url', 'events', 'description'];
    expect(await places('createWebhook', bad)).toEqual(fields);
    expect(await places('updateWebhook', { ...bad, url: null, webhookId })).toEqual(fields);
    expect(await places('updateWebhook', { webhookId, networkIds: [networkId, 'x'] })).toEqual([
      'networkIds.1',
    ]);
    expect(await places('deleteWebhook', { webhookId: '\0' })).toEqual(['webhookId']);
    expect(await places('rotateWebhookSecret', { webhookId, overlapHours: -1 })).toEqual([
      'overlapHours',
    ]);
    expect(await places('resendWebhookDeliveries', { webhookId, deliveryIds: ['\0'] })).toEqual([
      'deliveryIds.0',
    ]);
  });

  test('an admin of some networks has only the webhooks of those', async () => {
    const server = await serve(planner);
    onTestFinished(() => server.close());
    const { headers } = await keyFor(planner, 'ADMIN', 'network-2');
    const mutate = (name: string, input: string) =>
      server.post(
        `mutation { it: ${name}(input: { ${input} }) { userErrors { code } } }`,
        {},
        headers,
      );
    const listed = async () =>
      (await server.post('{ webhooks { id deliveries { totalCount } } }', {}, headers)).data
        .webhooks;
    const [all, both] = [await subscribe(), await subscribe({ networkIds: [networkId, otherId] })];
    await api.mutate('supersedeDesign', {
      designId: (await api.solve(networkId)).design.id,
      byDesignId: solved.design.id,
    });

    expect(await listed()).toEqual([]);
    for (const { webhookId } of [all, both]) {
      const found = await server.post(`{ webhook(id: "${webhookId}") { url } }`, {}, headers);
      expect(found.data).toEqual({ webhook: null });
      for (const name of [
        'updateWebhook',
        'rotateWebhookSecret',
        'deleteWebhook',
        'testWebhook',
        'resendWebhookDeliveries',
      ]) {
        const { data } = await mutate(name, `webhookId: "${webhookId}"`);
        expect(data.it.userErrors, name).toEqual([{ code: 'NOT_FOUND' }]);
      }
    }
    const url = `url: "${all.receiver.url}"`;
    expect((await mutate('createWebhook', url)).code).toBe('FORBIDDEN');

    await both.act('updateWebhook', { networkIds: [otherId] });
    expect(await listed()).toEqual([{ id: both.webhookId, deliveries: { totalCount: 0 } }]);
    const own = `webhookId: "${both.webhookId}"`;
    expect((await mutate('updateWebhook', `${own}, networkIds: null`)).code).toBe('FORBIDDEN');
    await mutate('deleteWebhook', own);
    expect(await listed()).toEqual([]);
    await mutate('createWebhook', `${url}, networkIds: ["${otherId}"]`);
    expect(await listed()).toHaveLength(1);
  });

  test('deliveries are listed in pages, newest first, until they are old', async () => {
    const hook = await subscribe();
    await hook.act('updateWebhook', { paused: true });
    const ids: string[] = [];
    while (ids.length < 3)
      ids.unshift((await hook.act('testWebhook', {}, 'delivery { id }')).delivery.id);
    const page = async (args: string) =>
      (await hook.read(`deliveries(${args}) { nodes { id } pageInfo { endCursor } }`)).deliveries;
    const first = await page('first: 2');
    const second = await page(`after: "${first.pageInfo.endCursor}", status: [PENDING]`);
    expect([...first.nodes, ...second.nodes].map(({ id }) => id)).toEqual(ids);
    expect((await page('status: [FAILED]')).nodes).toEqual([]);

    for (const [at, days] of [29, 31].entries()) {
      const dueAt = new Date(Date.now() - days * 86_400_000);
      await prisma.webhookDelivery.update({ where: { id: ids[at] }, data: { dueAt } });
    }
    await forgetOldDeliveries(planner);
    expect(await hook.deliveries()).toMatchObject([{ id: ids[0] }, { id: ids[2] }]);
  });

  test('a restored database sends what was pending, with the same secret', async () => {
    await worker.stop();
    const hook = await subscribe({ networkIds: [networkId] });
    await hook.act('testWebhook');
    const file = join(await scratchFolder(), 'backup');
    expect(await backUp(planner, file)).toMatch(/ and 1 webhook$/);
    const copy = await openTestPlanner(SETTINGS);
    await restore(file, async () => ({ ...copy, close: async () => {} }));
    const sender = await startWorker(copy);
    onTestFinished(() => sender.stop().finally(copy.close));
    const { body, headers } = await eventually(() => hook.receiver.requests[0]);
    expect(new Webhook(hook.secret).verify(body, headers)).toMatchObject({ type: 'webhook.test' });
  });
});
