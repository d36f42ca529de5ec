import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { assembleBundle, evidenceOf, type HashedEvent } from '../../src/model/audit/bundle.js';
import { eventHash } from '../../src/model/audit/chain.js';
import { verifyBundle } from '../../src/model/audit/verifyBundle.js';
import { auditBundle } from '../../src/planning/audit/auditBundle.js';
import { readConfig } from '../../src/planning/config.js';
import { findDesigns } from '../../src/planning/designs/findDesigns.js';
import { openTestApi, ring } from '../support/api.js';
import { morn, saved } from '../system/mornProcess.js';

const AS_PEM = {
  publicKeyEncoding: { type: 'spki', format: 'pem' },
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
} as const;
const { publicKey, privateKey } = generateKeyPairSync('ed25519', AS_PEM);
const other = generateKeyPairSync('ed25519', AS_PEM);

const folder = mkdtempSync(join(tmpdir(), 'morn-signing-'));
const keyFile = join(folder, 'signing.pem');
writeFileSync(keyFile, privateKey);
const api = await openTestApi({ MORN_SIGNING_KEY_FILE: keyFile });
afterAll(async () => {
  await api.close();
  rmSync(folder, { recursive: true });
});

// The bundle is of a replay, which was proposed, and then approved after an edit.
const networkId = await api.createNetwork(ring(4));
const { id: runId } = await api.solve(networkId);
const { run } = await api.mutate('replayRun', { runId, waitSeconds: 55 }, 'run { design { id } }');
const designId = run.design.id;
await api.mutate('proposeDesign', { designId });
await api.mutate('updateTraffic', { networkId, key: 'T0', committedMbps: 101 });
await api.mutate('approveDesign', { designId, allowStale: true });
const { auditBundle: signed, network } = await api.read(
  'Design',
  designId,
  'auditBundle network { headHash }',
);
const stored: HashedEvent[] = signed.events.slice(0, -1);
const signature: HashedEvent = signed.events.at(-1);

/** A bundle of these events that is consistent with itself. */
function rechained(events: HashedEvent[]) {
  let previousHash = events[0].previousHash;
  const chain = events.map((original, at) => {
    const event = { ...original, sequence: at + 1, previousHash };
    previousHash = eventHash(event);
    return { ...event, hash: previousHash };
  });
  return assembleBundle({ ...evidenceOf(signed), events: chain });
}

test('a signature only adds an event, also with the copy of the settings that a thread gets', async () => {
  const [design] = await findDesigns(api.planner, { id: signed.design.id });
  const config = structuredClone(api.planner.config);
  expect(await auditBundle({ ...api.planner, config }, design)).toEqual(signed);
  const unsigned = await auditBundle({ ...api.planner, config: readConfig({}) }, design);
  expect(unsigned).toEqual(rechained(stored));

  const { headHash } = network;
  expect(verifyBundle(unsigned)).toMatchObject({ signature: 'NONE', headHash });
  expect(verifyBundle(signed)).toMatchObject({ signature: 'NOT_CHECKED', headHash });
  expect(verifyBundle(signed, { publicKey })).toMatchObject({ signature: 'VERIFIED', headHash });
});

const approval = stored.at(-1)!;
test.each([
  ['no signature', stored, 'is not signed'],
  ['an event after the signature', [...stored, signature, approval], 'is not signed'],
  ['its last event cut off', [...stored.slice(0, -1), signature], 'does not match'],
  ['another approver', [...stored.with(-1, { ...approval, actor: 'x' }), signature], 'not match'],
  ["a change in the signature's event", [...stored, { ...signature, actor: 'x' }], 'not match'],
])('a consistent bundle with %s fails only against the key', (_, events, message) => {
  expect(verifyBundle(rechained(events)).valid).toBe(true);
  expect(verifyBundle(rechained(events), { publicKey })).toEqual({
    valid: false,
    violations: [{ code: 'BAD_SIGNATURE', message: expect.stringContaining(message) }],
  });
});

test('morn verify checks the signature, and names a replay and a stale approval', async () => {
  const bundle = await saved(signed);
  const pasted = `\uFEFF${publicKey.replace(/^/gm, '  ').replaceAll('\n', '\r\n')}`;
  const [checked, unchecked, wrong] = await Promise.all([
    morn('verify', bundle, '--public-key', await saved(pasted), '--expect', network.headHash),
    morn('verify', bundle),
    morn('verify', bundle, '--public-key', await saved(other.publicKey)),
  ]);
  expect([checked.status, unchecked.status, wrong.status]).toEqual([0, 0, 1]);
  expect(checked.stdout).toContain('The signature matches the public key');
  expect(checked.stdout).toContain(`head    ${network.headHash}`);
  expect(checked.stdout).toContain('This design is a replay of the run that tester asked for');
  expect(checked.stdout).toMatch(/^PROPOSED by \S+ at \S+\nAPPROVED .* was stale then/m);
  expect(unchecked.stdout).toContain('The signature was not checked.');
  expect(wrong.stdout).toMatch(/^invalid: .* another key/);
});

const ed448 = generateKeyPairSync('ed448', AS_PEM);
test.each([
  ['', 'not a public key in PEM form'],
  [privateKey, 'This is a private key.'],
  [publicKey + other.publicKey, 'There are several keys.'],
  [ed448.publicKey, 'must be Ed25519, not ED448'],
])('a bad public key is refused, and never passed over (%#)', (publicKey, message) => {
  expect(() => verifyBundle(signed, { publicKey })).toThrow(message);
});

test('a bad signing key is refused at start-up, and not repeated', async () => {
  const locked = generateKeyPairSync('ed25519', {
    ...AS_PEM,
    privateKeyEncoding: { ...AS_PEM.privateKeyEncoding, cipher: 'aes-256-cbc', passphrase: 'x' },
  });
  const reading = (path: string) => () => readConfig({ MORN_SIGNING_KEY_FILE: path });
  expect(reading(privateKey)).toThrow(
    /^MORN_SIGNING_KEY_FILE must be the path of a file that can be read \(\w+\)\.$/,
  );
  expect(reading(await saved(publicKey))).toThrow('This is a public key.');
  expect(reading(await saved(locked.privateKey))).toThrow('The key has a passphrase.');
  expect(reading(await saved(ed448.privateKey))).toThrow('must be Ed25519, not ED448.');
  expect(reading(await saved('text'))).toThrow('not a private key in PEM form');
});
