import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CHAIN_START, eventHash, revisionsHash } from '../../src/model/audit/chain.js';
import { canonicalJson, canonicalText, networkHash, sha256 } from '../../src/model/canonical.js';
import { applyPatch, buildNetwork } from '../../src/model/inputs/patch.js';

// Users have stored these hashes. A change that moves one is wrong.

const network = buildNetwork({
  settings: { currency: 'EUR', name: 'Not hashed', growthFactor: 1 },
  stations: [
    { key: 'B', attributes: { id: '7' } },
    { key: 'A', name: 'Unión', x: -0, y: 1.5 },
  ],
  transportLinks: [
    { key: '9', a: 'B', b: 'A', lengthKm: 12.5 },
    { key: '10', a: 'A', b: 'B', lengthKm: 0 },
  ],
  dataNodes: [
    { key: 'a', station: 'A', fixed: true },
    { key: 'b', station: 'B', role: 'EDGE' },
  ],
  potentialEdges: [{ key: 'e', a: 'a', b: 'b' }],
  technologies: [{ key: '10G', capacityMbps: 10_000, costPerKm: 104 }],
  traffic: [{ key: 't', a: 'a', b: 'b', committedMbps: 450, excessMbps: 0 }],
  excessCurve: [{ key: 'p', soldMbps: 75, neededMbps: 9.5 }],
  riskGroups: [{ key: 'duct', transportLinks: ['9', '10'] }],
  cutPairs: [{ key: 'both', a: '9', b: '10' }],
  existingLinks: [{ key: 'old', potentialEdge: 'e', technology: '10G', path: ['9'] }],
});

it("gives the text and the hash that the auditor's guide shows", () => {
  const guide = readFileSync(new URL('../../docs/auditors.md', import.meta.url), 'utf8');
  expect(guide).toContain(`\`\`\`text\n${canonicalText(network)}\`\`\``);
  expect(networkHash(network)).toBe(
    'bf75d2fee6542e0c6129ac6143792524b90e1aeead801cc2c4f431a26cf3d78b',
  );
  expect(guide).toContain(networkHash(network));
});

it('hashes content, and not notes', () => {
  const hashWith = (patch: object) => networkHash(applyPatch(network, patch));
  expect(
    hashWith({ settings: { description: 'x' }, traffic: [{ key: 't', attributes: { a: 'b' } }] }),
  ).toBe(networkHash(network));
  expect(hashWith({ settings: { maxUtilization: 0.9 } })).not.toBe(networkHash(network));
});

it('spells JSON as RFC 8785 does', () => {
  const value = { b: [1e21, 1e-7, 0.1 + 0.2], 10: '\n"é', 9: null, a: undefined };
  expect(canonicalJson(value)).toBe(
    '{"10":"\\n\\"é","9":null,"b":[1e+21,1e-7,0.30000000000000004]}',
  );
});

it('hashes revisions and events as documented', () => {
  const revision = {
    id: 'r',
    sequence: 1,
    position: 0,
    kind: 'stations',
    key: 'A',
    version: 1,
    live: true,
    content: '{"key":"A"}',
    owner: null,
    externalId: null,
  };
  expect(revisionsHash([revision])).toBe(
    sha256('["r",1,0,"stations","A",1,true,"{\\"key\\":\\"A\\"}",null,null]\n'),
  );
  const event = {
    networkId: 'n',
    sequence: 1,
    type: 'NETWORK_ARCHIVED',
    actor: 'ana',
    source: 'api',
    at: '2026-01-01T00:00:00.000Z',
    subjectId: null,
    details: {},
    previousHash: CHAIN_START,
  };
  expect(eventHash(event)).toBe(
    sha256(
      `{"actor":"ana","at":"2026-01-01T00:00:00.000Z","details":{},"networkId":"n","previousHash":"${'0'.repeat(64)}","sequence":1,"source":"api","subjectId":null,"type":"NETWORK_ARCHIVED"}`,
    ),
  );
});
